using NetMetering.Api.Settings;
using OpenTelemetry;
using OpenTelemetry.Metrics;
using OpenTelemetry.Resources;
using OpenTelemetry.Trace;

namespace NetMetering.Api.Telemetry;

/// <summary>
/// Metrics and traces. Traces and request durations cost time on every request, so they are off until asked for.
/// </summary>
internal static class TelemetrySetup
{
    private const string CollectorSetting = "OTEL_EXPORTER_OTLP_ENDPOINT";

    // A bill takes well under the 5 ms at which the standard buckets begin.
    private static readonly double[] DurationBuckets =
        [0.0001, 0.00025, 0.0005, 0.001, 0.0025, 0.005, 0.01, 0.025, 0.1, 0.5, 2.5, 10, 60];

    public static void AddTelemetry(this WebApplicationBuilder builder)
    {
        bool exports = HasCollector(builder.Configuration);

        // The detector comes last, so that OTEL_RESOURCE_ATTRIBUTES and OTEL_SERVICE_NAME win over our defaults.
        OpenTelemetryBuilder telemetry = builder.Services.AddOpenTelemetry().ConfigureResource(resource =>
            resource.AddService("netmetering", serviceVersion: Release.Version).AddEnvironmentVariableDetector());
        var section = new SettingsSection(builder.Configuration, "Telemetry", "Metrics", "RequestDurations");
        bool timesRequests = section.Flag("RequestDurations", exports);
        if (section.Flag("Metrics", true))
        {
            telemetry.WithMetrics(metrics =>
            {
                metrics.AddMeter(Metrics.MeterName, "System.Runtime")
                    .AddPrometheusExporter(prometheus => prometheus.ScopeInfoEnabled = false);
                if (timesRequests)
                {
                    var buckets = new ExplicitBucketHistogramConfiguration { Boundaries = DurationBuckets };
                    metrics.AddMeter("Microsoft.AspNetCore.Hosting")
                        .AddView("http.server.active_requests", MetricStreamConfiguration.Drop)
                        .AddView("http.server.request.duration", buckets);
                }

                if (exports)
                {
                    metrics.AddOtlpExporter();
                }
            });
        }

        if (exports)
        {
            telemetry.WithTracing(traces =>
                traces.AddAspNetCoreInstrumentation(options => options.Filter = IsWork).AddOtlpExporter());
        }
    }

    // The exporter would fall back on its default address without a word.
    private static bool HasCollector(ConfigurationManager settings) => settings[CollectorSetting] is { Length: > 0 } address
        && (Uri.TryCreate(address, UriKind.Absolute, out Uri? uri) && uri.Scheme is "http" or "https"
            ? true
            : throw new StartUpException($"The setting {CollectorSetting} must be an http(s) address."));

    private static bool IsWork(HttpContext context) => !context.Request.Path.StartsWithSegments("/health")
        && !context.Request.Path.StartsWithSegments("/grpc.health.v1.Health")
        && !context.Request.Path.StartsWithSegments("/metrics");
}
