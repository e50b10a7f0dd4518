using NetMetering.Engine.Arithmetic;
using NetMetering.Engine.Charges;
using NetMetering.Engine.Ledgers;
using NetMetering.Engine.Metering;
using NetMetering.Engine.Requests;
using NetMetering.Engine.Validation;

namespace NetMetering.Engine.Stages;

/// <summary>
/// Prices every charge but energy: a quantity of its basis, at its rates, weighted by the days on which they apply.
/// </summary>
internal static class ChargePricer
{
    private static readonly LineNote Capped = new LineNote.Capped();
    private static readonly Money MostDollars = Money.Of(Limits.PercentageBase);

    /// <summary>In order, so that a percentage sees the lines before it. Nothing to price makes no line.</summary>
    public static AppendOnlyList<ChargeLine> Price(AppendOnlyList<ChargeLine> lines, BillDraft draft, Charge[] charges)
    {
        BillingPeriod period = draft.Period;
        foreach (Charge charge in charges)
        {
            var days = new DayShare(lines.Count <= period.RoomForLines ? period.DaysOf(charge) : 0, period.Days.Count);
            lines = days.IsWhole && !period.IsProrated && charge.UsualLine is { } usual ? lines.Add(usual)
                : days.Days > 0 ? Price(lines, draft, charge, days)
                : lines;
        }

        return lines;
    }

    private static AppendOnlyList<ChargeLine> Price(
        AppendOnlyList<ChargeLine> lines, BillDraft draft, Charge charge, DayShare days)
    {
        BillingPeriod period = draft.Period;
        Fraction quantity = QuantityOf(draft, lines, charge, out LineNote? note);
        return !quantity.IsPositive ? lines : charge switch
        {
            { Table: { } table } => AtTableRates(lines, period, charge, table, quantity, days),
            { Tiers: [var only], MaxPerMonth: null } =>
                lines.Add(Line(charge, only.Label, Recurring(period, charge, quantity), only.Rate, days, note)),
            _ => InTiers(lines, period, charge, quantity, days, note),
        };
    }

    /// <summary>How much of its basis a bill has, before any allowance. A new basis is priced by adding it here.</summary>
    private static Fraction QuantityOf(BillDraft draft, AppendOnlyList<ChargeLine> lines, Charge charge, out LineNote? note)
    {
        if (charge.Demand is { } demand)
        {
            return BilledDemand.Of(draft.Measured, demand, out note);
        }

        note = null;
        (Account account, PeriodUsage usage) = (draft.Period.Account, draft.Usage);
        decimal quantity = charge.Basis switch
        {
            ChargeBasis.Bill => 1,
            ChargeBasis.Inspections => draft.Period.Request.Inspections ?? 0,
            ChargeBasis.Horsepower => account.Horsepower ?? 0,
            ChargeBasis.TransformerKva => account.TransformerKva ?? 0,
            ChargeBasis.SystemKw => account.SystemKw ?? 0,
            ChargeBasis.BilledKwh => draft.BilledKwh,
            ChargeBasis.ImportedKwh => usage.Total.ImportKwh,
            ChargeBasis.ExportedKwh => usage.Total.ExportKwh,
            _ when charge.UsesGeneration && !HasGeneration(draft, charge) => 0,
            ChargeBasis.GeneratedKwh => usage.Total.GenerationKwh,
            ChargeBasis.ConsumedKwh => Consumption(draft),
            ChargeBasis.SelectedLines => Dollars(draft, charge, SelectedLines(lines, charge)),
            ChargeBasis.AmountDue => Dollars(draft, charge, TaxableAmountDue(lines, draft.Ledger)),
            _ => throw new ArgumentOutOfRangeException(nameof(charge), charge.Basis, "This basis has no quantity."),
        };
        decimal charged = charge.Allowance == 0 ? quantity : quantity - charge.Allowance;
        return charge.RoundsUp ? decimal.Ceiling(charged) : charged;
    }

