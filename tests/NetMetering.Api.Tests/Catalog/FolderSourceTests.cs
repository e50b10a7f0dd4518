using System.Text.Json.Nodes;
using Microsoft.Extensions.Logging.Abstractions;
using NetMetering.Api.Calculation;
using NetMetering.Api.Catalog;
using NetMetering.CatalogFiles;

namespace NetMetering.Api.Tests.Catalog;

public sealed class FolderSourceTests : IDisposable
{
    private const string JuneRow = "2025-06-01,2025-06-30,0.03,false\n";

    private readonly SmallCatalog _catalog = new();

    public void Dispose() => _catalog.Dispose();

    [Theory]
    [InlineData("\n")]
    [InlineData("")]
    public async Task Next_months_avoided_cost_is_billed_without_a_restart(string ending)
    {
        await using var replica = new Replica(_catalog.Setting);
        (await replica.Client.BillAsync(SmallCatalog.July)).Should().Be("missingAvoidedCost");

        _catalog.Write(SmallCatalog.Costs, $"{SmallCatalog.Header}{JuneRow}2025-07-01,2025-07-31,0.05,false{ending}");

        await replica.Client.UntilBillIsAsync("20.00", SmallCatalog.July);
        (await replica.Client.BillAsync()).Should().Be("24.00");
    }

    [Fact]
    public async Task A_pinned_version_is_billed_only_while_it_is_in_force()
    {
        await using var replica = new Replica(_catalog.Setting);
        JsonNode pinned = JsonNode.Parse(SmallCatalog.June)!;
        pinned["catalogVersion"] = await replica.Client.VersionAsync();
        (await replica.Client.BillAsync(pinned.ToJsonString())).Should().Be("24.00");

        _catalog.SetJuneRate("0.05");
        await replica.Client.UntilBillIsAsync("20.00");

        (await replica.Client.BillAsync(pinned.ToJsonString())).Should().Be("catalogVersionMismatch");
    }

    [Fact]
    public async Task One_broken_file_holds_back_the_whole_edit_and_shows_in_health_and_the_log()
    {
        await using var replica = new Replica(_catalog.Setting);

        _catalog.Write("town/tariffs/farm.yaml", "name: Farm\nenergyCharges: [{ tiers: [{ rate: 0.1 }] }]\nfixedCharge: []\n");
        _catalog.SetJuneRate("0.05");

        await replica.Client.UntilHealthIsAsync("catalog", "degraded", "town/tariffs/farm.yaml:3");
        (await replica.Client.BillAsync()).Should().Be("24.00");
        await Wait.UntilAsync(() => replica.Log.Contains("Error: Billing goes on with the last good", StringComparison.Ordinal));
        replica.Log.Should().Contain("town/tariffs/farm.yaml:3");

        File.Delete(Path.Combine(_catalog.Folder, "town/tariffs/farm.yaml"));
        await replica.Client.UntilBillIsAsync("20.00");
        await replica.Client.UntilHealthIsAsync("catalog", "healthy");
    }

    [Fact]
    public async Task A_folder_that_vanishes_leaves_the_last_good_catalog_and_health_names_no_path()
    {
        await using var replica = new Replica(_catalog.Setting);

        _catalog.Unmount();

        await replica.Client.UntilHealthIsAsync("catalog", "degraded", "cannot be read");
        (await replica.Client.BillAsync()).Should().Be("24.00");
        (await replica.Client.AskAsync("/health/ready")).Text.Should().NotContain(_catalog.Folder);
        _catalog.Mount();
        await replica.Client.UntilHealthIsAsync("catalog", "healthy");
    }

    [Theory]
    [InlineData("", "avoided-costs.csv")]
    [InlineData($"{SmallCatalog.Header}2025-06-01,2025-06-30,0.0", "avoided-costs.csv:2: The file looks cut off")]
    public async Task A_file_left_half_written_is_not_billed_with(string written, string fault)
    {
        await using var replica = new Replica(_catalog.Setting);

        _catalog.Write(SmallCatalog.Costs, written);

        await replica.Client.UntilHealthIsAsync("catalog", "degraded", fault);
        (await replica.Client.BillAsync()).Should().Be("24.00");
    }

    [Fact]
    public async Task Files_that_change_between_two_readings_are_not_put_in_force()
    {
        _catalog.Write(SmallCatalog.Costs, $"{SmallCatalog.Header}2025-06-01,2025-06-30,0.0");
        CatalogFileSet half = _catalog.Files;
        _catalog.SetJuneRate("0.05");
        CatalogFileSet whole = _catalog.Files;
        var selector = new CatalogSelector(new CurrentCatalog(), NullLogger<CatalogSelector>.Instance);
        var settings = new CatalogSettings("", null, TimeSpan.Zero, TimeSpan.Zero, Wait.Deadline, "", null);
        using var source = new Readings(new([half, whole, whole, whole]));
        using var follower = new SourcePoller(source, selector, settings);

        (await follower.PollAsync(default)).Should().BeFalse();
        selector.InForce.Should().BeNull();
        (await follower.PollAsync(default)).Should().BeTrue();
        selector.InForce!.Version.Should().Be(whole.Version);
    }

    [Fact]
    public async Task Every_bill_during_swaps_has_the_amount_of_the_version_that_it_names()
    {
        Dictionary<string, string> amounts = new() { [_catalog.Version] = "24.00" };
        await using var replica = new Replica(_catalog.Setting);
        foreach ((string rate, string amount) in new[] { ("0.05", "20.00"), ("0.07", "16.00"), ("0.03", "24.00") })
        {
            _catalog.SetJuneRate(rate);
            amounts[_catalog.Version] = amount;
            await Wait.UntilAsync(async () =>
            {
                Reply[] bills = await Task.WhenAll(
                    Enumerable.Range(0, 50).Select(_ => replica.Client.AskAsync("/v1/bills", SmallCatalog.June)));
                bills.Should().OnlyContain(bill => amounts[$"{bill.Json["catalogVersion"]}"] == $"{bill.Json["amountDue"]}");
                return bills.All(bill => $"{bill.Json["amountDue"]}" == amount);
            });
        }
    }

    [Fact]
    public async Task A_zip_behind_a_link_that_is_swapped_as_Kubernetes_does_is_followed()
    {
        string link = _catalog.Beside("catalog.zip");
        File.WriteAllBytes(_catalog.Beside("1.zip"), _catalog.Zip);
        File.CreateSymbolicLink(link, "1.zip");
        await using var replica = new Replica($"Catalog:Source={link}");

        _catalog.SetJuneRate("0.05");
        File.WriteAllBytes(_catalog.Beside("2.zip"), _catalog.Zip);
        File.Delete(link);
        File.CreateSymbolicLink(link, "2.zip");

        await replica.Client.UntilBillIsAsync("20.00");
    }

    private sealed class Readings(Queue<CatalogFileSet> readings) : CatalogSource("readings", Wait.Deadline)
    {
        public override bool IsZip => false;

        protected override Task<CatalogFileSet> FetchAsync(CancellationToken cancellation) => Task.FromResult(readings.Dequeue());
    }
}
