using System.Buffers;
using System.Globalization;

namespace NetMetering.Contracts;

/// <summary>Parses decimal text without ever rounding it.</summary>
internal static class ExactNumber
{
    private const int MaxDigits = 28;
    private const int MaxLength = 100;
    private const NumberStyles Styles =
        NumberStyles.AllowLeadingSign | NumberStyles.AllowDecimalPoint | NumberStyles.AllowExponent;

    private static readonly SearchValues<byte> NumberBytes = SearchValues.Create("0123456789+-.eE"u8);

    /// <exception cref="ValueException">The text is no number, or a decimal cannot hold it exactly.</exception>
    public static decimal Parse(ReadOnlySpan<byte> text) => TryParsePlain(text, out decimal plain) ? plain : ParseAny(text);

    /// <summary>The common case: up to 18 digits with an optional point.</summary>
    private static bool TryParsePlain(ReadOnlySpan<byte> text, out decimal value)
    {
        value = 0;
        if (text.Length is 0 or > 18)
        {
            return false;
        }

        ulong digits = 0;
        int point = -1;
        for (int index = 0; index < text.Length; index++)
        {
            uint digit = (uint)(text[index] - '0');
            if (digit <= 9)
            {
                digits = (digits * 10) + digit;
            }
            else if (text[index] == '.' && point < 0 && index > 0)
            {
                point = index;
            }
            else
            {
                return false;
            }
        }

        value = new decimal((int)digits, (int)(digits >> 32), 0, false, (byte)(point < 0 ? 0 : text.Length - point - 1));
        return true;
    }

    private static decimal ParseAny(ReadOnlySpan<byte> text)
    {
        if (text.Length > MaxLength || text.Contains((byte)0)
            || !decimal.TryParse(text, Styles, CultureInfo.InvariantCulture, out decimal value))
        {
            throw text.IsEmpty || text.ContainsAnyExcept(NumberBytes)
                ? new ValueException(FaultCodes.WrongType, "Give a number such as 12.5, with no unit or separators.")
                : new ValueException(FaultCodes.OutOfRange, $"Give a number of at most {MaxDigits} digits.");
        }

        // Parsing rounds silently, and rounding always changes the count of significant digits.
        Span<byte> held = stackalloc byte[MaxLength];
        value.TryFormat(held, out int length, default, CultureInfo.InvariantCulture);
        return SignificantDigits(held[..length]) == SignificantDigits(text)
            ? value
            : throw new ValueException(FaultCodes.TooPrecise, $"This cannot be held exactly. Give at most {MaxDigits} digits.");
    }

    private static int SignificantDigits(ReadOnlySpan<byte> text)
    {
        int exponent = text.IndexOfAny("eE"u8);
        ReadOnlySpan<byte> digits = (exponent < 0 ? text : text[..exponent]).Trim("+-0."u8);
        return digits.Length - digits.Count((byte)'.');
    }
}
