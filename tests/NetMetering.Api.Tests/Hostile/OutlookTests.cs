using NetMetering.Engine.Validation;
using static NetMetering.Api.Tests.Hostile.Oversized;

namespace NetMetering.Api.Tests.Hostile;

/// <summary>Outlooks that a long random run found.</summary>
public class OutlookTests
{
    [Fact]
    public async Task A_projection_past_the_largest_quantity_is_refused()
    {
        string rows = Repeat("""{"importKwh": 1e9, "exportKwh": 0}""", Limits.UsageRows);
        Reply reply = await TestService.PostAsync("/v1/estimates", $$"""
            {
              "program": "highline", "tariffId": "highline-residential", "account": {{Commercial}}, "readThrough": "2025-12-01",
              "period": {"firstDay": "2025-12-01", "lastDay": "2025-12-31", "usage": [{{rows}}]}
            }
            """);

        reply.Faults.Should().Equal("/period outOfRange");
    }

    [Fact]
    public async Task A_day_that_the_clock_skipped_gives_nothing_to_project_from()
    {
        Reply reply = await TestService.PostAsync("/v1/estimates", """
            {
              "program": "highline", "account": {"customerClass": "residential", "interconnectedOn": "2011-01-01"},
              "tariff": {"name": "Flat", "timeZone": "Pacific/Apia", "energyCharges": [{"tiers": [{"rate": 1}]}]},
              "period": {"firstDay": "2011-12-30", "lastDay": "2011-12-31"}, "readThrough": "2011-12-30",
              "intervals": {"start": "2011-12-31T00:00:00+14:00", "minutes": 1440, "importKwh": [1], "exportKwh": [0]}
            }
            """);

        reply.Faults.Should().Equal("/intervals missingReadings");
    }
}