    private static AppendOnlyList<ChargeLine> InTiers(
        AppendOnlyList<ChargeLine> lines, BillingPeriod period, Charge charge, in Fraction quantity, DayShare days,
        LineNote? note)
    {
        Fraction filled = 0m;
        foreach (ChargeTier tier in charge.Tiers)
        {
            bool isLastNeeded = tier.UpTo is not { } bound || !((Fraction)bound).IsBelow(quantity);
            Fraction top = isLastNeeded ? quantity : tier.UpTo!.Value;
            Fraction inTier = Recurring(period, charge, filled.IsPositive ? top - filled : top);
            lines = lines.Add(charge.MaxPerMonth is { } most && (period.Months * most).IsBelow(inTier * tier.Rate)
                ? Line(charge, tier.Label.In(Unit.Month), period.Months, most, days, Capped)
                : Line(charge, tier.Label, inTier, tier.Rate, days, note));
            if (isLastNeeded)
            {
                break;
            }

            filled = top;
        }

        return lines;
    }

    private static Fraction Recurring(BillingPeriod period, Charge charge, Fraction quantity) => charge.Recurs switch
    {
        Recurrence.Monthly when period.IsProrated => quantity * period.Months,
        Recurrence.Daily => quantity * period.Days.Count,
        _ => quantity,
    };

    /// <summary>A line for each row used.</summary>
    private static AppendOnlyList<ChargeLine> AtTableRates(
        AppendOnlyList<ChargeLine> lines, BillingPeriod period, Charge charge, TableReference table, Fraction kwh, DayShare days)
    {
        bool byLastDay = table.ByLastDay || charge.ByLastDay;
        for (DateOnly day = byLastDay ? period.Days.Last : period.Days.First; day <= period.Days.Last;)
        {
            (DatedRate? row, DateOnly through) = period.Tables[table].On(day);
            var rowDays = new DaySpan(day, DaySpan.Earlier(through, period.Days.Last));
            DayShare share = byLastDay ? days : days with { Days = rowDays.DaysOf(charge.Dates) };
            if (share.Days > 0 && row is null)
            {
                MissingRates.Report(period, table, byLastDay ? day : FirstDayOf(charge, rowDays));
                break;
            }

            lines = share.Days > 0 ? lines.Add(Line(charge, charge.Label, kwh, row!.Rate, share, null, row.Doubts)) : lines;
            day = rowDays.Last.AddDays(1);
        }

        return lines;
    }

    private static DateOnly FirstDayOf(Charge charge, DaySpan days) =>
        Enumerable.Range(0, days.Count).Select(days.First.AddDays).First(day => new DaySpan(day, day).DaysOf(charge.Dates) > 0);

    private static ChargeLine Line(
        Charge charge, LineLabel label, Fraction quantity, decimal rate, DayShare days, LineNote? note,
        RateDoubts doubts = RateDoubts.None) =>
        new(label, days.Of(quantity), rate, charge.Source) { Days = days, Note = note, Doubts = doubts };

    private static bool HasGeneration(BillDraft draft, Charge charge) => draft.Usage.HasGeneration
        || draft.Period.Reads.ReportMissingGeneration(draft.Period.Faults, $"'{charge.Label.Name}' depends on generation.");

    private static decimal Consumption(BillDraft draft)
    {
        decimal kwh = draft.Usage.Total.NetKwh + draft.Usage.Total.GenerationKwh;
        if (kwh < 0)
        {
            draft.Period.Reads.Report(draft.Period.Faults, FaultCodes.Conflict,
                "Net exports are above generation. Check the generation meter's read.");
        }

        return kwh;
    }

    private static Money SelectedLines(AppendOnlyList<ChargeLine> lines, Charge charge)
    {
        bool isTax = charge.Label.Kind == LineKind.Taxes;
        Money total = Money.Zero;
        foreach (ChargeLine line in lines)
        {
            if (charge.AppliesTo!.Picks(line.Label) && (line.Label.IsTaxable || !isTax))
            {
                total += line.Amount;
            }
        }

        return total;
    }

    /// <summary>An export credit lowers it only by paying energy. Taxes are not taxed.</summary>
    private static Money TaxableAmountDue(AppendOnlyList<ChargeLine> lines, Ledger ledger)
    {
        Money total = ledger.Transfers() - ledger.Total(Movement.Earned);
        foreach (ChargeLine line in lines)
        {
            total += line.Label is { IsTaxable: true, Kind: not (LineKind.ExportCredit or LineKind.Taxes) }
                ? line.Amount
                : Money.Zero;
        }

        return total;
    }

    private static decimal Dollars(BillDraft draft, Charge charge, Money amount) => amount < MostDollars
        || draft.Period.Faults.Add(null, FaultCodes.OutOfRange,
            $"'{charge.Label.Name}' would be a percentage of more than {MostDollars}. Check the reads and the rates.")
        ? amount.Dollars
        : 0;
}
