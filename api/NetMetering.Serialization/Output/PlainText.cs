using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace NetMetering.Serialization.Output;

/// <summary>Nearly all of a bill's text is ASCII that no format escapes, which can be checked and copied in one pass.</summary>
internal static class PlainText
{
    private const int Step = 16;

    /// <summary>False for any other text, which may have been written in part.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static bool TryWrite(string text, Span<byte> utf8)
    {
        // Each length is taken as two halves that may overlap, so that short text needs no loop.
        ReadOnlySpan<ushort> units = MemoryMarshal.Cast<char, ushort>(text);
        utf8 = utf8[..units.Length];
        Vector128<byte> bytes;
        switch (units.Length)
        {
            case >= Step:
                return TryWriteLong(units, utf8);
            case >= 8:
                bytes = Vector128.NarrowWithSaturation(Vector128.Create(units), Vector128.Create(units[^8..]));
                MemoryMarshal.Write(utf8, bytes.AsUInt64()[0]);
                MemoryMarshal.Write(utf8[^8..], bytes.AsUInt64()[1]);
                return IsPlain(bytes);
            case >= 4:
                Vector128<ushort> ends = Vector128.Create(FourUnits(units), FourUnits(units[^4..])).AsUInt16();
                bytes = Vector128.NarrowWithSaturation(ends, ends);
                MemoryMarshal.Write(utf8, bytes.AsUInt32()[0]);
                MemoryMarshal.Write(utf8[^4..], bytes.AsUInt32()[1]);
                return IsPlain(bytes);
            case > 0:
                (ushort first, ushort middle, ushort last) = (units[0], units[units.Length / 2], units[^1]);
                (utf8[0], utf8[units.Length / 2], utf8[^1]) = ((byte)first, (byte)middle, (byte)last);
                return IsPlain(first) && IsPlain(middle) && IsPlain(last);
            default:
                return true;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static bool TryWriteLong(ReadOnlySpan<ushort> units, Span<byte> utf8)
    {
        bool isPlain = true;
        for (int next = 0; next < units.Length; next += Step)
        {
            int index = Math.Min(next, units.Length - Step);
            var block = Vector256.Create(units.Slice(index, Step));
            var bytes = Vector128.NarrowWithSaturation(block.GetLower(), block.GetUpper());
            bytes.CopyTo(utf8.Slice(index, Step));
            isPlain &= IsPlain(bytes);
        }

        return isPlain;
    }

    private static ulong FourUnits(ReadOnlySpan<ushort> units) => MemoryMarshal.Read<ulong>(MemoryMarshal.AsBytes(units));

    private static bool IsPlain(ushort unit) => unit is >= ' ' and <= '~' and not ('"' or '\\');

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsPlain(Vector128<byte> bytes) => Vector128<byte>.Zero == (
        Vector128.GreaterThan(bytes - Each(' '), Each('~' - ' '))
        | Vector128.Equals(bytes, Each('"')) | Vector128.Equals(bytes, Each('\\')));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<byte> Each(int value) => Vector128.Create((byte)value);
}
