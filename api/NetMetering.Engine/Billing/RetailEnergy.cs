using NetMetering.Engine.Arithmetic;
using NetMetering.Engine.Tariffs;
using NetMetering.Engine.Validation;

namespace NetMetering.Engine.Billing;

/// <summary>Prices kWh through a tariff's energy entries: a line for each entry, time-of-use period and tier.</summary>
internal static class RetailEnergy
{
    public static void Charge(BillSheet sheet, SharedKwh energy) =>
        Price(sheet, energy, isCredit: false, sheet.Rules.Netting.Clause);

    public static void Credit(BillSheet sheet, SharedKwh energy) =>
        Price(sheet, energy, isCredit: true, sheet.Rules.Exports.Clause);

    public static void ReportMissingPrice(BillSheet sheet, string? timeOfUse, DateOnly day) => sheet.Faults.AddAt(
        sheet.Terms.Request.Tariff is null ? "/tariffId" : "/tariff/energyCharges",
        FaultCodes.MissingPrice,
        $"The tariff has no energy price for {(timeOfUse is null ? "usage" : Hints.Quote(timeOfUse))} on {day:O}. "
        + "Use a tariff with an entry that covers it.");

    private static void Price(BillSheet sheet, SharedKwh energy, bool isCredit, string clause)
    {
        if (energy.Kwh == 0)
        {
            return;
        }

        string source = sheet.Tariff.SourceUnder(clause);
        List<(EnergyPrice Price, int Days)> entries = new(2);
        for (int period = 0; period < energy.Weights.Length && !sheet.Terms.IsOutOfLines; period++)
        {
            if (energy.Weights[period] == 0)
            {
                continue;
            }

            int allDays = FindEntries(sheet, period, entries);
            var share = new Proportion(energy.Weights[period], energy.TotalWeight);
            foreach ((EnergyPrice price, int days) in entries)
            {
                // Tiers fill on all the kWh being priced; this period and entry take their share of each.
                IReadOnlyList<EnergyTier> tiers = price.Charge.Tiers;
                Fraction filled = 0m;
                for (int tier = 0; tier < tiers.Count && filled.IsBelow(energy.Kwh); tier++)
                {
                    Fraction top = Bound(sheet, tiers[tier]) is { } bound
                        ? Fraction.Max(filled, Fraction.Min(bound, energy.Kwh))
                        : energy.Kwh;
                    sheet.Add(
                        isCredit ? LineKind.ExportCredit : LineKind.Energy,
                        BillSheet.ForDays(price.Describe(tier, isCredit), days, allDays),
                        (top - filled).Share(days, allDays), "kWh",
                        isCredit ? -tiers[tier].Rate : tiers[tier].Rate, source, share);
                    filled = top;
                }
            }
        }
    }

    /// <summary>
    /// Lists the entries that price a period with the days of each, and returns the days on which it can occur.
    /// </summary>
    private static int FindEntries(BillSheet sheet, int period, List<(EnergyPrice Price, int Days)> entries)
    {
        entries.Clear();
        int allDays = 0;
        for (DateOnly day = sheet.Days.First; day <= sheet.Days.Last;)
        {
            (EnergyPrice? price, DateOnly through) = sheet.Tariff.PriceOn(period, day);
            int days = new DaySpan(day, DaySpan.Earlier(through, sheet.Days.Last)).Count;
            if (sheet.Tariff.CanOccur(period, day.Month))
            {
                if (price is null)
                {
                    ReportMissingPrice(sheet, sheet.Tariff.TimeOfUse.Names.ElementAtOrDefault(period), day);
                    entries.Clear();
                    return 0;
                }

                Count(entries, price, days);
                allDays += days;
            }

            day = day.AddDays(days);
        }

        return allDays;
    }

    private static void Count(List<(EnergyPrice Price, int Days)> entries, EnergyPrice price, int days)
    {
        for (int index = 0; index < entries.Count; index++)
        {
            if (entries[index].Price == price)
            {
                entries[index] = (price, entries[index].Days + days);
                return;
            }
        }

        entries.Add((price, days));
    }

    private static Fraction? Bound(BillSheet sheet, EnergyTier tier)
    {
        if (tier.UpToKwhPerKw is not null && sheet.Usage.PeakKw is null)
        {
            sheet.Faults.Add("usage", FaultCodes.MissingDemand, "The tariff's tiers depend on demand. Add 'demandKw' to a row.");
        }

        return tier switch
        {
            { UpToKwh: { } kwh } => sheet.Months * kwh,
            { UpToKwhPerDay: { } kwh } => kwh * sheet.Days.Count,
            { UpToKwhPerKw: { } kwh } => sheet.Usage.PeakKw * kwh,
            _ => null,
        };
    }
}
