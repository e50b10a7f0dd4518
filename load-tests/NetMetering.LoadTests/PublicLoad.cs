using System.Collections.Concurrent;
using System.Text;
using Google.Protobuf;
using HdrHistogram;

namespace NetMetering.LoadTests;

/// <summary>Bills on a replica whose public routes are flooded. They must keep half their rate, and a p99 under 50 ms.</summary>
internal static class PublicLoad
{
    private const long HeapBytes = 768 << 20;
    private const double LeastPartOfRate = 0.5;
    private const double MostP99Milliseconds = 50;
    private const int BillCallers = 64;
    private const int MostExtraStretches = 20;
    private const int EnhanceYourCalm = 0xB;
    private const string Answered = "answered", Busy = "busy";

    public static async Task MeasureAsync(Run run)
    {
        using Service service = await Service.StartAsync(HeapBytes, "--Access:Anonymous=public");
        using Caller billing = new(service.Rest, isGrpc: false);
        Scenario bill = billing.Of("/v1/bills", run.Work.JsonBills);
        Flood estimates = new("/v1/estimates", Encoding.UTF8.GetBytes(HeavyRequests.Estimate()), Callers: 8, "200");
        byte[] paddedZip = HeavyRequests.PaddedXmlZip(run.IsQuick ? 20 : 500);
        Flood paddedZips = Import(paddedZip, callers: 8, "grpc 3");
        Flood nestedZips = Import(HeavyRequests.ZippedAgain(paddedZip), callers: 8, "grpc 3");
        Flood tenYears = Import(HeavyRequests.TenYearZip(), callers: 5, "grpc 0");
        Flood largeBodies = new("/v1/eligibility", Encoding.UTF8.GetBytes($"{new string(' ', 30 << 20)}{{}}"), Callers: 8, "400");
        Flood lookUps = new("/v1/tariffs", null, Callers: 800, "200");
        (string Name, Flood[] Floods)[] loads =
        [
            ("8 heavy estimates", [estimates]),
            ("8 padded zips", [paddedZips]),
            ("8 nested zips", [nestedZips]),
            ("5 ten-year imports", [tenYears]),
            ("8 bodies of 30 MiB", [largeBodies]),
            ("800 catalog readers", [lookUps]),
            ("all of these", [estimates, paddedZips, tenYears, largeBodies, lookUps]),
        ];

        run.Show("Bills beside public load: warming up");
        for (int round = 0; round < run.Rounds; round++)
        {
            await Pace.FlatOutAsync(bill, BillCallers, run.Stretch);
            await service.Process.IdlesAsync();
        }

        foreach ((string name, Flood[] floods) in loads)
        {
            run.Show($"Bills beside {name}");
            run.Add(await MeasureAsync(run, service, bill, $"Bill beside {name}", floods));
        }
    }

    private static async Task<Result> MeasureAsync(Run run, Service service, Scenario bill, string name, Flood[] floods)
    {
        // The rate alone is taken afresh each time, so that a noisy minute falls on both figures.
        (double rateAlone, long errorsAlone) = await Pace.FlatOutAsync(bill, BillCallers, run.Stretch);
        using var stop = new CancellationTokenSource();
        ConcurrentDictionary<string, long> outcomes = new() { [Answered] = 0 };
        Task flooding = Task.WhenAll(floods.Select(flood => flood.RunAsync(service, outcomes, stop.Token)));
        (double rate, long errors) = await Pace.FlatOutAsync(bill, BillCallers, 2 * run.Stretch);
        (HistogramBase latencies, long lateErrors) = await Pace.AtRateAsync(bill, rateAlone / 4, 4 * run.Stretch);

        // On a slow machine, one heavy job at its throttled pace can outlast the measuring.
        for (int stretch = 0; stretch < MostExtraStretches && !run.IsQuick && outcomes[Answered] == 0; stretch++)
        {
            lateErrors += (await Pace.AtRateAsync(bill, rateAlone / 4, run.Stretch)).Errors;
        }

        await stop.CancelAsync();
        await flooding;

        double p99 = latencies.GetValueAtPercentile(99) / 1000.0;

        // With nothing answered, the public was shut out, or its load never reached the workers.
        bool misses = !run.IsQuick
            && (rate < LeastPartOfRate * rateAlone || p99 >= MostP99Milliseconds || outcomes[Answered] == 0);
        long wrong = outcomes.Where(outcome => outcome.Key is not (Answered or Busy)).Sum(outcome => outcome.Value);
        return new Result(name, rate, errorsAlone + errors + lateErrors + wrong)
        {
            P50Milliseconds = latencies.GetValueAtPercentile(50) / 1000.0,
            P99Milliseconds = p99,
            PeakBytes = service.Process.PeakBytes,
            MissesTarget = misses,
            Remark = $"{(misses ? "MISSES THE TARGET: " : "")}{rate / rateAlone:0%} of the rate alone; public: "
                + string.Join(", ", outcomes.OrderBy(each => each.Key).Select(each => $"{each.Value:N0} {each.Key}")),
        };
    }

    private static Flood Import(byte[] file, int callers, string status) => new(
        "/netmetering.v1.ImportService/ImportMeterData",
        Workload.Framed(new V1.ImportMeterDataRequest { File = ByteString.CopyFrom(file), TimeZone = "UTC" }.ToByteArray()),
        callers,
        status);

    /// <summary>Callers who send one request over and over, and pay no heed to Retry-After.</summary>
    private sealed record Flood(string Path, byte[]? Body, int Callers, string RightStatus)
    {
        private bool IsGrpc => Path.StartsWith("/netmetering.", StringComparison.Ordinal);

        public async Task RunAsync(Service service, ConcurrentDictionary<string, long> outcomes, CancellationToken stop)
        {
            Uri address = IsGrpc ? service.Grpc : service.Rest, uri = new(address, Path);
            using var caller = new Caller(address, IsGrpc, Callers);
            await Task.WhenAll(Enumerable.Range(0, Callers).Select(async _ =>
            {
                while (await SendAsync(caller, uri, stop) is { } status)
                {
                    string outcome = status == RightStatus ? Answered : status is "503" or "grpc 14" ? Busy : $"got {status}";
                    outcomes.AddOrUpdate(outcome, 1, (_, count) => count + 1);
                }
            }));
        }

        /// <summary>Null once the flood is stopped.</summary>
        private async Task<string?> SendAsync(Caller caller, Uri uri, CancellationToken stop)
        {
            try
            {
                using HttpContent? content = Body is null ? null : new ByteArrayContent(Body);
                using HttpResponseMessage response = await caller.SendAsync(uri, content, stop);
                await response.Content.CopyToAsync(Stream.Null, stop);
                return response.Headers.TryGetValues("grpc-status", out IEnumerable<string>? status)
                    || response.TrailingHeaders.TryGetValues("grpc-status", out status)
                    ? $"grpc {status.Single()}"
                    : $"{(int)response.StatusCode}";
            }
            catch (Exception error) when (error.GetBaseException() is HttpProtocolException { ErrorCode: EnhanceYourCalm })
            {
                // HTTP/2's own way to say busy, for a connection with too many refused calls that are still closing.
                return stop.IsCancellationRequested ? null : "grpc 14";
            }
            catch (Exception error) when (error is OperationCanceledException or HttpRequestException or IOException)
            {
                return stop.IsCancellationRequested ? null : $"no answer to {Path} ({error.GetBaseException().Message})";
            }
        }
    }
}
