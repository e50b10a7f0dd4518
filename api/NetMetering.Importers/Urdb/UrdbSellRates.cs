using NetMetering.Importers.Tables;

namespace NetMetering.Importers.Urdb;

/// <summary>States a rate's sell prices as the price of a credit, in the simplest form that keeps them all.</summary>
internal static class UrdbSellRates
{
    /// <summary>Null when no hour has a sell price.</summary>
    public static SuggestedCredit? Of(UrdbEnergy energy, Warnings warnings)
    {
        Field[][] used = [.. energy.Plan.SelectMany(month => month).Distinct().Select(period => energy.Tiers[period])];
        if (used.All(tiers => tiers.All(tier => SellOf(tier) == 0)))
        {
            return null;
        }

        if (used.All(tiers => tiers.All(tier => SellOf(tier) == (Prices.Sum(tier) ?? 0))))
        {
            return new SuggestedCredit { Value = SuggestedValue.Retail };
        }

        if (used.Any(tiers => tiers.Select(SellOf).Distinct().Count() > 1))
        {
            warnings.Add(
                UrdbCodes.Approximated, "The sell rates differ from tier to tier. The suggested credit has the first one.");
        }

        decimal[] ofPeriod = Array.ConvertAll(energy.Tiers, tiers => tiers.Select(SellOf).FirstOrDefault(sell => sell != 0));
        decimal[][] hours = Array.ConvertAll(energy.Plan, month => Array.ConvertAll(month, period => ofPeriod[period]));
        decimal[] different = [.. hours.SelectMany(month => month).Distinct().OrderDescending()];
        return different is [var only] ? new SuggestedCredit { Rate = only }
            : ByPeriod(hours, energy.Names) is { } rates ? new SuggestedCredit { Rates = rates }
            : new SuggestedCredit { Value = SuggestedValue.Prices, Prices = ByHour(hours, different) };
    }

    private static decimal SellOf(Field tier) => tier.Get("sell").Number() ?? 0;

    /// <summary>Null when the sell price changes within one of the tariff's periods, which follow the buy prices.</summary>
    private static SuggestedRate[]? ByPeriod(decimal[][] hours, string?[][] names)
    {
        (int Month, string? Name, decimal Rate)[] cells =
        [
            .. YearPlan.Months.SelectMany(month => names[month - 1].Zip(hours[month - 1], (name, rate) => (month, name, rate)))
                .Distinct(),
        ];
        return cells.CountBy(cell => (cell.Month, cell.Name)).Any(prices => prices.Value > 1) ? null :
        [
            .. from cell in cells
               group cell.Month by (cell.Name, cell.Rate) into season
               select new SuggestedRate { TimeOfUse = season.Key.Name, Months = YearPlan.Season(season), Rate = season.Key.Rate },
        ];
    }

    private static SuggestedPrice[] ByHour(decimal[][] hours, decimal[] different)
    {
        string NameOf(decimal rate) => $"sell period {Array.IndexOf(different, rate) + 1}";
        string?[][] names = Array.ConvertAll(hours, month => Array.ConvertAll<decimal, string?>(month, NameOf));
        return
        [
            .. from rate in different.SkipLast(1)
               from window in YearPlan.Windows(names, NameOf(rate))
               select new SuggestedPrice
               {
                   Name = window.Name,
                   Months = window.Months,
                   Days = window.Days,
                   From = window.From,
                   To = window.To,
                   Rate = rate,
               },
            new SuggestedPrice { Name = "other hours", Rate = different[^1] },
        ];
    }
}
