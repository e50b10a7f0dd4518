using HdrHistogram;

namespace NetMetering.LoadTests;

/// <summary>One request a call: the highest rate, and then the latency at half of it.</summary>
internal static class SingleCalls
{
    public const string Bill = "Bill, REST";

    public static async Task MeasureAsync(Run run)
    {
        using Service service = await Service.StartAsync();
        using Caller rest = new(service.Rest, isGrpc: false), grpc = new(service.Grpc, isGrpc: true);
        (string Name, Scenario Scenario, int Callers)[] scenarios =
        [
            ("/health/live", rest.Liveness, 64),
            (Bill, rest.Of("/v1/bills", run.Work.JsonBills), 64),
            ("Bill, gRPC", grpc.Of(Service.Calls + "ComputeBill", run.Work.GrpcBills), 64),
            ("Hourly year, REST", rest.Of("/v1/settlements", run.Work.JsonYears), 16),
            ("Hourly year, gRPC", grpc.Of(Service.Calls + "ComputeSettlement", run.Work.GrpcYears), 16),
        ];

        // The scenarios take turns, so that a noisy minute falls on them all. The first round only warms up.
        List<(string Name, int Round, double Rate, long Errors)> turns = [];
        for (int round = 0; round <= run.Rounds; round++)
        {
            foreach ((string name, Scenario scenario, int callers) in scenarios)
            {
                run.Show($"{name}: {(round == 0 ? "warming up" : $"round {round} of {run.Rounds}")}");
                (double rate, long errors) =
                    await Pace.FlatOutAsync(scenario, callers, round == 0 ? 2 * run.Stretch : run.Stretch);
                turns.Add((name, round, rate, errors));
            }
        }

        foreach ((string name, Scenario scenario, _) in scenarios)
        {
            run.Show($"{name}: latency at half load");
            (HistogramBase latencies, long errors) = await Pace.AtRateAsync(scenario, Median(name) / 2, 2 * run.Stretch);
            run.Add(new Result(name, Median(name), errors + turns.Where(turn => turn.Name == name).Sum(turn => turn.Errors))
            {
                P50Milliseconds = latencies.GetValueAtPercentile(50) / 1000.0,
                P99Milliseconds = latencies.GetValueAtPercentile(99) / 1000.0,
                PeakBytes = service.Process.PeakBytes,
                Remark = name.StartsWith("Bill", StringComparison.Ordinal)
                    ? $"{Median(name) / Median(scenarios[0].Name):0%} of health" : "",
            });
        }

        double Median(string name) =>
            turns.Where(turn => turn.Name == name && turn.Round > 0).Select(turn => turn.Rate).Order().ElementAt(run.Rounds / 2);
    }
}
