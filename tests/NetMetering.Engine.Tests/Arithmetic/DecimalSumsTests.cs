using CsCheck;
using NetMetering.Engine.Arithmetic;
using NetMetering.Engine.Tests.Properties;

namespace NetMetering.Engine.Tests.Arithmetic;

public class DecimalSumsTests
{
    // Around the longest digits and the most places that are added as whole numbers.
    private static readonly Gen<decimal> Number = Gen.Select(
        Gen.OneOf(Gen.Int[29, 33], Gen.Int[0, 70]), Gen.Int[0, 1], Gen.Bool, Gen.Byte[0, 11],
        (bits, less, isNegative, places) =>
            (decimal)((UInt128.One << bits) - (uint)less) * new decimal(1, 0, 0, isNegative, places));

    [Fact]
    public void A_sum_and_a_difference_are_the_operators_own_places_and_all() =>
        Gen.Select(Number, Number).ForAll(5000, drawn =>
        {
            (decimal left, decimal right) = drawn;

            Assert.Equal($"{left + right} {left - right}", $"{left.Plus(right)} {left.Minus(right)}");
        });

    [Fact]
    public void Nothing_left_is_not_negative() => decimal.IsNegative(1.5m.Minus(1.5m)).Should().BeFalse();
}
