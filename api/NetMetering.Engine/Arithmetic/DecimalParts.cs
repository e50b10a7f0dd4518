using System.Runtime.CompilerServices;

namespace NetMetering.Engine.Arithmetic;

/// <summary>A decimal's own three fields: its sign and scale, and its digits as a whole number of 96 bits.</summary>
internal readonly record struct DecimalParts(int Flags, uint High, ulong Low)
{
    private const int ScaleShift = 16;

    public static DecimalParts One => new(0, 0, 1);

    public UInt128 Whole => new(High, Low);

    public int Scale => (byte)(Flags >> ScaleShift);

    public bool IsNegative => Flags < 0;

    public bool IsZero => (Low | High) == 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static DecimalParts Of(decimal value) => new(FlagsOf(ref value), HighOf(ref value), LowOf(ref value));

    // Any public way to the fields takes the decimal out of its registers. A test holds these to decimal.GetBits.
    [UnsafeAccessor(UnsafeAccessorKind.Field, Name = "_flags")]
    private static extern ref int FlagsOf(ref decimal value);

    [UnsafeAccessor(UnsafeAccessorKind.Field, Name = "_hi32")]
    private static extern ref uint HighOf(ref decimal value);

    [UnsafeAccessor(UnsafeAccessorKind.Field, Name = "_lo64")]
    private static extern ref ulong LowOf(ref decimal value);
}
