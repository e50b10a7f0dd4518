using System.Net;
using System.Net.Sockets;
using System.Text.RegularExpressions;
using Microsoft.AspNetCore.Builder;
using Microsoft.Extensions.Configuration;
using NetMetering.Api.Batches;
using NetMetering.Api.Catalog;
using NetMetering.Api.Health;
using NetMetering.Api.Http;
using NetMetering.Api.Page;
using NetMetering.Api.Security;
using NetMetering.Api.Settings;
using NetMetering.Api.Telemetry;

namespace NetMetering.Api.Tests.CommandLine;

public class SettingsTests
{
    private static string OperationsPage => File.ReadAllText(Repository.PathOf("docs/operations.md"));

    [Theory]
    [InlineData("Catalog:Sorce=x", "no setting 'Catalog:Sorce'")]
    [InlineData("Catalog:PollSeconds=0", "Catalog:PollSeconds must be")]
    [InlineData("ConnectionStrings:Redis=redis://user:hush@localhost", "ConnectionStrings:Redis must")]
    [InlineData("Access:Key:office:Hash=hush", "no setting 'Access:Key'")]
    [InlineData("Access:Keys=hush", "Access:Keys must be")]
    [InlineData("Access:Keys:office=hush", "Access:Keys:office is a section")]
    [InlineData("Access:Keys:office:Hash=hush", "Access:Keys:office:Hash must be")]
    [InlineData("Access:Anonymous=true", "Access:Anonymous must be")]
    [InlineData("Access:CorsOrigins=*", "Access:CorsOrigins must be")]
    [InlineData("Access:TrustedProxies=proxy", "Access:TrustedProxies must be")]
    [InlineData("Access:LocalHosts=*.example.org", "Access:LocalHosts must be")]
    [InlineData("Access:Jwt:Authority=http://login.example.org", "Access:Jwt:Authority must be")]
    [InlineData("Access:Jwt:Authority=https://login.example.org", "Access:Jwt:Audience must be")]
    [InlineData("Capacity:Public:Workers=0", "Capacity:Public:Workers must be")]
    [InlineData("Capacity:Members:Workers=1", "no setting 'Capacity:Members'")]
    [InlineData("RateLimits:Public=0", "RateLimits:Public must be")]
    [InlineData("Shutdown:DrainSeconds=NaN", "Shutdown:DrainSeconds must be")]
    [InlineData("Page:Color=teal", "Page:Color must be")]
    [InlineData("Page:Logo=hush.png", "Page:Logo must be")]
    [InlineData("Page:ContactUrl=javascript:hush()", "Page:ContactUrl must be")]
    [InlineData("Page:ContactText=Call us", "Page:ContactUrl must be")]
    [InlineData("Page:FrameAncestors=*", "Page:FrameAncestors must be")]
    [InlineData("Page:FrameAncestors=https://example.org; script-src hush", "Page:FrameAncestors must be")]
    [InlineData("Telemetry:Metrics=no", "Telemetry:Metrics must be")]
    [InlineData("OTEL_EXPORTER_OTLP_ENDPOINT=localhost:4317", "OTEL_EXPORTER_OTLP_ENDPOINT must be")]
    public void A_bad_setting_is_refused_by_name_without_its_value(string setting, string words) =>
        FluentActions.Invoking(() => Read(setting)).Should().Throw<StartUpException>()
            .Which.Message.Should().Contain(words).And.NotContain("hush");

    [Theory]
    [InlineData("Catalog")]
    [InlineData("Access")]
    [InlineData("Access:Keys:NAME")]
    [InlineData("Access:Jwt")]
    [InlineData("Capacity:Public")]
    [InlineData("RateLimits")]
    [InlineData("Telemetry")]
    [InlineData("Shutdown")]
    [InlineData("Batch")]
    [InlineData("Page")]
    public void The_operations_page_lists_every_setting(string section)
    {
        // The refusal of an unknown name lists the known ones.
        string refusal = Assert.Throws<StartUpException>(() => Read($"{section}:Unknown=1")).Message;
        string[] names = refusal.Split(" takes: ")[1].TrimEnd('.').Split(", ");

        OperationsPage.Should().ContainAll(names.Select(name => $"`{section}:{name}"));
    }

    [Fact]
    public void The_operations_page_lists_every_access_code() =>
        OperationsPage.Should().ContainAll(typeof(AccessCodes).GetFields().Select(code => $"| `{code.GetValue(null)}` |"));

    [Theory]
    [InlineData("deploy/compose.yaml")]
    [InlineData("deploy/kubernetes.yaml")]
    public void The_service_takes_the_settings_of_a_deployment_file(string file)
    {
        string[] settings = [.. Regex
            .Matches(File.ReadAllText(Repository.PathOf(file)), @"(\w+__\w+)(?:, value)?: ""?([^""\s]+)")
            .Select(match => match.Result("$1=$2").Replace("__", ":", StringComparison.Ordinal))];

        settings.Should().HaveCountGreaterThan(2);
        FluentActions.Invoking(() => Read(settings)).Should().NotThrow();
    }

    [Fact]
    public async Task A_port_in_use_ends_start_up_with_one_plain_line()
    {
        using var catalog = new SmallCatalog();
        using var taken = new TcpListener(IPAddress.Loopback, 0);
        taken.Start();

        using var service = ServiceProcess.Launch(
            [], [catalog.Setting, .. Replica.Quick, $"Kestrel:Endpoints:Rest:Url=http://{taken.LocalEndpoint}"]);

        (await service.ExitCodeAsync()).Should().Be(1);
        service.Output.Should().Contain("netmetering cannot start.").And.Contain($"{taken.LocalEndpoint}")
            .And.NotContain("   at ");
    }

    private static void Read(params string[] settings)
    {
        WebApplicationBuilder builder = WebApplication.CreateEmptyBuilder(new WebApplicationOptions());
        builder.Configuration.AddCommandLine(settings);
        builder.AddCapacity();
        builder.AddCatalog();
        builder.AddBatches();
        builder.AddAccess();
        builder.AddTelemetry();
        builder.AddGracefulShutdown();
        builder.AddPage();
    }
}
