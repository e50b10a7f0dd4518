using NetMetering.Engine.Arithmetic;
using NetMetering.Engine.Charges;
using NetMetering.Engine.Programs;
using NetMetering.Engine.Requests;

namespace NetMetering.Engine.Stages;

/// <summary>
/// Prices kWh through one component, as a charge or as a credit. There is a line for each share of the kWh, each price that
/// applies on some of its days, and each tier.
/// </summary>
/// <param name="measured">The period and its usage.</param>
/// <param name="clauses">What the lines cite.</param>
/// <param name="split">Whether the last day's price takes all, or each price its own days.</param>
internal readonly struct EnergyPricer(MeasuredPeriod measured, EnergyClauses clauses, DateSplit split)
{
    /// <summary>Null when the kWh are charged for.</summary>
    public CreditPrice? Credit { get; init; }

    /// <summary>The days that this pricer is for. The others belong to another price, such as the one after a lock.</summary>
    public DaySpan PricedDays { get; init; } = DaySpan.Always;

    private BillingPeriod Period => measured.Period;

    private bool IsTariffs => Credit is null or { Label.IsRetail: true };

    public AppendOnlyList<ChargeLine> Price(AppendOnlyList<ChargeLine> lines, EnergyComponent component, SharedKwh kwh)
    {
        foreach (KwhShare share in decimal.Sign(kwh.Kwh) > 0 ? kwh.Shares : [])
        {
            if (lines.Count > Period.RoomForLines)
            {
                break;
            }

            (DaySpan days, MonthSet months) = DaysThatCount(share);
            string? timeOfUse = share.TimeOfUse == KwhShare.AllHours ? null : Period.Tariff.TimeOfUse.NameOf(share.TimeOfUse);
            var prices =
                WeightedPrices.Find(Period, component.PricesIn(timeOfUse), days, months, PricedDays, split == DateSplit.LastDay);
            if (prices.FirstGap is { } gap)
            {
                ReportGap(component, timeOfUse, gap);
                continue;
            }

            for (int index = 0; index < prices.Count; index++)
            {
                lines = InTiers(lines, prices[index], prices.AllDays, kwh, share);
            }
        }

        return lines;
    }

    /// <summary>
    /// A share's prices are weighted over its days in the months when its hours can occur. For a credit, only days from
    /// interconnection on count. If that leaves no day, all of the share's days count.
    /// </summary>
    private (DaySpan Days, MonthSet Months) DaysThatCount(KwhShare share)
    {
        MonthSet months = share.TimeOfUse == KwhShare.AllHours ? MonthSet.All : Period.Tariff.MonthsOf(share.TimeOfUse);
        DaySpan connected = Credit is null ? share.Days : share.Days.Within(Period.ConnectedDays);
        return months.Overlaps(connected)
            ? (connected, months)
            : (share.Days, months.Overlaps(share.Days) ? months : MonthSet.All);
    }

    private void ReportGap(EnergyComponent component, string? timeOfUse, PriceGap gap)
    {
        if (gap.Table is { } table)
        {
            MissingRates.Report(Period, table, gap.Day);
        }
        else if (IsTariffs)
        {
            MissingRates.ReportInTariff(Period, component, timeOfUse, gap.Day);
        }
        else
        {
            MissingRates.ReportInProgram(Period, timeOfUse, gap.Day);
        }
    }

    private AppendOnlyList<ChargeLine> InTiers(
        AppendOnlyList<ChargeLine> lines, in WeightedPrice weighted, int allDays, SharedKwh kwh, in KwhShare share)
    {
        EnergyTier[] tiers = weighted.Price.Tiers;
        Fraction all = kwh.Kwh, filled = 0m;
        int tier = 0;
        for (; tier < tiers.Length - 1 && BoundOf(tiers[tier]) is { } bound && bound.IsBelow(all); tier++)
        {
            if (filled.IsBelow(bound))
            {
                lines = lines.Add(Line(weighted, tier, filled.IsPositive ? bound - filled : bound, allDays, kwh, share));
                filled = bound;
            }
        }

        return lines.Add(Line(weighted, tier, filled.IsPositive ? all - filled : all, allDays, kwh, share));
    }

    private ChargeLine Line(
        in WeightedPrice weighted, int tier, in Fraction inTier, int allDays, SharedKwh kwh, in KwhShare share)
    {
        (EnergyPrice price, DatedRate? row) = (weighted.Price, weighted.Row);
        string clause = clauses.For(price);
        var days = new DayShare(weighted.Days, allDays);
        decimal rate = row is null ? price.Tiers[tier].Rate : row.Rate;
        return new ChargeLine(
            Credit is null ? price.LabelOf(tier) : price.LabelOf(tier).For(Credit.Label),
            days.Of(inTier),
            Credit is null ? rate : Credit.RateOnBill(rate),
            IsTariffs ? Period.Tariff.SourceUnder(clause) : clause,
            new Proportion(share.Weight, kwh.TotalWeight))
        {
            Days = days,
            Note = share.Days == Period.Days ? null : new LineNote.Segment(share.Days),
            Doubts = row is null ? RateDoubts.None : row.Doubts,
        };
    }

    /// <summary>Null when a fact that it needs is missing, which is reported.</summary>
    private Fraction? BoundOf(EnergyTier tier) => tier is { UpToKwh: { } kwh, WithinKwhPerKw: null } && !Period.IsProrated
        ? kwh
        : ScaledBoundOf(tier);

    private Fraction? ScaledBoundOf(EnergyTier tier)
    {
        Fraction? bound = tier switch
        {
            { UpToKwh: { } kwh } => Period.Months * kwh,
            { UpToKwhPerDay: { } kwh } => kwh * Period.Days.Count,
            { UpToKwhPerHorsepower: { } kwh } => Period.Months * Horsepower() * kwh,
            _ => DemandKw() * tier.UpToKwhPerKw!.Value,
        };
        return tier.WithinKwhPerKw is { } perKw && bound is { } step && DemandKw() is { } kw
            ? Fraction.Min(step, kw * perKw)
            : bound;
    }

    private Fraction? DemandKw()
    {
        Fraction? kw = BilledDemand.ForTiers(measured);
        if (kw is null)
        {
            Period.Faults.Add("usage", FaultCodes.MissingDemand, "The tariff's tiers depend on demand. Add 'demandKw' to a row.");
        }

        return kw;
    }

    private Fraction? Horsepower()
    {
        if (Period.Account.Horsepower is { } horsepower)
        {
            return horsepower;
        }

        Period.Faults.AddAt(
            "/account/horsepower", FaultCodes.Required, "The tariff's tiers depend on the account's 'horsepower'. Add it.");
        return null;
    }
}
