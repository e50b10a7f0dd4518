using System.Globalization;
using System.Text;
using NetMetering.Serialization.Json;

namespace NetMetering.Serialization.Tests;

public class DateTests
{
    [Theory]
    [InlineData("2024-02-29")]
    [InlineData("1900-12-31")]
    [InlineData("0001-10-20")]
    public void A_date_with_any_byte_in_any_place_is_read_as_the_runtime_reads_it(string date)
    {
        for (int place = 0; place < date.Length; place++)
        {
            for (int other = 0; other <= byte.MaxValue; other++)
            {
                byte[] text = Encoding.Latin1.GetBytes(date);
                text[place] = (byte)other;
                bool isDate = DateOnly.TryParseExact(
                    Encoding.Latin1.GetString(text), "O", CultureInfo.InvariantCulture, DateTimeStyles.None, out DateOnly day);

                Assert.Equal((isDate, day), (DateConverter.TryParse(text, out DateOnly read), read));
            }
        }
    }
}
