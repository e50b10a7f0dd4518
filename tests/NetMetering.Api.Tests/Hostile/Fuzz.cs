namespace NetMetering.Api.Tests.Hostile;

/// <summary>Random tests are short and repeatable. FUZZ_SEED gives another run, and FUZZ_SCALE multiplies its length.</summary>
internal static class Fuzz
{
    public static int Seed { get; } = Setting("FUZZ_SEED");

    public static int Scale { get; } = Setting("FUZZ_SCALE");

    /// <summary>Each round has its own generator, so that its number is enough to find a failure again.</summary>
    public static IEnumerable<(int Round, Random Random)> Rounds(int count) =>
        Enumerable.Range(0, count * Scale).Select(round => (round, new Random(unchecked((Seed * 1_000_003) + round))));

    public static T Pick<T>(this Random random, params IReadOnlyList<T> choices) => choices[random.Next(choices.Count)];

    public static string Short(string text) => text.Length > 1_500 ? $"{text[..1_500]}..." : text;

    /// <summary>Fails once, with the first few findings, so that one run shows more than one fault.</summary>
    public static void ShouldBeNone(this List<string> findings) =>
        Assert.True(findings.Count == 0, $"{findings.Count} findings with seed {Seed}:\n{string.Join('\n', findings.Take(25))}");

    private static int Setting(string name) => int.TryParse(Environment.GetEnvironmentVariable(name), out int value) ? value : 1;
}
