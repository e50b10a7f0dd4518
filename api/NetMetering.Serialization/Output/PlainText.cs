using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace NetMetering.Serialization.Output;

/// <summary>Nearly all of a bill's text is ASCII that no format escapes, which can be checked and copied in one pass.</summary>
internal static class PlainText
{
    private const uint Step = 16;

    /// <summary>False for any other text, which may have been written in part.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool TryWrite(string text, Span<byte> utf8)
    {
        // Cutting the destination checks the one bound that everything below keeps to.
        nuint length = (uint)text.Length;
        ref ushort from = ref Unsafe.As<char, ushort>(ref MemoryMarshal.GetReference(text.AsSpan()));
        ref byte to = ref MemoryMarshal.GetReference(utf8[..text.Length]);
        Vector128<byte> bytes, odd = default;

        // The last part may overlap the one before, so that no text needs a loop over single characters.
        if (length >= Step)
        {
            for (nuint index = 0; index < length - Step; index += Step)
            {
                (bytes = Narrow(ref from, index, index + 8)).StoreUnsafe(ref to, index);
                odd |= OddIn(bytes);
            }

            (bytes = Narrow(ref from, length - Step, length - 8)).StoreUnsafe(ref to, length - Step);
        }
        else if (length >= 8)
        {
            bytes = Narrow(ref from, 0, length - 8);
            Unsafe.WriteUnaligned(ref to, bytes.AsUInt64()[0]);
            Unsafe.WriteUnaligned(ref Unsafe.Add(ref to, length - 8), bytes.AsUInt64()[1]);
        }
        else if (length >= 4)
        {
            Vector128<ushort> ends = Vector128.Create(FourUnits(ref from, 0), FourUnits(ref from, length - 4)).AsUInt16();
            bytes = Vector128.NarrowWithSaturation(ends, ends);
            Unsafe.WriteUnaligned(ref to, bytes.AsUInt32()[0]);
            Unsafe.WriteUnaligned(ref Unsafe.Add(ref to, length - 4), bytes.AsUInt32()[1]);
        }
        else
        {
            return TryWriteShort(text, utf8);
        }

        return (odd | OddIn(bytes)) == Vector128<byte>.Zero;
    }

    /// <summary>For ASCII only. A request's texts are short, and an encoding is slow to start.</summary>
    public static string Read(ReadOnlySpan<byte> ascii) => string.Create(ascii.Length, ascii, static (text, bytes) =>
    {
        for (int index = 0; index < text.Length; index++)
        {
            text[index] = (char)bytes[index];
        }
    });

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool TryWriteShort(string text, Span<byte> utf8)
    {
        for (int index = 0; index < text.Length; index++)
        {
            utf8[index] = (byte)text[index];
            if (text[index] is < ' ' or > '~' or '"' or '\\')
            {
                return false;
            }
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<byte> Narrow(ref ushort text, nuint firstEight, nuint secondEight) =>
        Vector128.NarrowWithSaturation(Vector128.LoadUnsafe(ref text, firstEight), Vector128.LoadUnsafe(ref text, secondEight));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong FourUnits(ref ushort text, nuint index) =>
        Unsafe.ReadUnaligned<ulong>(ref Unsafe.As<ushort, byte>(ref Unsafe.Add(ref text, index)));

    /// <summary>Marks each byte that is not printable ASCII, or is a quote or a backslash.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<byte> OddIn(Vector128<byte> bytes) =>
        Vector128.LessThan((bytes + Each(1)).AsSByte(), Each(' ' + 1).AsSByte()).AsByte()
        | Vector128.Equals(bytes, Each('"')) | Vector128.Equals(bytes, Each('\\'));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<byte> Each(int value) => Vector128.Create((byte)value);
}
