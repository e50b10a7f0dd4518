using NetMetering.Engine.Charges;
using NetMetering.Engine.Ledgers;
using NetMetering.Engine.Tariffs;
using NodaTime;

namespace NetMetering.Engine.Programs;

/// <summary>A program whose file has passed <see cref="ProgramCheck"/>, with its tariffs and tables.</summary>
internal sealed record UtilityProgram
{
    private readonly RuleSet[] _rules;
    private readonly RuleSet[]? _aggregatedRules;

    /// <param name="id">Its folder's name.</param>
    /// <param name="file">Its program file.</param>
    /// <param name="hourlyTables">Holds every table that the file names in <c>hourlyTable</c>.</param>
    public UtilityProgram(string id, ProgramFile file, IReadOnlyDictionary<string, HourlyPrices> hourlyTables)
    {
        (Id, File, HourlyTables, Zone) = (id, file, hourlyTables, DateTimeZoneProviders.Tzdb[file.TimeZone]);
        _rules = Compile(rules => rules);
        _aggregatedRules = file.Aggregation is { } changes ? Compile(changes.ApplyTo) : null;
        UsesAvoidedCosts = AllRules.Any(rules => rules.Needs.AvoidedCosts);
    }

    public string Id { get; }

    public ProgramFile File { get; }

    public DateTimeZone Zone { get; }

    public IReadOnlyDictionary<string, HourlyPrices> HourlyTables { get; }

    /// <summary>Whether any version of its rules does.</summary>
    public bool UsesAvoidedCosts { get; }

    /// <summary>The tariffs that it may bill on, by their catalog id.</summary>
    public IReadOnlyDictionary<string, RateSchedule> Tariffs { get; init; } = new Dictionary<string, RateSchedule>();

    public string? DefaultTariffId { get; init; }

    public RateTables Tables { get; init; } = RateTables.None;

    public IReadOnlyList<CapacityRow> Capacity { get; init; } = [];

    /// <summary>Components that a selector may name although no line has them, as when an estimate leaves out the fees.</summary>
    public IReadOnlyList<string> IdleComponents { get; init; } = [];

    /// <summary>Every version of its rules, for single and for aggregated meters.</summary>
    public IEnumerable<RuleSet> AllRules => _rules.Concat(_aggregatedRules ?? []);

    /// <summary>The credits that have a balance of their own in any version of its rules, each once.</summary>
    public IEnumerable<Credit> OwnCredits => AllRules.SelectMany(rules => rules.Credits)
        .Where(credit => credit.Account.Kind == BalanceKind.Credit).DistinctBy(credit => credit.Account.Key);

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

    private RuleSet[] Compile(Func<BillingRules, BillingRules> change)
    {
        List<RuleSet> compiled = [];
        foreach ((DateOnly from, BillingRules rules) in Versions(File))
        {
            compiled.Add(new RuleSet(from, change(rules), compiled.LastOrDefault(), HourlyTables));
        }

        return [.. compiled];
    }
}

/// <summary>The figures that the cap is measured against, from a day until the next row's.</summary>
internal sealed record CapacityRow(DateOnly AsOf, CapacityFigures Figures, bool Illustrative);
