using NetMetering.Engine.Arithmetic;
using NetMetering.Engine.Programs;
using NetMetering.Engine.Validation;

namespace NetMetering.Engine.Reviews;

/// <summary>A rule with its place in the program file and the days on which it is in force.</summary>
internal sealed record Placed<T>(string Pointer, DaySpan Days, T Rule)
{
    public Placed<TPart> Part<TPart>(string field, TPart part) => new($"{Pointer}/{field}", Days, part);
}

/// <summary>A program file's rules, each once, however many of its versions keep them.</summary>
internal sealed class ProgramOutline
{
    public ProgramOutline(ProgramFile file)
    {
        (DateOnly From, BillingRules Rules)[] versions = [.. UtilityProgram.Versions(file)];
        Placed<BillingRules>[] plain = [.. versions.Select((version, index) => new Placed<BillingRules>(
            index == 0 ? "/billing" : $"/changes/{index - 1}",
            new DaySpan(version.From, index + 1 < versions.Length ? versions[index + 1].From.AddDays(-1) : DateOnly.MaxValue),
            version.Rules))];
        IEnumerable<Placed<BillingRules>> aggregated = file.Aggregation is { } changes
            ? plain.Select(version => version with { Pointer = "/aggregation", Rule = changes.ApplyTo(version.Rule) })
            : [];
        Versions = [.. plain, .. aggregated];
    }

    /// <summary>Oldest first, and then the same for aggregated meters.</summary>
    public Placed<BillingRules>[] Versions { get; }

    public IEnumerable<Placed<CreditRule>> Credits => Sections("credits", rules => rules.Credits)
        .SelectMany(list => list.Rule.Select((credit, index) => list.Part($"{index}", credit)));

    /// <summary>The price of every credit and of each of its locks.</summary>
    public IEnumerable<Placed<PriceRule>> Prices =>
        Sections<EarningRule>("exports", rules => rules.Exports)
            .Concat(Credits.Select(credit => new Placed<EarningRule>(credit.Pointer, credit.Days, credit.Rule)))
            .SelectMany(earning => (earning.Rule.Locks ?? []).Select((locked, index) => Lock(earning, locked, index))
                .Prepend(new Placed<PriceRule>(earning.Pointer, earning.Days, earning.Rule)));

    public IEnumerable<Placed<T>> Sections<T>(string field, Func<BillingRules, T?> section)
        where T : class => Versions.Where(version => section(version.Rule) is not null)
            .GroupBy(version => (object?)section(version.Rule), ReferenceEqualityComparer.Instance)
            .Select(same => new Placed<T>(
                $"{same.First().Pointer}/{field}",
                same.First().Days with { Last = same.Max(version => version.Days.Last) },
                (T)same.Key!));

    private static Placed<PriceRule> Lock(Placed<EarningRule> earning, LockedPrice locked, int index)
    {
        DateOnly last = locked.InterconnectedThrough is { } day && day < Limits.LastDate
            ? Anniversaries.Eve(day, locked.Years)
            : DateOnly.MaxValue;
        return new(
            $"{earning.Pointer}/locks/{index}", earning.Days.Within(new(locked.InterconnectedFrom ?? default, last)), locked);
    }
}
