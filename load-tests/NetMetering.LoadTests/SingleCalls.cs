using HdrHistogram;

namespace NetMetering.LoadTests;

/// <summary>One request a call: the highest rate, and then the latency at half of it.</summary>
internal static class SingleCalls
{
    public const string Bill = "Bill, REST";

    private static readonly Kind[] Kinds =
    [
        new("/health/live", IsGrpc: false, Callers: 64, (caller, _) => caller.Liveness),
        new(Bill, IsGrpc: false, Callers: 64, (caller, work) => caller.Of(Workload.BillRoute, work.JsonBills)),
        new("Bill, gRPC", IsGrpc: true, Callers: 64, (caller, work) => caller.Of(Workload.BillCall, work.GrpcBills)),
        new("Hourly year, REST", IsGrpc: false, Callers: 16, (caller, work) => caller.Of(Workload.YearRoute, work.JsonYears)),
        new("Hourly year, gRPC", IsGrpc: true, Callers: 16, (caller, work) => caller.Of(Workload.YearCall, work.GrpcYears)),
    ];

    public static async Task MeasureAsync(Run run)
    {
        using Contenders services = await Contenders.StartAsync(run.Builds);
        Rounds[][] rounds = await services.TakeTurnsAsync(run, warmUps: run.Rounds, [.. Kinds.Select(kind => new Trial(
            kind.Name, service =>
                kind.DriveAsync(service, scenario => Pace.FlatOutAsync(scenario, kind.Callers, run.Stretch))))]);
        foreach ((Kind kind, Rounds[] each) in Kinds.Zip(rounds))
        {
            run.Show($"{kind.Name}: latency at half load");
            (HistogramBase latencies, long errors) =
                await kind.DriveAsync(services.Ours, scenario => Pace.AtRateAsync(scenario, each[0].Rate / 2, 2 * run.Stretch));
            Result result = each[0].ToResult(kind.Name, each.ElementAtOrDefault(1));
            run.Add(result with
            {
                Errors = result.Errors + errors,
                P50Milliseconds = latencies.GetValueAtPercentile(50) / 1000.0,
                P99Milliseconds = latencies.GetValueAtPercentile(99) / 1000.0,
                Remark = ShareOfHealth(kind.Name, each, rounds[0]),
            });
        }
    }

    public static string ShareOfHealth(string name, Rounds[] bills, Rounds[] health) =>
        !name.StartsWith("Bill", StringComparison.Ordinal) ? ""
        : $"{bills[0].Times(health[0]):0%} of health" + (bills.Length > 1 ? $"; the other {bills[1].Times(health[1]):0%}" : "");

    private sealed record Kind(string Name, bool IsGrpc, int Callers, Func<Caller, Workload, Scenario> ScenarioOf)
    {
        public async Task<T> DriveAsync<T>(Contender contender, Func<Scenario, Task<T>> pace)
        {
            using var caller = new Caller(IsGrpc ? contender.Service.Grpc : contender.Service.Rest, IsGrpc);
            return await pace(ScenarioOf(caller, contender.Work));
        }
    }
}
