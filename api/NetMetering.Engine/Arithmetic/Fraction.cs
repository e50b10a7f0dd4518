namespace NetMetering.Engine.Arithmetic;

/// <summary>A quantity that is kept undivided, so that days / 30 or kWh / hours never rounds on the way.</summary>
internal readonly struct Fraction(decimal numerator, long denominator)
{
    public decimal Numerator { get; } = numerator;

    public long Denominator { get; } = denominator;

    public bool IsPositive => decimal.Sign(Numerator) > 0;

    public static implicit operator Fraction(decimal whole) => new(whole, 1);

    public static Fraction operator *(Fraction left, Fraction right) =>
        new(left.Numerator * right.Numerator, left.Denominator * right.Denominator);

    public static Fraction operator -(Fraction left, Fraction right) => left.Denominator == right.Denominator
        ? new(left.Numerator.Minus(right.Numerator), left.Denominator)
        : new((left.Numerator * right.Denominator) - (right.Numerator * left.Denominator), left.Denominator * right.Denominator);

    public static Fraction Max(Fraction left, Fraction right) => left.IsBelow(right) ? right : left;

    public static Fraction Min(Fraction left, Fraction right) => left.IsBelow(right) ? left : right;

    public bool IsBelow(Fraction other) => Denominator == other.Denominator
        ? Numerator < other.Numerator
        : Numerator * other.Denominator < other.Numerator * Denominator;

    /// <summary>This times <paramref name="part"/> / <paramref name="whole"/>.</summary>
    public Fraction Share(int part, int whole) => part == whole ? this : new(Numerator * part, Denominator * whole);

    /// <summary>The value to show: exact where there is no division, else to six places.</summary>
    public decimal ToDecimal() => Denominator == 1 ? Numerator : Rounding.ToMillionths(this, Proportion.Whole);
}

/// <summary>One quantity's part of another, such as a time-of-use period's share of the kWh.</summary>
internal readonly record struct Proportion(decimal Part, decimal Total)
{
    public static Proportion Whole => new(1, 1);

    public bool IsWhole => DecimalParts.Of(Part) == DecimalParts.Of(Total) || Part == Total;
}
