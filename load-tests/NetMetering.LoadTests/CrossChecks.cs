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
        using Contenders services = await Contenders.StartAsync(run.Builds);
        string seconds = $"{Math.Ceiling(run.Stretch.TotalSeconds)}", script = folder.Write("post.lua", Script);
        Trial[] trials =
        [
            Wrk("/health/live", "/health/live", 64),
            Wrk("Bill, REST", Workload.BillRoute, 64, Posting("bills", run.Work.JsonBills)),
            Wrk("Hourly year, REST", Workload.YearRoute, 16, Posting("years", run.Work.JsonYears)),
            H2load("Bill, gRPC", Workload.BillCall, 16, Typical("bill", run.Work.GrpcBills)),
            H2load("Hourly year, gRPC", Workload.YearCall, 4, Typical("year", run.Work.GrpcYears)),
        ];
        Rounds[][] rounds = await services.TakeTurnsAsync(run, warmUps: run.Rounds, trials);
        foreach ((Trial trial, Rounds[] each) in trials.Zip(rounds))
        {
            run.Add(each[0].ToResult(trial.Name, each.ElementAtOrDefault(1)) with
            {
                Remark = SingleCalls.ShareOfHealth(trial.Name, each, rounds[0]),
            });
        }

        Trial Wrk(string name, string path, int connections, params string[] more) => new($"{name}, by wrk", each =>
            RateAsync("wrk", ["-t1", $"-c{connections}", $"-d{seconds}s", $"{new Uri(each.Service.Rest, path)}", .. more]));

        Trial H2load(string name, string call, int streams, string body) => new($"{name}, by h2load", each => RateAsync(
            "h2load", "-t1", "-c4", $"-m{streams}", $"-D{seconds}", "-H", "content-type: application/grpc", "-H", "te: trailers",
            "-d", body, $"{new Uri(each.Service.Grpc, call)}"));

        string[] Posting(string name, Call[] calls) =>
            ["-s", script, "--", folder.Write(name, [.. calls.SelectMany(call => call.Request.Append((byte)'\n'))])];

        // h2load can send only one body, so it gets the one with the median answer.
        string Typical(string name, Call[] calls) =>
            folder.Write(name, calls.OrderBy(each => each.Answer.Length).ElementAt(calls.Length / 2).Request);
    }

    private static async Task<(double Rate, long Errors)> RateAsync(string program, params string[] arguments)
    {
        using var tool = new Child(program, arguments);
        string output = await tool.OutputAsync();
        return Rate.Match(output) is { Success: true } rate
            ? (double.Parse(rate.Groups["rate"].Value, CultureInfo.InvariantCulture),
                Failures.Matches(output).Sum(found => long.Parse(found.Groups["count"].Value, CultureInfo.InvariantCulture)))
            : throw new InvalidOperationException($"{program} gave no rate:\n{output}");
    }
}
