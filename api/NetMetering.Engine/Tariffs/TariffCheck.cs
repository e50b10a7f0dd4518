using NetMetering.Engine.Arithmetic;
using NetMetering.Engine.Charges;
using NetMetering.Engine.Validation;
using NodaTime;

namespace NetMetering.Engine.Tariffs;

/// <summary>Finds every fault of a tariff, inline or in the catalog.</summary>
internal static class TariffCheck
{
    public static void Check(Faults faults, Tariff tariff)
    {
        faults.Name("name", tariff.Name);
        Zone(faults, tariff.TimeZone);
        string[]? periods = Windows(faults, "timeOfUse", tariff.TimeOfUse);
        string[]? demandWindows = Windows(faults, "demandWindows", tariff.DemandWindows);
        string[]? demandPeriods = periods is null || demandWindows is null ? null
            : demandWindows is [] ? periods
            : [.. demandWindows.Union(periods)];
        faults.Each("holidays", tariff.Holidays, Limits.Holidays, static (faults, day) => faults.Date(null, day));
        faults.Each("holidayRules", tariff.HolidayRules, Limits.OtherCharges, WindowCheck.Holiday);
        faults.Each("fixedCharges", tariff.FixedCharges, Limits.OtherCharges, Fixed);
        Energy(faults, tariff, periods);
        faults.Each("demandCharges", tariff.DemandCharges, Limits.OtherCharges,
            (_, charge) => Demand(faults, charge, demandPeriods));
        faults.Each("surcharges", tariff.Surcharges, Limits.OtherCharges, (_, charge) => Surcharge(faults, charge, tariff));
        faults.Each("taxes", tariff.Taxes, Limits.OtherCharges, Tax);
        Minimums(faults, tariff);
        Proration(faults, tariff.Prorate);
        faults.Size("customerClasses", tariff.CustomerClasses, Limits.SelectorNames, mayBeEmpty: false);
    }

    public static void Zone(Faults faults, string? id)
    {
        if (id is not null && DateTimeZoneProviders.Tzdb.GetZoneOrNull(id) is null)
        {
            faults.Add("timeZone", FaultCodes.InvalidValue,
                $"{Hints.Quote(id)} is not an IANA time zone. {Hints.Nearest(id, DateTimeZoneProviders.Tzdb.Ids)}");
        }
    }

    /// <summary>Checks what goes with a price on the system's size, in a fixed charge or a program fee.</summary>
    public static void SystemSize(Faults faults, bool isPricedOnSize, decimal? overKw, decimal? maxPerMonth)
    {
        faults.Quantity("overKw", overKw);
        faults.Price("maxPerMonth", maxPerMonth);
        faults.GoesWith("overKw", overKw is not null, "'perSystemKw' or 'perSystemKwPerDay'", isPricedOnSize);
    }

    /// <summary>The names that the windows define, or null when they cannot be relied on.</summary>
    private static string[]? Windows(Faults faults, string field, IReadOnlyList<TimeWindow>? windows)
    {
        int before = faults.Count;
        faults.Each(field, windows, Limits.Windows, WindowCheck.Window);
        string[] names = windows.ConvertAll(window => window.Name).WithoutRepeats();
        if (names.Length > Limits.WindowNames)
        {
            faults.Add(field, FaultCodes.TooLarge,
                $"There are {names.Length} different names. Use at most {Limits.WindowNames}.");
        }

        return faults.Count == before ? names : null;
    }

    private static void Entry(Faults faults, DatedEntry entry, string? name, string? component)
    {
        faults.Name("name", name);
        faults.Component(component);
        faults.Dating(entry);
    }

    private static void Fixed(Faults faults, FixedCharge charge)
    {
        Entry(faults, charge, charge.Name, charge.Component);
        faults.OneOf("'perMonth', 'perDay', 'perHorsepower', 'perSystemKw' and 'perSystemKwPerDay'",
            charge.PerMonth is not null, charge.PerDay is not null, charge.PerHorsepower is not null,
            charge.PerSystemKw is not null, charge.PerSystemKwPerDay is not null);
        faults.SignedPrice("perMonth", charge.PerMonth);
        faults.SignedPrice("perDay", charge.PerDay);
        faults.SignedPrice("perHorsepower", charge.PerHorsepower);
        faults.SignedPrice("perSystemKw", charge.PerSystemKw);
        faults.SignedPrice("perSystemKwPerDay", charge.PerSystemKwPerDay);
        SystemSize(faults, (charge.PerSystemKw ?? charge.PerSystemKwPerDay) is not null, charge.OverKw, charge.MaxPerMonth);
    }

    private static void Energy(Faults faults, Tariff tariff, string[]? periods)
    {
        faults.Each("energyCharges", tariff.EnergyCharges, Limits.EnergyCharges, mayBeEmpty: false, check: (_, charge) =>
        {
            Entry(faults, charge, charge.Name, charge.Component);
            Reference(faults, charge.TimeOfUse, periods);
            Table(faults, charge.RateTable, charge.Split, tariff);
            if (charge.RateTable is null)
            {
                TierCheck.Energy(faults, charge.Tiers, mayBeNegative: charge.Component is not null);
            }
            else if (charge.Tiers.Count > 0)
            {
                faults.Add(null, FaultCodes.Conflict, "Give only one of 'tiers' and 'rateTable'.");
            }
        });
        if (tariff.EnergyCharges.Count > Limits.Components
            && tariff.EnergyCharges.DistinctBy(charge => charge.Component).Count() is > Limits.Components and var count)
        {
            faults.Add("energyCharges", FaultCodes.TooLarge, $"There are {count} components. Use at most {Limits.Components}.");
        }
    }

