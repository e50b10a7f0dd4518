using NetMetering.Engine.Eligibility;
using NodaTime;
using static NetMetering.Engine.Tests.Given;

namespace NetMetering.Engine.Tests.Eligibility;

public class SizeTests
{
    [Theory]
    [InlineData(5, "25 kW is within the limit of 25 kW.")]
    [InlineData(6, "26 kW is over 25 kW. Up to 100 kW, the Board of Directors decides case by case.")]
    [InlineData(81, "101 kW is over the limit of 100 kW.")]
    public void Capacity_is_the_sum_over_the_generators(int windKw, string message)
    {
        EligibilityRequest request = Yaml<EligibilityRequest>($$"""
            program: highline
            facility: { generators: [{ source: solar, capacityKw: 20 }, { source: wind, capacityKw: {{windKw}} }] }
            """);

        Screener.Screen(request, ShippedCatalog.Snapshot, Instant.FromUtc(2026, 1, 1, 0, 0)).OrThrow().Checks
            .Single(check => check.Rule == "capacity").Message.Should().Be(message);
    }
}
