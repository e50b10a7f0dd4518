using System.Runtime.CompilerServices;

namespace NetMetering.Engine.Arithmetic;

/// <summary>A whole number of cents. Amounts are added up in this form, so no sum can hold a fraction of a cent.</summary>
internal readonly record struct Money(Int128 Cents)
{
    private const byte Places = 2;

    public static Money Zero => default;

    public bool IsZero => Cents == 0;

    public bool IsPositive => Cents > 0;

    public bool IsNegative => Int128.IsNegative(Cents);

    /// <summary>The amount as answers give it, with exactly two places.</summary>
    public decimal Dollars
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            var size = (UInt128)(IsNegative ? -Cents : Cents);
            return new decimal((int)size, (int)((ulong)size >> 32), (int)checked((uint)(size >> 64)), IsNegative, Places);
        }
    }

    /// <summary>For dollars that are known to be whole cents, such as a state's that has passed its checks.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Money Of(decimal dollars)
    {
        var parts = DecimalParts.Of(dollars);
        bool isPlain = parts.High == 0 && (parts.Low == 0 || (parts.Scale == Places && !parts.IsNegative));
        return isPlain ? new Money(parts.Low) : OfAny(dollars);
    }

    public static Money operator +(Money left, Money right) => new(left.Cents + right.Cents);

    public static Money operator -(Money left, Money right) => new(left.Cents - right.Cents);

    public static Money operator -(Money amount) => new(-amount.Cents);

    public static bool operator <(Money left, Money right) => left.Cents < right.Cents;

    public static bool operator >(Money left, Money right) => left.Cents > right.Cents;

    public static Money Min(Money left, Money right) => left < right ? left : right;

    public Money NotBelowZero() => IsNegative ? Zero : this;

    public Money Abs() => IsNegative ? -this : this;

    /// <summary>As a member reads it, such as <c>$1,250.00</c>.</summary>
    public override string ToString() => $"{(IsNegative ? "-" : "")}${Abs().Dollars:N2}";

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static Money OfAny(decimal dollars)
    {
        var cents = DecimalParts.Of(Rounding.AsMoney(dollars));
        return new Money(cents.IsNegative ? -(Int128)cents.Whole : (Int128)cents.Whole);
    }
}
