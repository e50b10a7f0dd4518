namespace NetMetering.Engine.Estimates.Proposals;

/// <summary>Decides how much production is used as it is made, and so what the meter would read.</summary>
internal sealed class SelfConsumption(SiteLoad site, ProposedSystem system)
{
    private const decimal DefaultDaytimePercent = 50;

    private readonly decimal _daytimePercent = site.DaytimePercent ?? DefaultDaytimePercent;

    public bool IsModelled => site.Intervals is null && system.SelfConsumptionPercent is null;

    public string Description =>
        system.SelfConsumptionPercent is { } percent
            ? $"As given, {percent}% of each month's production is used on site as it is made, up to the month's load."
        : IsModelled
            ? "Monthly totals do not show how much production is used on site as it is made. Each month it is taken to be "
                + $"P × D / (P + D), where P is the production and D is the load in daylight: {_daytimePercent}% of the whole."
        : "Production is set against the load in each interval. What is left of either crosses the meter.";

    /// <summary>For totals over a day or more, which do not show the hours.</summary>
    public static decimal UsedKwh(
        ProposedSystem system, decimal load, decimal production, decimal daytimePercent = DefaultDaytimePercent)
    {
        if (system.SelfConsumptionPercent is { } percent)
        {
            return Math.Min(load, production * percent / 100);
        }

        // A small system is used almost whole, and no system covers more than the daytime load.
        decimal daytime = load * daytimePercent / 100;
        return production == 0
            ? 0
            : Math.Min(Energy.ToWattHours(production * daytime / (production + daytime)), Math.Min(load, production));
    }

    public (long[] Imports, long[] Exports) Meter(YearGrid grid, long[] load, long[] production)
    {
        long[] imports = new long[load.Length], exports = new long[load.Length], both = new long[load.Length];
        for (int slot = 0; slot < load.Length; slot++)
        {
            both[slot] = Math.Min(load[slot], production[slot]);
            (imports[slot], exports[slot]) = (load[slot] - both[slot], production[slot] - both[slot]);
        }

        for (int month = 0; month < 12; month++)
        {
            Range slots = grid.SlotsOf(month);
            if (UsedKwh(grid.KwhIn(month, load), grid.KwhIn(month, production)) is { } used)
            {
                long overstated = Energy.Sum(both.AsSpan(slots)) - Energy.ToMicro(used);
                Adjust(overstated, both.AsSpan(slots), imports.AsSpan(slots), exports.AsSpan(slots));
            }
        }

        return (imports, exports);
    }

    /// <summary>Moves the month's readings to the wanted total, and keeps the hours that they fall in.</summary>
    private static void Adjust(long overstated, ReadOnlySpan<long> both, Span<long> imports, Span<long> exports)
    {
        long[] toImports = Energy.Apportion(Math.Abs(overstated), overstated > 0 ? both : imports);
        long[] toExports = overstated > 0 ? toImports : Energy.Apportion(-overstated, exports);
        for (int slot = 0; slot < both.Length; slot++)
        {
            imports[slot] += Math.Sign(overstated) * toImports[slot];
            exports[slot] += Math.Sign(overstated) * toExports[slot];
        }
    }

    /// <summary>Null where the intervals themselves decide.</summary>
    private decimal? UsedKwh(decimal load, decimal production) =>
        site.Intervals is null || system.SelfConsumptionPercent is not null
            ? UsedKwh(system, load, production, _daytimePercent)
            : null;
}
