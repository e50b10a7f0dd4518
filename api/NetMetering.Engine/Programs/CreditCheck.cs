using NetMetering.Engine.Charges;
using NetMetering.Engine.Tariffs;
using NetMetering.Engine.Validation;

namespace NetMetering.Engine.Programs;

/// <summary>Finds the faults within one credit. <see cref="CombinationCheck"/> holds it against the other rules.</summary>
internal static class CreditCheck
{
    private const int MostMonths = 120;
    private const int MostLocks = 100;
    private const int MostPercent = 1_000;

    public static void Exports(Faults faults, ExportRule rule, IEnumerable<string> hourlyTables)
    {
        Earning(faults, rule, hourlyTables);
        faults.Range("expiresAfterMonths", rule.ExpiresAfterMonths, 1, MostMonths);
        if (rule is { Value: ExportValue.Bank } and not
            { EarnedBy: null or CreditedKwh.Surplus, Percent: null, Locks: null, WeightedByKwh: null, Component: null })
        {
            faults.Add(null, FaultCodes.Conflict, "A bank keeps the surplus kWh one for one. "
                + "Remove 'earnedBy', 'percent', 'locks', 'weightedByKwh' and 'component', or add them under 'credits'.");
        }
    }

    public static void Credits(Faults faults, IReadOnlyList<CreditRule>? credits, IEnumerable<string> hourlyTables)
    {
        HashSet<string> ids = [];
        faults.Each("credits", credits, Limits.Credits, (_, rule) =>
        {
            if (faults.Id("id", rule.Id) && !ids.Add(rule.Id))
            {
                faults.Add("id", FaultCodes.Conflict, $"Another credit has the id '{rule.Id}'. Give each its own.");
            }

            faults.Name("name", rule.Name);
            Earning(faults, rule, hourlyTables);
            RefuseBank(faults, rule);
            Offsets(faults, rule);
            Lapse(faults, rule);
        });
    }

    private static void Earning(Faults faults, EarningRule rule, IEnumerable<string> hourlyTables)
    {
        Price(faults, rule, hourlyTables);
        faults.Component(rule.Component);
        int place = 0;
        faults.Each("locks", rule.Locks, MostLocks, mayBeEmpty: false, check: (_, locked) =>
        {
            Price(faults, locked, hourlyTables);
            RefuseBank(faults, locked);
            faults.Range("years", locked.Years, 1, 100);
            if (locked.InterconnectedThrough < locked.InterconnectedFrom)
            {
                faults.Add(
                    "interconnectedThrough", FaultCodes.Conflict, "The last day is before the first. Swap or correct them.");
            }
            else if (rule.Locks!.Take(place).Any(earlier => Covers(earlier, locked)))
            {
                faults.Add(null, FaultCodes.Conflict,
                    "An earlier lock takes every system that this one is for. List the earliest 'interconnectedThrough' first.");
            }

            place++;
        });
        PriceRule[] prices = [rule, .. rule.Locks ?? []];
        if (rule.WeightedByKwh == true && rule.Value != ExportValue.Bank
            && prices.Any(price =>
                price.Value == ExportValue.Retail || price.Rates?.Any(rate => rate.TimeOfUse is not null) == true))
        {
            faults.Add("weightedByKwh", FaultCodes.Conflict,
                "Retail prices follow the tariff's 'split', and rates by time of use are weighted by days. Remove this.");
        }
    }

    private static bool Covers(LockedPrice earlier, LockedPrice later) =>
        (earlier.InterconnectedFrom ?? DateOnly.MinValue) <= (later.InterconnectedFrom ?? DateOnly.MinValue)
        && (earlier.InterconnectedThrough ?? DateOnly.MaxValue) >= (later.InterconnectedThrough ?? DateOnly.MaxValue);

    private static void RefuseBank(Faults faults, PriceRule rule)
    {
        if (rule.Value == ExportValue.Bank)
        {
            faults.Add("value", FaultCodes.Conflict, "This is a price in dollars. Only 'exports' can bank kWh.");
        }
    }

