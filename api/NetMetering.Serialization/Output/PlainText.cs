using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace NetMetering.Serialization.Output;

/// <summary>Nearly all of a bill's text is ASCII that no format escapes, which can be checked and copied in one pass.</summary>
internal static class PlainText
{
    /// <summary>False for any other text, which may have been written in part.</summary>
    public static bool TryWrite(string text, Span<byte> utf8)
    {
        ReadOnlySpan<ushort> units = MemoryMarshal.Cast<char, ushort>(text);
        int step = Vector128<ushort>.Count;
        if (units.Length < step)
        {
            for (int index = 0; index < units.Length; index++)
            {
                if (units[index] is < ' ' or > '~' or '"' or '\\')
                {
                    return false;
                }

                utf8[index] = (byte)units[index];
            }

            return true;
        }

        Vector128<ushort> unusual = default;
        for (int next = 0; next < units.Length; next += step)
        {
            // The last step overlaps the one before it.
            int index = Math.Min(next, units.Length - step);
            var block = Vector128.Create(units.Slice(index, step));
            unusual |= Vector128.GreaterThan(block - Each(' '), Each('~' - ' '))
                | Vector128.Equals(block, Each('"')) | Vector128.Equals(block, Each('\\'));
            MemoryMarshal.Write(utf8.Slice(index, step), Vector128.Narrow(block, block).AsUInt64().ToScalar());
        }

        return unusual == Vector128<ushort>.Zero;

        static Vector128<ushort> Each(ushort unit) => Vector128.Create(unit);
    }
}
