using System.Runtime.InteropServices;

namespace NetMetering.BillRuns.Inputs;

/// <summary>Up to sixteen optional decimals, exactly, in a few bytes each. One that is null takes a single bit.</summary>
internal readonly struct PackedNumbers
{
    private const int MostNumbers = 16;
    private const int SmallBytes = 3;

    // In place of the scale, it says that all sixteen bytes of the decimal follow.
    private const byte Large = byte.MaxValue;

    /// <summary>A bit for each number that has a value, and then each value's scale and digits.</summary>
    private readonly byte[] _bytes;

    public PackedNumbers(params ReadOnlySpan<decimal?> numbers)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan(numbers.Length, MostNumbers);
        Span<byte> bytes = stackalloc byte[sizeof(ushort) + (MostNumbers * (1 + sizeof(decimal)))];
        Span<int> parts = stackalloc int[4];
        (int filled, int length) = (0, sizeof(ushort));
        for (int index = 0; index < numbers.Length; index++)
        {
            if (numbers[index] is { } number)
            {
                decimal.GetBits(number, parts);
                bool isSmall = parts is [>= 0 and < 1 << (8 * SmallBytes), 0, 0, >= 0];
                bytes[length++] = isSmall ? number.Scale : Large;
                if (isSmall)
                {
                    (bytes[length], bytes[length + 1], bytes[length + 2]) =
                        ((byte)parts[0], (byte)(parts[0] >> 8), (byte)(parts[0] >> 16));
                }
                else
                {
                    MemoryMarshal.Write(bytes[length..], number);
                }

                (filled, length) = (filled | (1 << index), length + (isSmall ? SmallBytes : sizeof(decimal)));
            }
        }

        MemoryMarshal.Write(bytes, (ushort)filled);
        _bytes = bytes[..length].ToArray();
    }

    public Reader Read() => new(_bytes);

    /// <summary>Gives the numbers back in their order.</summary>
    internal struct Reader(byte[] bytes)
    {
        private int _index;
        private int _position = sizeof(ushort);

        public decimal? Next()
        {
            if ((MemoryMarshal.Read<ushort>(bytes) & (1 << _index++)) == 0)
            {
                return null;
            }

            byte scale = bytes[_position++];
            ReadOnlySpan<byte> value = bytes.AsSpan(_position);
            _position += scale == Large ? sizeof(decimal) : SmallBytes;
            return scale == Large
                ? MemoryMarshal.Read<decimal>(value)
                : new decimal(value[0] | (value[1] << 8) | (value[2] << 16), 0, 0, isNegative: false, scale);
        }
    }
}