    private static void Price(Faults faults, PriceRule rule, IEnumerable<string> hourlyTables)
    {
        faults.OneOf("'value', 'rate', 'rates', 'rateTable' and 'hourlyTable'", rule.Value is not null, rule.Rate is not null,
            rule.Rates is not null, rule.RateTable is not null, rule.HourlyTable is not null);
        faults.SignedPrice("rate", rule.Rate);
        faults.Each("rates", rule.Rates, Limits.EnergyCharges, mayBeEmpty: false, check: static (faults, rate) =>
        {
            faults.Name("timeOfUse", rate.TimeOfUse);
            faults.Dating(rate);
            faults.SignedPrice("rate", rate.Rate);
        });
        faults.Name("rateTable", rule.RateTable);
        if (rule.HourlyTable is { } table && !hourlyTables.Contains(table))
        {
            faults.Add("hourlyTable", FaultCodes.NotFound,
                $"There is no file {Hints.Quote($"{table}.csv")} in the folder "
                    + $"hourly-prices. {Hints.Nearest(table, hourlyTables)}");
        }

        faults.Range("percent", rule.Percent, 0, MostPercent);
        faults.GoesWith("components", rule.Components is not null, "'value: retail'", rule.Value == ExportValue.Retail);
        faults.Each("components", rule.Components, Limits.Components, mayBeEmpty: false, check: static (faults, name) =>
            faults.Id(null, name));
        if ((rule.Value == ExportValue.Prices) != (rule.Prices is not null))
        {
            faults.Add(null, FaultCodes.Conflict, "Give 'prices' when, and only when, 'value' is 'prices'.");
        }

        Prices(faults, rule.Prices);
    }

    private static void Prices(Faults faults, IReadOnlyList<ExportPrice>? prices)
    {
        int before = faults.Count;
        faults.Each("prices", prices, Limits.Windows, HourlyPrice, mayBeEmpty: false);
        if (prices is null || faults.Count > before)
        {
            return;
        }

        if (HourlyPrices.RunsOf(prices).Length > HourlyPrices.MostSchedules)
        {
            faults.Add("prices", FaultCodes.TooLarge, $"The prices change on more than {HourlyPrices.MostSchedules} dates.");
        }
        else if (new HourlyPrices(prices).Schedules.Any(schedule => schedule is { Rates.Length: > 0, MissesHours: true }))
        {
            faults.Add("prices", FaultCodes.Conflict,
                "Some hours or holidays have no price. End the list with one that has only 'name' and 'rate'.");
        }
    }

    private static void HourlyPrice(Faults faults, ExportPrice price)
    {
        WindowCheck.Window(faults, HourlyPrices.WindowOf(price));
        faults.Dating(price);
        faults.OneOf("'rate' and 'hourlyRates'", price.Rate is not null, price.HourlyRates is not null);
        faults.SignedPrice("rate", price.Rate);
        faults.Each("hourlyRates", price.HourlyRates, 24, static (faults, rate) => faults.SignedPrice(null, rate));
        if (price.HourlyRates is { } rates && (rates.Count < 24 || (price.From ?? price.To) is not null))
        {
            faults.Add("hourlyRates", FaultCodes.Conflict, "Give 24 rates from midnight, and no 'from' or 'to'.");
        }
    }

    private static void Offsets(Faults faults, CreditRule rule)
    {
        faults.SelectorNames("offsets", rule.Offsets);
        faults.SelectorNames("except", rule.Except);
        bool paysAnything = rule.Offsets.Contains(CreditRule.Everything);
        faults.GoesWith("except", rule.Except is not null, "'offsets: [everything]'", paysAnything);
        if (paysAnything && rule.Offsets.Count > 1)
        {
            faults.Add("offsets", FaultCodes.Conflict, "'everything' stands alone. List what it must not pay under 'except'.");
        }

        if (rule.Offsets.Contains(Components.NameOf(LineKind.ExportCredit)))
        {
            faults.Add("offsets", FaultCodes.Conflict, "A credit never pays an 'exportCredit' line. Remove that name.");
        }

        if (rule.StopsAtMinimum == true && (paysAnything || !Selector.Of(rule.Offsets).NamesNoKindButEnergy))
        {
            faults.Add("stopsAtMinimum", FaultCodes.Conflict,
                "Only a credit that pays energy alone comes before the minimum. Limit 'offsets' to energy, or remove this.");
        }
    }

    private static void Lapse(Faults faults, CreditRule rule)
    {
        faults.Range("expiresAfterMonths", rule.ExpiresAfterMonths, 1, MostMonths);
        if (rule.LapsesWithBill == true)
        {
            if (rule is not { ExpiresAfterMonths: null, AtClose: null, OnLeaving: null })
            {
                faults.Add("lapsesWithBill", FaultCodes.Conflict,
                    "Nothing is left after the bill. Remove 'expiresAfterMonths', 'atClose' and 'onLeaving'.");
            }
        }
        else if (rule.AtClose is null)
        {
            faults.Add(
                "atClose", FaultCodes.Required, "Say what the true-up does with this credit: 'carry', 'forfeit' or 'pay'.");
        }
        else if ((rule.OnLeaving ?? rule.AtClose) == Disposal.Carry)
        {
            faults.Add("onLeaving", FaultCodes.Conflict, CombinationCheck.NothingIsCarriedOnLeaving);
        }
    }
}
