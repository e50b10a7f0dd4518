using NetMetering.Engine.Tariffs;
using NodaTime;

namespace NetMetering.Engine.Programs;

/// <summary>A program whose file has passed <see cref="ProgramCheck"/>, with its tariffs and tables.</summary>
internal sealed class UtilityProgram(
    string id,
    ProgramFile file,
    IReadOnlyDictionary<string, RateSchedule> tariffs,
    AvoidedCostTable avoidedCosts,
    IReadOnlyList<CapacityRow> capacity)
{
    private readonly RuleSet[] _rules = [.. Versions(file).Select(version => new RuleSet(version.From, version.Rules))];

    private readonly RuleSet[]? _aggregatedRules = file.Aggregation is { } changes
        ? [.. Versions(file).Select(version => new RuleSet(version.From, changes.ApplyTo(version.Rules)))]
        : null;

    public string Id { get; } = id;

    public ProgramFile File { get; } = file;

    public DateTimeZone Zone { get; } = DateTimeZoneProviders.Tzdb[file.TimeZone];

    /// <summary>The tariffs that it may bill on, by their catalog id.</summary>
    public IReadOnlyDictionary<string, RateSchedule> Tariffs { get; } = tariffs;

    public string? DefaultTariffId { get; init; }

    public AvoidedCostTable AvoidedCosts { get; } = avoidedCosts;

    public IReadOnlyList<CapacityRow> Capacity { get; } = capacity;

    /// <summary>Each version of the billing rules, oldest first.</summary>
    public static IEnumerable<(DateOnly From, BillingRules Rules)> Versions(ProgramFile file)
    {
        BillingRules rules = file.Billing;
        yield return (DateOnly.MinValue, rules);
        foreach (DatedRules change in file.Changes ?? [])
        {
            yield return (change.From, rules = change.ApplyTo(rules));
        }
    }

    /// <summary>The rules for a period that starts on this day.</summary>
    public RuleSet RulesOn(DateOnly day, bool aggregated = false) => RulesThrough(day, aggregated)[^1];

    /// <summary>The versions that have come into force by this day, oldest first.</summary>
    public ReadOnlySpan<RuleSet> RulesThrough(DateOnly day, bool aggregated)
    {
        RuleSet[] versions = aggregated ? _aggregatedRules ?? _rules : _rules;
        int index = versions.Length - 1;
        while (versions[index].From > day)
        {
            index--;
        }

        return versions.AsSpan(0, index + 1);
    }

    public DateOnly DayAt(Instant now) => now.InZone(Zone).Date.ToDateOnly();
}

/// <summary>The figures that the cap is measured against, from a day until the next row's.</summary>
internal sealed record CapacityRow(DateOnly AsOf, CapacityFigures Figures, bool Illustrative);
