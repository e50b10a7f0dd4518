using System.Globalization;
using NetMetering.Engine.Arithmetic;

namespace NetMetering.Engine.Tests.Arithmetic;

public class MoneyTests
{
    [Theory]
    [InlineData("0", "$0.00")]
    [InlineData("1250", "$1,250.00")]
    [InlineData("-0.50", "-$0.50")]
    [InlineData("184467440737095516.16", "$184,467,440,737,095,516.16")]
    public void Dollars_of_any_size_and_sign_keep_every_cent(string dollars, string shown) =>
        $"{Money.Of(decimal.Parse(dollars, CultureInfo.InvariantCulture))}".Should().Be(shown);

    [Fact]
    public void An_amount_is_not_below_itself() =>
        (Money.Of(1.99m) < Money.Of(2), Money.Of(2.00m) < Money.Of(2)).Should().Be((true, false));
}
