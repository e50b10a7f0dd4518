using NetMetering.Engine.Validation;

namespace NetMetering.Engine.Tariffs;

/// <summary>Checks the steps of an energy or demand price: each has a rate, and all but the last have one rising bound.</summary>
internal static class TierCheck
{
    private static readonly (string Field, Func<EnergyTier, decimal?> Of)[] EnergyBounds =
    [
        ("upToKwh", tier => tier.UpToKwh),
        ("upToKwhPerDay", tier => tier.UpToKwhPerDay),
        ("upToKwhPerKw", tier => tier.UpToKwhPerKw),
        ("upToKwhPerHorsepower", tier => tier.UpToKwhPerHorsepower),
    ];

    public static void Energy(Faults faults, IReadOnlyList<EnergyTier> tiers, bool mayBeNegative) =>
        Check(faults, tiers, EnergyBounds, tier =>
        {
            faults.Range("rate", tier.Rate, mayBeNegative ? -Limits.Price : 0, Limits.Price);
            faults.Quantity("withinKwhPerKw", tier.WithinKwhPerKw);
            faults.GoesWith("withinKwhPerKw", tier.WithinKwhPerKw is not null, "'upToKwh' or 'upToKwhPerDay'",
                (tier.UpToKwh ?? tier.UpToKwhPerDay) is not null);
        });

    public static void Demand(Faults faults, IReadOnlyList<DemandTier> tiers) =>
        Check(faults, tiers, [("upToKw", static tier => tier.UpToKw)], tier => faults.Price("rate", tier.Rate));

    private static void Check<T>(
        Faults faults, IReadOnlyList<T> tiers, (string Field, Func<T, decimal?> Of)[] bounds, Action<T> checkTheRest)
    {
        decimal[] highest = new decimal[bounds.Length];
        int seen = 0;
        faults.Each("tiers", tiers, Limits.Tiers, mayBeEmpty: false, check: (_, tier) =>
        {
            checkTheRest(tier);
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
}
