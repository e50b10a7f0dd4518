using System.Text.RegularExpressions;
using NetMetering.Api.CommandLine;
using NetMetering.Importers.Tables;

namespace NetMetering.Api.Tests.Docs;

public class DeploymentTests
{
    [Fact]
    public async Task The_documented_key_can_bill_and_scrape_metrics()
    {
        string page = Page.Named("docs/deployment.md").Text;
        string[] arguments = Regex.Match(page, @"netmetering (key [\w ]+?) \|").Groups[1].Value.Split(' ');
        using var output = new StringWriter();
        (await Commands.RunAsync(arguments, output, output)).Should().Be(0);
        string[] lines = $"{output}".ReplaceLineEndings("\n").Split('\n');
        string key = $"Authorization: Bearer {lines.Single(line => line.StartsWith("nm_", StringComparison.Ordinal))}";
        using var catalog = new SmallCatalog();

        await using var replica = new Replica([catalog.Setting, .. lines
            .Where(line => line.StartsWith("Access__", StringComparison.Ordinal))
            .Select(line => line.Replace("__", ":", StringComparison.Ordinal))]);

        (await replica.Client.VerdictAsync("/metrics", null)).Should().Be("401 keyRequired");
        (await replica.Client.VerdictAsync("/metrics", null, key)).Should().Be("200");
        (await replica.Client.VerdictAsync("/v1/bills", SmallCatalog.June, key)).Should().Be("200");
    }

    [Fact]
    public void The_manifests_spools_fit_in_its_volume()
    {
        string manifest = File.ReadAllText(Repository.PathOf("deploy/kubernetes.yaml"));
        long NumberAfter(string name) => long.Parse(Regex.Match(manifest, $@"{name}\D+(\d+)").Groups[1].Value, null);

        // A batch or an upload that is alone may pass its share.
        long billing = Math.Max(NumberAfter("Billing__SpoolMegabytes"), NumberAfter("Batch__MaxSpoolMegabytes"));
        long forPublic = Math.Max(NumberAfter("Public__SpoolMegabytes"), FileLimits.MeterBytes >> 20);
        manifest.Should().MatchRegex(@"sizeLimit: \d+Gi");
        (billing + forPublic).Should().BeLessThan(NumberAfter("sizeLimit") * 1024);
    }
}
