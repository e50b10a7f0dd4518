using System.Numerics;
using System.Runtime.Intrinsics;
using System.Text.Json;

namespace NetMetering.Formats.Protobuf;

/// <summary>Reads a channel's packed sint64 values, which are nearly all of an interval request's bytes.</summary>
internal static class PackedReadings
{
    /// <summary>Field 1, length-delimited.</summary>
    public const uint Tag = 10;

    public static long[] Read(ReadOnlySpan<byte> packed)
    {
        int count = CountOf(packed);
        if (count > Readings.MaxCount || packed is [.., >= 0x80])
        {
            throw new JsonException();
        }

        long[] readings = GC.AllocateUninitializedArray<long>(count);
        for (int index = 0, at = 0; index < readings.Length; index++)
        {
            ulong value = 0;
            for (int shift = 0; ; shift += 7)
            {
                byte next = shift < 64 ? packed[at++] : throw new JsonException();
                value |= (next & 0x7FUL) << shift;
                if (next < 0x80)
                {
                    break;
                }
            }

            readings[index] = Unzigzag(value);
        }

        return readings;
    }

    public static long Unzigzag(ulong value) => (long)(value >> 1) ^ -(long)(value & 1);

    /// <summary>Each value ends with the one byte of it whose top bit is clear.</summary>
    private static int CountOf(ReadOnlySpan<byte> packed)
    {
        int count = packed.Length;
        for (; packed.Length >= Vector128<byte>.Count; packed = packed[Vector128<byte>.Count..])
        {
            count -= BitOperations.PopCount(Vector128.Create(packed).ExtractMostSignificantBits());
        }

        foreach (byte next in packed)
        {
            count -= next >> 7;
        }

        return count;
    }
}
