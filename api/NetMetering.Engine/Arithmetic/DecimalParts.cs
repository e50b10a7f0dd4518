using System.Runtime.CompilerServices;

namespace NetMetering.Engine.Arithmetic;

/// <summary>A decimal's own three fields: its sign and scale, and its digits as a whole number of 96 bits.</summary>
internal readonly record struct DecimalParts(int Flags, uint High, ulong Low)
{
    private const int ScaleShift = 16;

    public UInt128 Whole => new(High, Low);

    public int Scale => (byte)(Flags >> ScaleShift);

    public bool IsNegative => Flags < 0;

    // The layout is that of the DECIMAL which the runtime shares with native code. A test holds it to decimal.GetBits.
    public static DecimalParts Of(decimal value) => Unsafe.BitCast<decimal, DecimalParts>(value);
}
