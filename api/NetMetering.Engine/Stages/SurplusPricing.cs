using NetMetering.Engine.Arithmetic;
using NetMetering.Engine.Charges;
using NetMetering.Engine.Ledgers;
using NetMetering.Engine.Programs;
using NetMetering.Engine.Requests;
using NetMetering.Engine.Tariffs;

namespace NetMetering.Engine.Stages;

/// <summary>Finds the price of surplus kWh at the close.</summary>
internal static class SurplusPricing
{
    /// <summary>It has no rate when that is not known yet, or cannot be found, which is a fault.</summary>
    public static SurplusRate RateOf(BillingPeriod period, SurplusCloseRule rule, string? timeOfUse) => rule.Price switch
    {
        SurplusPrice.Fixed => Fixed(period, rule, timeOfUse),
        SurplusPrice.Retail => Retail(period, timeOfUse),
        SurplusPrice.LatestYearAvoidedCost => OfYear(period, period.Days.Last.AddDays(1).Year - 1),
        _ => OfYear(period, period.Days.Last.Year - 1),
    };

    private static SurplusRate Fixed(BillingPeriod period, SurplusCloseRule rule, string? timeOfUse)
    {
        decimal? rate = rule.RatesByTimeOfUse?.FirstOrDefault(row => row.TimeOfUse == timeOfUse)?.Rate ?? rule.Rate;
        if (rate is null)
        {
            period.Faults.AddAt("/program", FaultCodes.MissingPrice,
                $"The program has no price for kWh banked in '{timeOfUse}'. Use a tariff whose periods it prices.");
        }

        return new SurplusRate(rate);
    }

    /// <summary>
    /// The first tiers of all components, added up. A summer period closed in winter has its price of the last month in
    /// which it occurred.
    /// </summary>
    private static SurplusRate Retail(BillingPeriod period, string? timeOfUse)
    {
        RateSchedule tariff = period.Tariff;
        int index = tariff.TimeOfUse.IndexOf(timeOfUse ?? "") is >= 0 and var named ? named : tariff.TimeOfUse.Unnamed;
        DateOnly day = tariff.MonthsOf(index).LastDayIn(period.Days with { First = period.Days.Last.AddYears(-1) }) ?? period.Days.Last;
        (decimal total, RateDoubts doubts) = (0, RateDoubts.None);
        foreach (EnergyComponent component in tariff.Energy)
        {
            (EnergyPrice? price, DatedRate? row, _) = EnergyComponent.PriceOn(component.PricesIn(timeOfUse), day, period.Tables, day);
            if (price is null)
            {
                MissingRates.ReportInTariff(period, component, timeOfUse, day);
            }
            else if (price.Table is { } table && row is null)
            {
                MissingRates.Report(period, table, day);
            }
            else
            {
                (total, doubts) = (total + (row?.Rate ?? price.Tiers[0].Rate), doubts | (row?.Doubts ?? RateDoubts.None));
            }
        }

        // A member is never asked to pay for having banked kWh.
        return new SurplusRate(Math.Max(total, 0), Doubts: doubts);
    }

    private static SurplusRate OfYear(BillingPeriod period, int year)
    {
        DatedRate? row = period.Tables.AvoidedCosts.Throughout(new DaySpan(new DateOnly(year, 1, 1), new DateOnly(year, 12, 31)));
        return new SurplusRate(row?.Rate, year, row?.Doubts ?? RateDoubts.None);
    }
}
