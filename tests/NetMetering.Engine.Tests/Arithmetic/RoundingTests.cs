using System.Globalization;
using System.Numerics;
using CsCheck;
using NetMetering.Engine.Arithmetic;
using NetMetering.Engine.Tests.Properties;

namespace NetMetering.Engine.Tests.Arithmetic;

public class RoundingTests
{
    [Theory]
    [InlineData("1", 1, "0.005", "0.01")]
    [InlineData("1", 1, "-0.005", "-0.01")]
    [InlineData("-1", 1, "-0.025", "0.03")]
    [InlineData("1", 1, "-0.004999", "0.00")]
    [InlineData("1", 3, "0.015", "0.01")]
    [InlineData("0.9999999999999999999999999999", 1, "0.005", "0.00")]
    [InlineData("500000000000", 1, "1000000", "500000000000000000.00")]
    public void Rounds_once_and_half_away_from_zero(string quantity, int divisor, string rate, string amount) =>
        $"{Rounding.ToCents(new Fraction(Number(quantity), divisor), Number(rate)).Dollars}".Should().Be(amount);

    [Fact]
    public void Equals_exact_arithmetic_for_numbers_of_any_length()
    {
        Gen<decimal> number =
            Gen.Select(Gen.UInt.Uniform, Gen.ULong.Uniform, Gen.Int[0, 95], Gen.Int[0, 6], (high, low, drop, whole) =>
        {
            var digits = (decimal)((new UInt128(high, low) >> drop) | 1);
            return digits * new decimal(1, 0, 0, false, (byte)Math.Clamp($"{digits}".Length - whole, 0, 28));
        });

        HoldsFor(number);
    }

    /// <summary>Digits that are all ones in binary fill whichever width of integer is chosen for their product.</summary>
    [Fact]
    public void Equals_exact_arithmetic_at_the_edge_of_each_width() =>
        HoldsFor(Gen.Select(Gen.Int[1, 36], Gen.Byte[0, 12], (bits, places) =>
            ((1L << bits) - 1) * new decimal(1, 0, 0, false, places)));

    [Fact]
    public void A_decimals_parts_are_those_that_the_runtime_gives() =>
        Gen.Select(Gen.Int, Gen.Int, Gen.Int, Gen.Bool, Gen.Byte[0, 28]).ForAll(200, drawn =>
        {
            (int low, int middle, int high, bool isNegative, byte scale) = drawn;
            var value = new decimal(low, middle, high, isNegative, scale);
            var parts = DecimalParts.Of(value);

            decimal.GetBits(value).Should().Equal((int)parts.Low, (int)(parts.Low >> 32), (int)parts.High, parts.Flags);
            (parts.IsNegative, parts.Scale).Should().Be((isNegative, scale));
        });

    [Fact]
    public void A_share_with_many_places_does_not_overflow() =>
        Rounding.ToCents(1_000_000_000m, 1_000_000m, new Proportion(1, 4.0000000000000000000000000000m))
            .Dollars.Should().Be(2.5e14m);

    [Fact]
    public void An_amount_too_large_for_a_decimal_is_never_cut_short() =>
        FluentActions.Invoking(() => Rounding.ToCents(1e20m, 1e10m).Dollars).Should().Throw<OverflowException>();

    [Theory]
    [InlineData("2", 3, "0.666667")]
    [InlineData("3", 2, "1.5")]
    [InlineData("0.1234567", 1, "0.1234567")]
    [InlineData("40000000000000", 3, "13333333333333.333333")]
    public void Shows_a_quotient_to_six_places(string numerator, int denominator, string shown) =>
        $"{new Fraction(Number(numerator), denominator).ToDecimal()}".Should().Be(shown);

    [Fact]
    public void Fractions_compare_and_subtract_across_denominators()
    {
        Fraction third = new(1, 3), half = new(2, 4);

        ((half - third) * 6m).ToDecimal().Should().Be(1);
        (third.IsBelow(half), half.IsBelow(third), half.IsBelow(0.5m), half.IsBelow(half)).Should()
            .Be((true, false, false, false));
    }

    private static void HoldsFor(Gen<decimal> number) =>
        Gen.Select(number, Gen.Int[1, 20_000], number, number, number).ForAll(3000, drawn =>
        {
            (decimal quantity, int divisor, decimal rate, decimal left, decimal right) = drawn;
            var share = new Proportion(Math.Min(left, right), Math.Max(left, right));
            BigInteger cents = 100 * Scaled(quantity) * Scaled(rate) * Scaled(share.Part);
            BigInteger by = divisor * Scaled(share.Total) * Scaled(1) * Scaled(1);

            Rounding.ToCents(new Fraction(quantity, divisor), -rate, share).Dollars.Should()
                .Be(-(decimal)(((2 * cents) + by) / (2 * by)) / 100);
        });

    private static decimal Number(string text) => decimal.Parse(text, CultureInfo.InvariantCulture);

    private static BigInteger Scaled(decimal value) =>
        BigInteger.Parse($"{value:F28}".Replace(".", ""), CultureInfo.InvariantCulture);
}
