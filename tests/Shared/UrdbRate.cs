using NetMetering.Engine;
using NetMetering.Importers.Urdb;

namespace NetMetering.Tests;

/// <summary>Writes URDB rates for tests. Their prices are illustrative.</summary>
internal static class UrdbRate
{
    public const string Flat = "'energyratestructure': [[{'rate': 0.1}]]";

    /// <summary>
    /// Both schedules of "energy" or "demand", from the period of a month (1 to 12), an hour and a weekend flag.
    /// </summary>
    public static string Schedules(string kind, Func<int, int, bool, int> period)
    {
        string Of(bool weekend) => List(Enumerable.Range(1, 12).Select(
            month => List(Enumerable.Range(0, 24).Select(hour => period(month, hour, weekend)))));
        return $"'{kind}weekdayschedule': {Of(false)}, '{kind}weekendschedule': {Of(true)}";
    }

    public static string List<T>(IEnumerable<T> items) => $"[{string.Join(',', items)}]";

    public static string JsonOf(params string[] fields) => $"{{{string.Join(", ", fields)}}}".Replace('\'', '"');

    public static Outcome<UrdbImport> Try(string json, string? label = null) =>
        UrdbReader.Read(new MemoryStream(Saved.Text(json)), new UrdbOptions { Label = label });

    public static UrdbImport Read(params string[] fields)
    {
        Outcome<UrdbImport> outcome = Try(JsonOf(fields));
        outcome.Faults.Should().BeEmpty();
        return outcome.Value!;
    }
}
