using System.Diagnostics;
using System.Globalization;

namespace NetMetering.LoadTests;

/// <summary>What one scenario measured. Its rate is of requests, or of a batch's items, a second.</summary>
internal sealed record Result(string Scenario, double Rate, long Errors)
{
    public double? P50Milliseconds { get; init; }

    public double? P99Milliseconds { get; init; }

    public long? PeakBytes { get; init; }

    /// <summary>This build's rate over the other's, where the run has another.</summary>
    public double? TimesTheOther { get; init; }

    public long? OtherPeakBytes { get; init; }

    public bool MissesTarget { get; init; }

    public string Remark { get; init; } = "";
}

/// <summary>One run: its bounds, its requests, its results so far and its progress display.</summary>
internal sealed class Run(bool isQuick)
{
    private readonly long _started = Stopwatch.GetTimestamp();
    private readonly long[] _ticksAtStart = ProcessorTicks();

    /// <summary>A quick run shows that everything works; its figures mean little.</summary>
    public bool IsQuick => isQuick;

    public TimeSpan Stretch => TimeSpan.FromSeconds(isQuick ? 0.3 : 2);

    public int Rounds => isQuick ? 1 : 3;

    public int BatchItems => isQuick ? 20_000 : 1_000_000;

    public int Accounts => isQuick ? 1_000 : 20_000;

    public Workload Work => field ??= Workload.Of(Population.Bills(Accounts), ShippedCatalog.Snapshot, years: isQuick ? 7 : 140);

    /// <summary>This build, and then the one that it is compared with, if there is one.</summary>
    public List<Build> Builds => field ??= [new Build(Repository.Root, Work)];

    public List<Result> Results { get; } = [];

    public List<string> Skipped { get; } = [];

    /// <summary>The share of the cores' time that a virtual machine's host has taken. Null where Linux does not tell.</summary>
    public double? Stolen =>
        ProcessorTicks().Zip(_ticksAtStart, (now, before) => now - before).ToArray() is [.., var stolen] ticks
            ? (double)stolen / ticks.Sum()
            : null;

    public async Task CompareWithAsync(string checkout)
    {
        Show("Taking the other build's answers");
        using Service service = await Service.StartFromAsync(checkout);
        Builds.Add(new Build(checkout, await Work.AsAnsweredByAsync(service)));
    }

    public void Show(string step)
    {
        string line = $"[{Stopwatch.GetElapsedTime(_started):mm\\:ss}] {step}";
        Console.Error.Write(Console.IsErrorRedirected ? line + "\n" : $"\r{line,-100}\r");
    }

    public void Add(Result result)
    {
        Results.Add(result);
        Show($"{result.Scenario}: {result.Rate:N0} a second, {result.Errors} errors");
    }

    private static long[] ProcessorTicks() => File.Exists("/proc/stat")
        ? [.. File.ReadLines("/proc/stat").First().Split(' ', StringSplitOptions.RemoveEmptyEntries)[1..9]
            .Select(ticks => long.Parse(ticks, CultureInfo.InvariantCulture))]
        : [];
}
