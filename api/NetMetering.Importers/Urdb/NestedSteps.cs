using NetMetering.Importers.Tables;

namespace NetMetering.Importers.Urdb;

/// <summary>
/// Reads steps in kWh inside a block in kWh per kW, as NREL's System Advisor Model (SAM) does: the block's tier is only a
/// heading, and each step after it ends at its own bound or at the block's, whichever comes first.
/// </summary>
internal static class NestedSteps
{
    /// <summary>Null for a price that has tiers of one kind only, or that a catalog keeps billing in the order listed.</summary>
    public static Price? Of(Field[] tiers, UrdbUse use, Warnings warnings)
    {
        tiers = Prices.Stated(tiers);
        Step[] bounds = Prices.BoundsOf(tiers);
        if (!bounds.Any(step => step is { IsPerKw: true, Max: > 0 }) || bounds.SkipLast(1).All(step => step.IsPerKw))
        {
            return null;
        }

        // The first step without a bound takes the rest of the block.
        int end = 1;
        while (end < bounds.Length && !bounds[end].IsPerKw && bounds[end - 1].Max is not null)
        {
            end++;
        }

        if (!IsOneBlockOfSteps(bounds[0], bounds[1..end], bounds[end..]) || Prices.Of(tiers[end..], warnings) is not { } beyond)
        {
            return Unclear(tiers[0], use, warnings);
        }

        Step block = bounds[0];
        Step[] steps = [.. bounds[1..end].Zip(tiers[1..end], (step, tier) =>
            (step.Max is null ? block : step with { Block = block }) with { Rate = Prices.RateOf(tier, warnings) })];
        if (Prices.Sum(tiers[0]) is not (null or 0) and var heading && heading != steps[0].Rate)
        {
            warnings.Add(UrdbCodes.Approximated, $"{tiers[0].Pointer[1..]} heads a block of steps in kWh. Its own price of "
                + $"{heading} was left out, as in NREL's SAM.");
        }

        if (steps[^1].Block is not null)
        {
            warnings.Add(UrdbCodes.Approximated, $"{tiers[end - 1].Pointer[1..]} is its block's last step, but ends at "
                + $"{steps[^1].Max} kWh. More kWh take the next block's price, as in NREL's SAM.");
        }

        return new Price([.. steps, .. beyond.Steps]);
    }

    /// <summary>
    /// Steps in a later block are not read: some utilities count them from the block's start, and SAM from zero.
    /// </summary>
    private static bool IsOneBlockOfSteps(Step block, Step[] steps, Step[] beyond) =>
        block is { IsPerKw: true, Max: > 0 } && steps.Length > 0 && beyond.Length > 0
        && steps.Zip(steps.Select(step => step.Max).Prepend(0)).All(pair => !(pair.First.Max <= pair.Second))
        && beyond.SkipLast(1).All(step => step.Unit == block.Unit && step.Max > block.Max);

    private static Price? Unclear(Field first, UrdbUse use, Warnings warnings)
    {
        const string Cause = "One price has tiers in kWh and tiers in kWh per kW, and does not show which lie inside which.";
        if (use == UrdbUse.Import)
        {
            throw new RefusalException(UrdbCodes.UnclearTiers,
                $"{Cause} Write its tariff by hand from the utility's schedule, with 'withinKwhPerKw' for a step inside a block.",
                first.Pointer);
        }

        warnings.Add(UrdbCodes.Approximated,
            $"{Cause} They fill in the order listed, which may bill wrongly. Write its tariff by hand.");
        return null;
    }
}
