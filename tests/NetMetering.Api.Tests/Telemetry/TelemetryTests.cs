using System.Collections.Concurrent;
using System.Text;
using System.Text.RegularExpressions;
using NetMetering.Api.Tests.Security;

namespace NetMetering.Api.Tests.Telemetry;

/// <summary>Meters and traces belong to a whole process, so each test has its own.</summary>
public sealed class TelemetryTests : IDisposable
{
    private readonly SmallCatalog _catalog = new();

    public void Dispose() => _catalog.Dispose();

    [Fact]
    public async Task Metrics_count_bills_and_refusals_and_show_the_catalog()
    {
        using ServiceProcess service = await ServiceProcess.StartAsync(
        [
            _catalog.Setting, .. Replica.Quick, "OTEL_RESOURCE_ATTRIBUTES=service.name=bills,service.instance.id=pod-7,site=east",
        ]);
        string version = _catalog.Version;
        await service.Client.BillAsync();
        await service.Client.AskAsync("/v1/bills/batch", $"{SmallCatalog.June}\n{SmallCatalog.July}\n");
        await service.Client.BillAsync("{");
        await service.Client.BillAsync(SmallCatalog.July);
        await service.Client.AskAsync("/v1/bills", SmallCatalog.June, "Via: a-proxy");

        string metrics = await service.Client.GetStringAsync("/metrics");

        metrics.Split('\n').Should().Contain(
        [
            """netmetering_bills_total{program="town"} 2""",
            """netmetering_refusals_total{code="missingAvoidedCost"} 2""",
            """netmetering_refusals_total{code="malformedJson"} 1""",
            """netmetering_refusals_total{code="loopbackOnly"} 1""",
            $$"""netmetering_catalog_info{version="{{version}}"} 1""",
        ]);
        metrics.Split('\n').Should().ContainSingle(line => line.StartsWith("target_info", StringComparison.Ordinal))
            .Which.Should().ContainAll("service_name=\"bills\"", "service_instance_id=\"pod-7\"", "site=\"east\"");
        metrics.Should().MatchRegex("""netmetering_capacity_jobs\S*{share="public"} 0""");
        metrics.Should().Contain("dotnet_gc_").And.MatchRegex(@"catalog_source_up\S* 1")
            .And.NotContain("http_server_request_duration");
        _catalog.SetJuneRate("0.05");
        await Wait.UntilAsync(async () => await service.Client.GetStringAsync("/metrics") is var now
            && now.Contains(_catalog.Version, StringComparison.Ordinal) && !now.Contains(version, StringComparison.Ordinal));
        _catalog.Unmount();
        await Wait.UntilAsync(async () => Regex.IsMatch(await service.Client.GetStringAsync("/metrics"), @"source_up\S* 0"));
    }

    [Fact]
    public async Task Metrics_can_be_switched_off()
    {
        await using var replica = new Replica(_catalog.Setting, "Telemetry:Metrics=false");

        (await replica.Client.VerdictAsync("/metrics", null)).Should().Be("404 notFound");
        (await replica.Client.BillAsync()).Should().Be("24.00");
    }

    [Fact]
    public async Task A_collector_gets_traces_and_metrics_and_neither_they_nor_the_log_hold_usage_or_keys()
    {
        const string TraceId = "5f1c9a7e33d04b6a8e2f7c41d9b0a6e3";
        ConcurrentDictionary<string, string> received = [];
        await using LocalWebServer collector = await LocalWebServer.StartAsync(async context =>
        {
            string body = await new StreamReader(context.Request.Body, Encoding.Latin1).ReadToEndAsync();
            received.AddOrUpdate(context.Request.Path, body, (_, earlier) => earlier + body);
        });
        using ServiceProcess service = await ServiceProcess.StartAsync(
        [
            _catalog.Setting, .. Replica.Quick, .. KeyedService.Keys, "Logging:LogLevel:Default=Trace",
            $"OTEL_EXPORTER_OTLP_ENDPOINT={collector.Address}", "OTEL_EXPORTER_OTLP_PROTOCOL=http/protobuf",
            "OTEL_BSP_SCHEDULE_DELAY=100", "OTEL_METRIC_EXPORT_INTERVAL=200",
        ]);
        string key = KeyedService.Bearer("both");
        string bill = SmallCatalog.June
            .Replace("\"customerClass", "\"id\": \"MEMBER-77\", \"customerClass", StringComparison.Ordinal)
            .Replace("100", "4321.987", StringComparison.Ordinal);

        (await service.Client.VerdictAsync("/v1/bills", bill, KeyedService.Bearer("nobody"))).Should().Be("401 unknownKey");
        (await service.Client.VerdictAsync("/v1/bills", bill[..^9], key)).Should().Be("400 malformedJson");
        (await service.Client.VerdictAsync("/v1/programs/town/capacity?asOf=MEMBER-77", null, key)).Should().StartWith("400");
        (await service.Client.VerdictAsync("/health/live", null)).Should().Be("200");
        (await service.Client.VerdictAsync("/v1/bills", bill, key, $"traceparent: 00-{TraceId}-00f0a1b2c3d4e5f6-01"))
            .Should().Be("200");

        bool Got(string path, string text) => received.GetValueOrDefault(path, "").Contains(text, StringComparison.Ordinal);
        await Wait.UntilAsync(() => Got("/v1/traces", Encoding.Latin1.GetString(Convert.FromHexString(TraceId))));
        await Wait.UntilAsync(() =>
            Got("/v1/metrics", "netmetering.bills") && Got("/v1/metrics", "http.server.request.duration"));
        (await service.TerminateAsync()).Should().Be(0);
        received["/v1/traces"].Should().Contain("POST /v1/bills").And.NotContain("/health");
        service.Output.Should().Contain("is in force");
        foreach (string told in received.Values.Append(service.Output))
        {
            told.Should().NotContainAny("MEMBER-77", "4321.987", "nm_secret");
        }
    }
}
