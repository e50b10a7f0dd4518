using NetMetering.Importers.MeterData.Channels;
using NetMetering.Importers.Tables;

namespace NetMetering.Importers.MeterData.Vocabulary;

/// <summary>All the vocabulary for the parts of a flow: time-of-use periods, tiers and phases.</summary>
internal static class PartWords
{
    // A period's name reaches the answer, so longer text, which may be a name or an address, is not taken for one.
    private const int MostWordsInPeriod = 3;
    private const int LongestPeriodName = 30;

    // Longer names come first, since "off peak" also holds "peak".
    private static readonly (string Name, string[] Spellings)[] Periods =
    [
        ("super-off-peak", ["super off peak", "super offpeak", "superoffpeak"]),
        ("off-peak", ["off peak", "offpeak", "off pk", "non peak"]),
        ("mid-peak", ["mid peak", "midpeak", "mid pk", "semi peak"]),
        ("partial-peak", ["partial peak", "part peak"]),
        ("critical-peak", ["critical peak"]),
        ("super-peak", ["super peak"]),
        ("peak", ["on peak", "onpeak", "on pk", "peak"]),
        ("shoulder", ["shoulder"]),
        ("overnight", ["overnight", "ultra low"]),
        ("night", ["night", "nighttime"]),
        ("day", ["daytime"]),
    ];

    // Alone, "Day (kWh)" is all of a day's energy.
    private static readonly string[] PeriodsBesideOthers =
        ["day", "morning", "afternoon", "evening", "weekday", "weekend", "holiday", "critical", "super"];

    private static readonly string[] Seasons = ["summer", "winter"];
    private static readonly string[] NumberedPeriods = ["tou", "tariff", "rate", "t"];
    private static readonly string[] NumberedTiers = ["tier", "step"];
    private static readonly string[] NumberedPhases = ["mains", "phase", "leg", "l"];

    public static IEnumerable<string> All =>
    [
        .. Periods.SelectMany(period => period.Spellings), .. PeriodsBesideOthers, .. Seasons, .. NumberedPeriods,
        .. NumberedTiers, .. NumberedPhases,
    ];

    public static Part? PartOf(Words words)
    {
        string? period = Array.Find(Periods, one => words.Has(one.Spellings)).Name ?? Numbered(words, NumberedPeriods, "tou-");
        string? unsure = words.Has("total", "all") ? null : Array.Find(PeriodsBesideOthers, word => words.Has(word));
        string? tier = Numbered(words, NumberedTiers, "tier ")
            ?? (words.Has("over baseline", "above baseline") ? "over baseline" : words.Has("baseline") ? "baseline" : null);
        string? phase = Numbered(words, NumberedPhases, "phase ");
        string? season = Array.Find(Seasons, word => words.Has(word));
        string name = string.Join(' ', new[] { season, unsure, period, tier, phase }.OfType<string>().Distinct());
        return period is not null
            ? new Part(Division.TimeOfUse, name, period) { MayMeanHighest = period == "peak" && !words.Has("on", "onpeak") }
            : tier is not null ? new Part(Division.Tier, name, null)
            : phase is not null ? new Part(Division.Phase, name, null)
            : unsure is not null ? new Part(Division.TimeOfUse, name, unsure, NeedsSibling: true)
            : null;
    }

    /// <summary>Whether a column names each row's time-of-use period.</summary>
    public static bool IsPeriodHeading(Words heading) => heading.Unit is null && PartOf(heading) is null
        && heading.Has("tou", "time of use", "rate period", "tariff period") && !heading.Has("usage", "consumption");

    /// <summary>Under such a heading, any short name or code is a period.</summary>
    public static Part? PeriodOf(Words cell) => cell.All switch
    {
        _ when PartOf(cell) is { } known => known with { NeedsSibling = false, MayMeanHighest = false },
        _ when cell.Has("total", "all", "none", "n a") => null,
        [{ Length: 1 } code] => Period($"tou-{code}"),
        ["on"] => Period("peak"),
        ["off" or "mid"] => Period($"{cell}-peak"),
        { Length: > 0 and <= MostWordsInPeriod } when cell.ToString().Length <= LongestPeriodName =>
            Period(string.Join('-', cell.All)),
        _ => null,
    };

    public static Part Period(string name) => new(Division.TimeOfUse, name, name);

    /// <summary>A part such as T1, Tier 2 or Mains A.</summary>
    private static string? Numbered(Words words, string[] leads, string prefix) => words.All.Zip(words.All.Skip(1))
        .Where(pair => leads.Contains(pair.First) && pair.Second is [(>= '1' and <= '9') or (>= 'a' and <= 'd')])
        .Select(pair => prefix + pair.Second).FirstOrDefault();
}
