using NetMetering.Engine.Arithmetic;
using NetMetering.Engine.Programs;

namespace NetMetering.Engine.Billing;

/// <summary>Finds the price of surplus kWh at the close.</summary>
internal static class SurplusPricing
{
    /// <summary>Null when the price is not known yet, which warns, or cannot be found, which is a fault.</summary>
    public static decimal? RateOf(BillSheet sheet, SurplusCloseRule rule, string? timeOfUse) => rule.Price switch
    {
        SurplusPrice.Fixed => Fixed(sheet, rule, timeOfUse),
        SurplusPrice.Retail => Retail(sheet, timeOfUse),
        SurplusPrice.LatestYearAvoidedCost => OfYear(sheet, sheet.Days.Last.AddDays(1).Year - 1),
        _ => OfYear(sheet, sheet.Days.Last.Year - 1),
    };

    private static decimal? Fixed(BillSheet sheet, SurplusCloseRule rule, string? timeOfUse)
    {
        decimal? rate = rule.RatesByTimeOfUse?.FirstOrDefault(row => row.TimeOfUse == timeOfUse)?.Rate ?? rule.Rate;
        if (rate is null)
        {
            sheet.Faults.AddAt("/program", FaultCodes.MissingPrice,
                $"The program has no price for kWh banked in '{timeOfUse}'. Use a tariff whose periods it prices.");
        }

        return rate;
    }

    /// <summary>A summer period closed in winter has its price of the last month in which it occurred.</summary>
    private static decimal? Retail(BillSheet sheet, string? timeOfUse)
    {
        int period = sheet.Tariff.TimeOfUse.IndexOf(timeOfUse ?? "") is >= 0 and var named
            ? named
            : sheet.Tariff.TimeOfUse.Unnamed;
        DateOnly day = sheet.Days.Last;
        for (int monthsBack = 0; monthsBack < 12 && !sheet.Tariff.CanOccur(period, day.Month); monthsBack++)
        {
            day = day.AddDays(-day.Day);
        }

        decimal? rate = sheet.Tariff.PriceOn(period, day).Price?.Charge.Tiers[0].Rate;
        if (rate is null)
        {
            RetailEnergy.ReportMissingPrice(sheet, timeOfUse, day);
        }

        return rate;
    }

    private static decimal? OfYear(BillSheet sheet, int year)
    {
        AvoidedCost? row =
            sheet.Terms.AvoidedCosts!.Throughout(new DaySpan(new DateOnly(year, 1, 1), new DateOnly(year, 12, 31)));
        sheet.Warn(row switch
        {
            null => new Warning(WarningCodes.SettlementPending,
                $"No avoided-cost row covers the whole of {year} yet, so the payout is pending. "
                + "The bill stands; send the same request again once that rate is known."),
            { Illustrative: true } => AvoidedCostTable.IllustrativeWarning,
            _ => null,
        });
        return row?.Rate;
    }
}
