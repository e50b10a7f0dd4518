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
        string[]? demandPeriods = periods is null || demandWindows is null ? null : [.. demandWindows.Union(periods)];
        faults.Each("holidays", tariff.Holidays, Limits.Holidays, static (faults, day) => faults.Date(null, day));
        faults.Each("holidayRules", tariff.HolidayRules, Limits.OtherCharges, WindowCheck.Holiday);
        faults.Each("fixedCharges", tariff.FixedCharges, Limits.OtherCharges, Fixed);
        faults.Each("energyCharges", tariff.EnergyCharges, Limits.EnergyCharges,
            (_, charge) => Energy(faults, charge, periods), false);
        faults.Each("demandCharges", tariff.DemandCharges, Limits.OtherCharges,
            (_, charge) => Demand(faults, charge, demandPeriods));
        faults.Each("surcharges", tariff.Surcharges, Limits.OtherCharges, Surcharge);
        faults.Each("taxes", tariff.Taxes, Limits.OtherCharges, Tax);
        Minimum(faults, tariff.MinimumCharge);
        Proration(faults, tariff.Prorate);
    }

    public static void Zone(Faults faults, string? id)
    {
        if (id is not null && DateTimeZoneProviders.Tzdb.GetZoneOrNull(id) is null)
        {
            faults.Add("timeZone", FaultCodes.InvalidValue,
                $"{Hints.Quote(id)} is not an IANA time zone. {Hints.Nearest(id, DateTimeZoneProviders.Tzdb.Ids)}");
        }
    }

    /// <summary>The names that the windows define, or null when they cannot be relied on.</summary>
    private static string[]? Windows(Faults faults, string field, IReadOnlyList<TimeWindow>? windows)
    {
        int before = faults.Count;
        faults.Each(field, windows, Limits.Windows, WindowCheck.Window);
        string[] names = [.. (windows ?? []).Select(window => window.Name).Distinct()];
        if (names.Length > Limits.WindowNames)
        {
            faults.Add(field, FaultCodes.TooLarge,
                $"There are {names.Length} different names. Use at most {Limits.WindowNames}.");
        }

        return faults.Count == before ? names : null;
    }

    private static void Fixed(Faults faults, FixedCharge charge)
    {
        faults.Name("name", charge.Name);
        WindowCheck.Dating(faults, charge);
        faults.OneOf("'perMonth', 'perDay' and 'perHorsepower'",
            charge.PerMonth is not null, charge.PerDay is not null, charge.PerHorsepower is not null);
        faults.SignedPrice("perMonth", charge.PerMonth);
        faults.SignedPrice("perDay", charge.PerDay);
        faults.SignedPrice("perHorsepower", charge.PerHorsepower);
    }

    private static void Energy(Faults faults, EnergyCharge charge, string[]? periods)
    {
        WindowCheck.Dating(faults, charge);
        Reference(faults, charge.TimeOfUse, periods);
        Tiers(faults, charge.Tiers, static tier => tier.Rate,
            ("upToKwh", static tier => tier.UpToKwh),
            ("upToKwhPerDay", static tier => tier.UpToKwhPerDay),
            ("upToKwhPerKw", static tier => tier.UpToKwhPerKw));
    }

    private static void Demand(Faults faults, DemandCharge charge, string[]? periods)
    {
        faults.Name("name", charge.Name);
        WindowCheck.Dating(faults, charge);
        Reference(faults, charge.TimeOfUse, periods);
        Tiers(faults, charge.Tiers, static tier => tier.Rate, ("upToKw", static tier => tier.UpToKw));
        faults.Range("ratchet/percent", charge.Ratchet?.Percent, 0, 100);
        faults.Range("ratchet/months", charge.Ratchet?.Months, 1, Limits.RatchetMonths);
    }

    private static void Tiers<T>(
        Faults faults, IReadOnlyList<T> tiers, Func<T, decimal> rate, params (string Field, Func<T, decimal?> Of)[] bounds)
    {
        decimal[] highest = new decimal[bounds.Length];
        int seen = 0;
        faults.Each("tiers", tiers, Limits.Tiers, mayBeEmpty: false, check: (_, tier) =>
        {
            faults.Price("rate", rate(tier));
            int given = 0;
            bool isLast = ++seen == tiers.Count;
            for (int kind = 0; kind < bounds.Length; kind++)
            {
                if (bounds[kind].Of(tier) is { } bound)
                {
                    given++;
                    Bound(faults, bounds[kind].Field, bound, isLast, ref highest[kind]);
                }
            }

            if (!isLast && given != 1)
            {
                faults.Add(null, given == 0 ? FaultCodes.Required : FaultCodes.Conflict,
                    "Every tier but the last needs exactly one bound: "
                    + $"{string.Join(" or ", bounds.Select(kind => kind.Field))}.");
            }
        });
    }

    private static void Bound(Faults faults, string field, decimal bound, bool isLast, ref decimal highest)
    {
        if (isLast)
        {
            faults.Add(field, FaultCodes.Conflict,
                "The last tier has no limit, or usage above it would have no price. Remove the bound.");
        }
        else if (faults.Quantity(field, bound) && bound <= highest)
        {
            faults.Add(field, FaultCodes.Conflict, $"Bounds must rise from tier to tier. Give more than {highest}.");
        }

        highest = Math.Max(highest, bound);
    }

    private static void Reference(Faults faults, string? name, string[]? defined)
    {
        if (name is not null && defined?.Contains(name) == false)
        {
            faults.Add("timeOfUse", FaultCodes.UnknownTimeOfUse,
                $"The tariff has no window named {Hints.Quote(name)}. {Hints.Nearest(name, defined)}");
        }
    }

    private static void Surcharge(Faults faults, Surcharge surcharge)
    {
        faults.Name("name", surcharge.Name);
        WindowCheck.Dating(faults, surcharge);
        faults.SignedPrice("perKwh", surcharge.PerKwh);
    }

    private static void Tax(Faults faults, Tax tax)
    {
        faults.Name("name", tax.Name);
        WindowCheck.Dating(faults, tax);
        faults.Range("percent", tax.Percent, 0, 100);
    }

    private static void Minimum(Faults faults, MinimumCharge? minimum)
    {
        if (minimum is null)
        {
            return;
        }

        using Faults.Scope place = faults.At("minimumCharge");
        WindowCheck.Dating(faults, minimum);
        faults.Price("perMonth", minimum.PerMonth);
        faults.Price("perDay", minimum.PerDay);
        faults.Price("perYear", minimum.PerYear);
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