    private static void Table(Faults faults, string? name, DateSplit? split, Tariff tariff)
    {
        faults.Name("rateTable", name);
        if (faults.GoesWith("split", split is not null, "'rateTable'", name is not null)
            && split is not (null or DateSplit.LastDay) && split != (tariff.Split ?? DateSplit.Days))
        {
            faults.Add("split", FaultCodes.Conflict,
                "An entry follows the tariff's 'split' unless its own is 'lastDay'. Write that, or leave it out.");
        }
    }

    private static void Demand(Faults faults, DemandCharge charge, string[]? periods)
    {
        Entry(faults, charge, charge.Name, charge.Component);
        Reference(faults, charge.TimeOfUse, periods);
        TierCheck.Demand(faults, charge.Tiers);
        faults.Range("ratchet/percent", charge.Ratchet?.Percent, 0, 100);
        faults.Range("ratchet/months", charge.Ratchet?.Months, 1, Limits.RatchetMonths);
        WindowCheck.Length(faults, charge.Minutes);
    }

    private static void Reference(Faults faults, string? name, string[]? defined)
    {
        if (name is not null && defined?.Contains(name) == false)
        {
            faults.Add("timeOfUse", FaultCodes.UnknownTimeOfUse,
                $"The tariff has no window named {Hints.Quote(name)}. {Hints.Nearest(name, defined)}");
        }
    }

    private static void Surcharge(Faults faults, Surcharge surcharge, Tariff tariff)
    {
        Entry(faults, surcharge, surcharge.Name, surcharge.Component);
        faults.SignedPrice("perKwh", surcharge.PricePerKwh);
        Table(faults, surcharge.RateTable, surcharge.Split, tariff);
        faults.Percentage(surcharge.Percent, surcharge.AppliesTo);
        faults.GoesWith("basis", surcharge.Basis is not null, "'perKwh' or 'rateTable'", surcharge.Percent is null);
        if (surcharge is { PricePerKwh: null, RateTable: null, Percent: null })
        {
            faults.Add("perKwh", FaultCodes.Required, "The surcharge has no price. Give 'perKwh', 'rateTable' or 'percent'.");
        }
        else
        {
            faults.OneOf("'perKwh', 'rateTable' and 'percent'",
                surcharge.PricePerKwh is not null, surcharge.RateTable is not null, surcharge.Percent is not null);
        }
    }

    private static void Tax(Faults faults, Tax tax)
    {
        Entry(faults, tax, tax.Name, tax.Component);
        faults.Range("percent", tax.Percent, 0, 100);
        faults.SelectorNames("appliesTo", tax.AppliesTo);
    }

    private static void Minimums(Faults faults, Tariff tariff)
    {
        if (tariff.MinimumCharge is { } single)
        {
            using Faults.Scope place = faults.At("minimumCharge");
            Minimum(faults, single);
        }

        if (tariff is { MinimumCharge: not null, MinimumCharges: not null })
        {
            faults.Add("minimumCharges", FaultCodes.Conflict, "Give only one of 'minimumCharge' and 'minimumCharges'.");
        }

        faults.Each("minimumCharges", tariff.MinimumCharges, Limits.OtherCharges, (_, minimum) =>
        {
            Minimum(faults, minimum);
            if (!(minimum.Counts ?? []).ToHashSet().SetEquals(tariff.MinimumCharges![0].Counts ?? []))
            {
                faults.Add("counts", FaultCodes.Conflict, "The entries add up to one minimum. Give them all the same 'counts'.");
            }
        });
    }

    private static void Minimum(Faults faults, MinimumCharge minimum)
    {
        faults.Dating(minimum);
        faults.Price("perMonth", minimum.PerMonth);
        faults.Price("perDay", minimum.PerDay);
        faults.Price("perYear", minimum.PerYear);
        faults.SelectorNames("counts", minimum.Counts);
        if (minimum is not { PerMonth: null, PerDay: null, PerYear: not null })
        {
            faults.OneOf("'perMonth' and 'perDay' (or 'perYear' alone)", minimum.PerMonth is not null,
                minimum.PerDay is not null);
        }
    }

    private static void Proration(Faults faults, Proration? prorate)
    {
        using Faults.Scope place = faults.At("prorate");
        bool inRange = faults.Range("shorterThanDays", prorate?.ShorterThanDays, 1, Limits.PeriodDays)
            & faults.Range("longerThanDays", prorate?.LongerThanDays, 1, Limits.PeriodDays);
        if (prorate is { ShorterThanDays: null, LongerThanDays: null })
        {
            faults.Add(null, FaultCodes.Required, "Give 'shorterThanDays', 'longerThanDays' or both.");
        }
        else if (inRange && prorate?.ShorterThanDays > prorate?.LongerThanDays)
        {
            faults.Add(null, FaultCodes.Conflict, "'shorterThanDays' is above 'longerThanDays'. Swap them.");
        }
    }
}
