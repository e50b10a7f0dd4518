using NetMetering.Engine.Programs;
using NodaTime;
using static NetMetering.Engine.Tests.Given;
using Period = NetMetering.Contracts.Period;

namespace NetMetering.Engine.Tests.Programs;

public class ShippedCatalogTests
{
    private static readonly CatalogSnapshot Catalog = ShippedCatalog.Snapshot;

    public static TheoryData<string> Programs => [.. Catalog.Programs.Keys.Order()];

    [Theory]
    [MemberData(nameof(Programs))]
    public void Every_tariff_bills_from_2024_through_2030_and_says_that_it_is_illustrative(string program)
    {
        Period[] months = [.. Enumerable.Range(0, 84).Select(month => Month($"{Day("2024-01-01").AddMonths(month):yyyy-MM}"))];
        SettlementRequest request = Under(program, months).For(account => account with { Horsepower = 10 })
            .Reading("2024-01-01T00:00:00Z", 240, 6 * 2560, _ => 1, at => at % 6 == 4 ? 8 : 0);

        Catalog.Programs[program].Tariffs.Keys.Should().NotBeEmpty().And.AllSatisfy(id =>
        {
            SettlementRun run = (request with { Tariff = null, TariffId = id, AvoidedCosts = null }).Run();

            run.Settlements.Should().HaveCount(7).And.OnlyContain(close => !close.Pending);
            run.Bills.Should().OnlyContain(bill => bill.WarningCodes().Contains("illustrativeRates"));
        });
    }

    [Fact]
    public void Lists_seven_programs_with_what_a_form_must_ask_for() =>
        CatalogQueries.Programs(Catalog).OrThrow().Programs
            .Select(info => (info.Id, info.TimeZone, info.DefaultTariffId, info.NeedsTransformerKva, info.AllowsAggregation))
            .Should().Equal(
                ("anza", "America/Los_Angeles", "anza-residential", false, false),
                ("district", "America/Los_Angeles", "district-residential", false, false),
                ("highline", "America/Denver", "highline-residential", false, false),
                ("scenic-rivers", "America/Chicago", "scenic-rivers-residential", false, false),
                ("surprise-valley-ca", "America/Los_Angeles", "surprise-valley-residential", true, true),
                ("surprise-valley-nv", "America/Los_Angeles", "surprise-valley-residential", true, false),
                ("surprise-valley-or", "America/Los_Angeles", "surprise-valley-residential", true, false));

    [Fact]
    public void A_shared_tariff_is_listed_once_with_its_programs()
    {
        IReadOnlyList<TariffInfo> tariffs = CatalogQueries.Tariffs(Catalog).OrThrow().Tariffs;

        TariffInfo shared = tariffs.Single(tariff => tariff.Id == "surprise-valley-commercial");
        shared.Programs.Should().Equal("surprise-valley-ca", "surprise-valley-nv", "surprise-valley-or");
        (shared.Illustrative, shared.NeedsDemand, shared.PricesByTimeOfUse).Should().Be((true, true, false));
        tariffs.Select(tariff => tariff.Id).Should().BeInAscendingOrder(StringComparer.Ordinal);
        CatalogQueries.Tariff(Catalog, shared.Id).OrThrow().Name.Should().Be(shared.Name);
    }

    [Theory]
    [InlineData("surprise-valley-or", null, 49)]
    [InlineData("surprise-valley-or", "2024-06-01", 58)]
    [InlineData("district", null, 0)]
    [InlineData("highline", null, null)]
    public void Reports_the_room_under_the_cap(string program, string? asOf, int? remainingKw) =>
        (CatalogQueries.Capacity(Catalog, program, asOf is null ? null : Day(asOf), Instant.FromUtc(2025, 6, 1, 0, 0))
            .OrThrow().Headroom?.RemainingKw).Should().Be(remainingKw);

    [Theory]
    [InlineData("highline", 8, 1)]
    [InlineData("anza", 0, 0)]
    public void Lists_avoided_costs(string program, int rows, int warnings)
    {
        AvoidedCostList list = CatalogQueries.AvoidedCosts(Catalog, program).OrThrow();

        (list.AvoidedCosts.Count, list.Warnings.Count).Should().Be((rows, warnings));
    }

    [Fact]
    public void An_unknown_id_is_not_found() =>
        (CatalogQueries.Program(Catalog, "anzac").Refusal(), CatalogQueries.Tariff(Catalog, "anza").Refusal())
            .Should().Be(("/id notFound", "/id notFound"));
}
