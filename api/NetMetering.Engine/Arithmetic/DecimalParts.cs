using System.Runtime.CompilerServices;

namespace NetMetering.Engine.Arithmetic;

/// <summary>A decimal's digits as a whole number of 96 bits, without its sign or its point.</summary>
internal readonly record struct DecimalParts(uint High, ulong Low)
{
    public UInt128 Whole => new(High, Low);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static DecimalParts Of(decimal value)
    {
        Span<int> bits = [0, 0, 0, 0];
        decimal.GetBits(value, bits);
        return new DecimalParts((uint)bits[2], ((ulong)(uint)bits[1] << 32) | (uint)bits[0]);
    }
}
