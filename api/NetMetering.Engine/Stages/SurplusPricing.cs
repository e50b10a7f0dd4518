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

    /// <summary>
    /// For valuing a bank: its period's first tier, or for a pooled bank the cheapest period's. Null if there is none.
    /// </summary>
    public static decimal? LowestRetail(BillingPeriod period, string? timeOfUse)
    {
        string?[] names = timeOfUse is not null ? [timeOfUse] : [.. period.Tariff.TimeOfUse.Names, null];
        return names.Min(name => SumOf(RetailPrices(period, name).Prices));
    }

    private static SurplusRate Fixed(BillingPeriod period, SurplusCloseRule rule, string? timeOfUse)
    {
        decimal? rate = rule.FixedRateFor(timeOfUse);
        if (rate is null)
        {
            period.Faults.AddAt("/program", FaultCodes.MissingPrice,
                $"The program has no price for kWh banked in '{timeOfUse}'. Use a tariff whose periods it prices.");
        }

        return new SurplusRate(rate);
    }

    private static SurplusRate Retail(BillingPeriod period, string? timeOfUse)
    {
        (DateOnly day, PriceOfDay[] prices) = RetailPrices(period, timeOfUse);
        foreach ((EnergyComponent component, PriceOfDay price) in period.Tariff.Energy.Zip(prices))
        {
            if (price.Price is null)
            {
                MissingRates.ReportInTariff(period, component, timeOfUse, day);
            }
            else if (price is { Price.Table: { } table, Row: null })
            {
                MissingRates.Report(period, table, day);
            }
        }

        return new SurplusRate(
            SumOf(prices), Doubts: prices.Aggregate(RateDoubts.None, (all, price) => all | (price.Row?.Doubts ?? 0)));
    }

    /// <summary>
    /// Each component's latest price. A summer period closed in winter has that of the last month in which it occurred.
    /// </summary>
    private static (DateOnly Day, PriceOfDay[] Prices) RetailPrices(BillingPeriod period, string? timeOfUse)
    {
        RateSchedule tariff = period.Tariff;
        int index = tariff.TimeOfUse.IndexOf(timeOfUse ?? "") is >= 0 and var named ? named : tariff.TimeOfUse.Unnamed;
        DateOnly day =
            tariff.MonthsOf(index).LastDayIn(period.Days with { First = period.Days.Last.AddYears(-1) }) ?? period.Days.Last;
        return (day, Array.ConvertAll(
            tariff.Energy, component => EnergyComponent.PriceOn(component.PricesIn(timeOfUse), day, period.Tables, day)));
    }

    /// <summary>The first tiers, added up. A member is never asked to pay for having banked kWh.</summary>
    private static decimal? SumOf(PriceOfDay[] prices) =>
        prices.All(price => price.FirstRate is not null) ? Math.Max(0, prices.Sum(price => price.FirstRate!.Value)) : null;

    private static SurplusRate OfYear(BillingPeriod period, int year)
    {
        DatedRate? row = period.Tables.AvoidedCosts.Throughout(new DaySpan(new DateOnly(year, 1, 1), new DateOnly(year, 12, 31)));
        return new SurplusRate(row?.Rate, year, row?.Doubts ?? RateDoubts.None);
    }
}
