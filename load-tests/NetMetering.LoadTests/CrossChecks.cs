using System.Globalization;
using System.Text.RegularExpressions;

namespace NetMetering.LoadTests;

/// <summary>
/// The same calls by wrk and h2load, which take less of the shared cores than our driver but check only statuses.
/// </summary>
internal static partial class CrossChecks
{
    // wrk goes round the requests in a file, one to a line.
    private const string Script = """
        local requests, number = {}, 0
        init = function(args)
          for line in io.lines(args[1]) do
            requests[#requests + 1] = wrk.format("POST", nil, { ["Content-Type"] = "application/json" }, line)
          end
        end
        request = function() number = number % #requests + 1 return requests[number] end
        """;

    [GeneratedRegex(@"Requests/sec:\s+(?<rate>[\d.]+)|(?<rate>[\d.]+) req/s,")]
    private static partial Regex Rate { get; }

    [GeneratedRegex(@"(?:3xx responses:|connect|read|write|timeout) (?<count>\d+)|(?<count>\d+) (?:failed|errored),")]
    private static partial Regex Failures { get; }

    public static async Task MeasureAsync(Run run)
    {
        if (!Child.IsInstalled("wrk") || !Child.IsInstalled("h2load"))
        {
            run.Skipped.Add("The cross-checks need wrk and h2load.");
            return;
        }

        using var folder = new Scratch();
        using Service service = await Service.StartAsync();
        string seconds = $"{Math.Ceiling(run.Stretch.TotalSeconds)}", script = folder.Write("post.lua", Script);
        (string Name, string[] Command)[] checks =
        [
            ("/health/live, by wrk", Wrk("/health/live", 64)),
            ("Bill, REST, by wrk", [.. Wrk("/v1/bills", 64), .. Posting("bills", run.Work.JsonBills)]),
            ("Hourly year, REST, by wrk", [.. Wrk("/v1/settlements", 16), .. Posting("years", run.Work.JsonYears)]),
            ("Bill, gRPC, by h2load", H2load("ComputeBill", 16, run.Work.GrpcBills)),
            ("Hourly year, gRPC, by h2load", H2load("ComputeSettlement", 4, run.Work.GrpcYears)),
        ];
        double health = 0;
        foreach ((string name, string[] command) in checks)
        {
            List<Result> rounds = [];
            for (int round = run.IsQuick ? 0 : -1; round <= run.Rounds; round++)
            {
                run.Show($"{name}: {(round < 1 ? "warming up" : $"round {round} of {run.Rounds}")}");
                using var tool = new Child(command[0], command[1..]);
                rounds.Add(Parse(name, await tool.OutputAsync()));
            }

            Result median = rounds.TakeLast(run.Rounds).OrderBy(round => round.Rate).ElementAt(run.Rounds / 2);
            health = health > 0 ? health : median.Rate;
            run.Add(median with
            {
                Errors = rounds.Sum(round => round.Errors),
                Remark = name.StartsWith("Bill", StringComparison.Ordinal) ? $"{median.Rate / health:0%} of health" : "",
            });
        }

        string[] Wrk(string path, int connections) =>
            ["wrk", "-t1", $"-c{connections}", $"-d{seconds}s", $"{new Uri(service.Rest, path)}"];

        string[] Posting(string name, List<Call> calls) =>
            ["-s", script, "--", folder.Write(name, [.. calls.SelectMany(call => call.Request.Append((byte)'\n'))])];

        // h2load can send only one body, so it gets the one with the median answer.
        string[] H2load(string call, int streams, List<Call> calls) =>
        [
            "h2load", "-t1", "-c4", $"-m{streams}", $"-D{seconds}", "-H", "content-type: application/grpc", "-H", "te: trailers",
            "-d", folder.Write(call, calls.OrderBy(each => each.Answer.Length).ElementAt(calls.Count / 2).Request),
            $"{new Uri(service.Grpc, Service.Calls + call)}",
        ];
    }

    private static Result Parse(string name, string output) => Rate.Match(output) is { Success: true } rate
        ? new Result(name, double.Parse(rate.Groups["rate"].Value, CultureInfo.InvariantCulture),
            Failures.Matches(output).Sum(failures => long.Parse(failures.Groups["count"].Value, CultureInfo.InvariantCulture)))
        : throw new InvalidOperationException($"{name} gave no rate:\n{output}");
}
