using System.Text.Json;

namespace NetMetering.Engine.Tests.Metering;

public class ReadingsTests
{
    private const long BillionKwh = 1_000_000_000 * Readings.PerKwh;

    [Fact]
    public void A_missing_or_faulty_reading_is_found_at_any_place_in_a_channel_of_any_length()
    {
        for (int count = 1; count < 20; count++)
        {
            Readings.FromMicroKwh(new long[count]).HasMissing.Should().BeFalse();
            for (int place = 0; place < count; place++)
            {
                Readings With(long reading) =>
                    Readings.FromMicroKwh((long[])[.. new long[place], reading, .. new long[count - place - 1]]);

                With(Readings.Missing).HasMissing.Should().BeTrue();
                With(BillionKwh).HasMissing.Should().BeFalse();
                Assert.ThrowsAny<JsonException>(() => With(BillionKwh + 1));
                Assert.ThrowsAny<JsonException>(() => With(-2));
            }
        }
    }

    [Fact]
    public void Readings_may_add_up_to_a_trillion_kWh_and_no_more()
    {
        long[] trillion = [.. Enumerable.Repeat(BillionKwh, 1_000)];

        Readings.FromMicroKwh(trillion).Count.Should().Be(1_000);
        Assert.ThrowsAny<JsonException>(() => Readings.FromMicroKwh((long[])[.. trillion, BillionKwh]));
        Assert.ThrowsAny<JsonException>(() => Readings.FromMicroKwh((long[])[.. trillion, 1]));
    }
}
