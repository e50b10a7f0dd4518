using System.Text.Json;
using Google.Protobuf;
using NetMetering.Serialization.Protobuf;

namespace NetMetering.Serialization.Tests;

public class PackedReadingsTests
{
    [Fact]
    public void Values_of_every_length_are_read_as_the_library_wrote_them()
    {
        var random = new Random(1);
        for (int count = 0; count < 400; count++)
        {
            long[] values = [.. Enumerable.Range(0, count).Select(_ => random.NextInt64(-1, 1L << random.Next(count % 55)))];

            Read(values).Should().Equal(values);
        }
    }

    [Theory]
    [InlineData(6)]
    [InlineData(20)]
    [InlineData(27)]
    public void A_long_channel_of_small_values_is_read_whole_wherever_a_large_one_falls(int bits)
    {
        var random = new Random(bits);
        for (int count = 1; count < 3000; count += 37)
        {
            long[] values = [.. Enumerable.Range(0, count).Select(_ => random.NextInt64(-1, 1L << random.Next(bits + 1)))];
            Assert.Equal(values, Read(values));

            values[random.Next(count)] = 1L << random.Next(27, 54);
            Assert.Equal(values, Read(values));
        }
    }

    [Theory]
    [InlineData(0)]
    [InlineData(100)]
    public void A_value_past_eight_bytes_is_given_up(int followers) =>
        Assert.ThrowsAny<JsonException>(() => Read([1L << 56, .. new long[followers]]));

    [Fact]
    public void A_value_longer_than_a_block_is_given_up()
    {
        byte[] packed = [.. Enumerable.Repeat((byte)0x80, 200), .. new byte[200]];

        Assert.ThrowsAny<JsonException>(() => PackedReadings.Read(packed, new long[PackedReadings.CountOf(packed)]));
    }

    private static long[] Read(long[] values)
    {
        using var bytes = new MemoryStream();
        using (var output = new CodedOutputStream(bytes, leaveOpen: true))
        {
            Array.ForEach(values, output.WriteSInt64);
        }

        long[] readings = new long[PackedReadings.CountOf(bytes.ToArray())];
        PackedReadings.Read(bytes.ToArray(), readings);
        return readings;
    }
}
