using System.Globalization;

namespace NetMetering.Formats.Output;

/// <summary>Decimals and dates as UTF-8. A bill has some seventy, and the general formatter would take most of its time.</summary>
internal static class ValueText
{
    /// <summary>Room enough for any of these values.</summary>
    public const int MaxLength = 40;

    /// <summary>Writes what the invariant culture would, trailing zeros included, and returns the length.</summary>
    public static int Write(Span<byte> text, decimal value)
    {
        Span<int> bits = stackalloc int[4];
        decimal.GetBits(value, bits);
        if (bits[2] != 0)
        {
            value.TryFormat(text, out int written, default, CultureInfo.InvariantCulture);
            return written;
        }

        ulong digits = ((ulong)(uint)bits[1] << 32) | (uint)bits[0];
        int scale = value.Scale, count = 1;
        for (ulong rest = digits; rest >= 10; rest /= 10)
        {
            count++;
        }

        int sign = bits[3] < 0 && digits != 0 ? 1 : 0;
        int length = sign + Math.Max(count, scale + 1) + (scale > 0 ? 1 : 0);
        int point = scale > 0 ? length - scale - 1 : -1;
        text[0] = (byte)'-';
        for (int index = length - 1; index >= sign; index--)
        {
            if (index == point)
            {
                text[index--] = (byte)'.';
            }

            (digits, ulong digit) = Math.DivRem(digits, 10);
            text[index] = (byte)('0' + digit);
        }

        return length;
    }

    public static int Write(Span<byte> text, DateOnly day)
    {
        day.TryFormat(text, out int length, "O", CultureInfo.InvariantCulture);
        return length;
    }

    public static int Write(Span<byte> text, DateTimeOffset instant)
    {
        instant.TryFormat(text, out int length, "yyyy-MM-ddTHH:mm:ss.FFFFFFFzzz", CultureInfo.InvariantCulture);
        return length;
    }
}
