using NetMetering.Engine.Validation;
using NetMetering.Importers.Tables;

namespace NetMetering.Importers.Urdb;

/// <summary>One step of a URDB price, with its adjustment added in.</summary>
/// <param name="Max">Its upper bound; null for the last step.</param>
/// <param name="Unit">The bound's unit in lower case without spaces, such as "kwhdaily"; blank for the last step.</param>
/// <param name="Rate">Dollars for each unit.</param>
internal sealed record Step(decimal? Max, string Unit, decimal Rate)
{
    /// <summary>The block in kWh per kW that this step lies inside, if any.</summary>
    public Step? Block { get; init; }

    public bool IsPerKw => Unit.StartsWith("kwh/", StringComparison.Ordinal) && Unit != "kwh/day";
}

/// <summary>The steps of one URDB period. Two periods with the same steps are equal.</summary>
internal sealed record Price(Step[] Steps)
{
    public static Price Free { get; } = new([new Step(null, "", 0)]);

    public bool IsFree => Steps.All(step => step.Rate == 0);

    /// <summary>Orders prices from cheap to dear.</summary>
    public (decimal First, decimal Last) Level => (Steps[0].Rate, Steps[^1].Rate);

    public bool Equals(Price? other) => other is not null && Steps.SequenceEqual(other.Steps);

    public override int GetHashCode() => Level.GetHashCode();
}

/// <summary>Reads a rate structure: a list of periods, each a list of tiers. People type these in, so slips are mended.</summary>
internal static class Prices
{
    public const int MaxPeriods = 600;

    /// <summary>The periods' tiers as written. The bulk download wraps each list in an object.</summary>
    public static Field[][] TiersOf(Field structure) => Array.ConvertAll(structure.Items(MaxPeriods), period => !period.IsObject
        ? period.Items(Limits.Tiers)
        : period.Get("rate", "adj").Exists
            ? [period]
            : period.Get("energyratetiers", "demandratetiers", "flatdemandtiers", "coincidentratetiers", "tiers")
                .Items(Limits.Tiers));

    /// <summary>Null for a period that states no price at all.</summary>
    public static Price? Of(Field[] tiers, Warnings warnings)
    {
        void Mended(Field tier, string what) => Warn(warnings, tier, what);
        tiers = Stated(tiers);
        if (!tiers.Any(tier => tier.Get("rate", "adj").Exists))
        {
            return null;
        }

        List<Step> steps = [];
        Step[] bounds = BoundsOf(tiers);
        foreach ((int index, Field tier) in tiers.Index())
        {
            (decimal? max, string unit, _) = bounds[index];
            bool isLast = index == tiers.Length - 1;
            if (!isLast && (max <= 0 || steps.Exists(step => step.Unit == unit && step.Max >= max)))
            {
                Mended(tier,
                    "ends at or below the tier before it, and was left out. Check the bounds against the utility's schedule.");
                continue;
            }

            if (isLast && max > 0 && steps.Count > 0 && max < 99_999)
            {
                Mended(tier, $"is the last tier but ends at {max}. Its price was kept for all usage above that.");
            }

            steps.Add(new Step(max, unit, RateOf(tier, warnings)));
            if (max is null && !isLast)
            {
                Mended(tier, "has no upper bound, so the tiers after it are never reached. They were left out.");
                break;
            }
        }

        steps[^1] = steps[^1] with { Max = null, Unit = "" };
        return new Price([.. steps.Where((step, index) => !RunsOn(step, steps.ElementAtOrDefault(index + 1)))]);
    }

    public static string UnitOf(Field unit) => unit.Text.Replace(" ", "").ToLowerInvariant();

    /// <summary>The tiers that say anything.</summary>
    public static Field[] Stated(Field[] tiers) => Array.FindAll(tiers, tier => tier.Exists && !tier.IsObject
        ? throw tier.Wrong("an object with a rate")
        : tier.Get("rate", "adj", "max").Exists);

    /// <summary>Each tier's bound, without its price. A tier without a unit has that of the tier before it.</summary>
    public static Step[] BoundsOf(Field[] tiers)
    {
        string unit = tiers.Select(tier => UnitOf(tier.Get("unit"))).FirstOrDefault(named => named != "", "");
        return Array.ConvertAll(tiers, tier =>
        {
            unit = tier.Get("unit").Exists ? UnitOf(tier.Get("unit")) : unit;
            return new Step(tier.Get("max").Number(isBound: true), unit, 0);
        });
    }

    /// <summary>A tier's rate with its adjustment. Null when it gives neither.</summary>
    public static decimal? Sum(Field tier) =>
        tier.Get("rate", "adj").Exists ? Field.Plain((tier.Get("rate").Number() ?? 0) + (tier.Get("adj").Number() ?? 0)) : null;

    public static decimal RateOf(Field tier, Warnings warnings)
    {
        decimal sum = Sum(tier) ?? 0;
        if (Sum(tier) is null)
        {
            Warn(warnings, tier, "has no price, and was taken as free.");
        }
        else if (sum < 0)
        {
            Warn(warnings, tier, $"has a price of {sum}. A tariff's prices cannot be negative, so it was taken as free.");
        }

        return sum <= Limits.Price
            ? Math.Max(0, sum)
            : throw new RefusalException(
                FaultCodes.OutOfRange, "This price is over a million dollars. Correct it.", tier.Pointer);
    }

    private static bool RunsOn(Step step, Step? next) => next?.Rate == step.Rate && (next.Max is null || next.Unit == step.Unit);

    private static void Warn(Warnings warnings, Field tier, string what) =>
        warnings.Add(UrdbCodes.RateMended, $"{tier.Pointer[1..]} {what}");
}
