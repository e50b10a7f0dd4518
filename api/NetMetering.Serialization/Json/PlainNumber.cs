namespace NetMetering.Serialization.Json;

/// <summary>
/// A JSON number of up to 18 characters with no sign or exponent. Its length is 0 where the text is anything else.
/// </summary>
internal readonly record struct PlainNumber(int Length, ulong Digits, int Scale)
{
    private const int MaxLength = 18;

    /// <summary>The number that the text starts with.</summary>
    public static PlainNumber At(ReadOnlySpan<byte> text)
    {
        ulong digits = 0;
        int length = 0, scale = 0;
        for (; length < text.Length && char.IsAsciiDigit((char)text[length]); length++)
        {
            digits = (digits * 10) + text[length] - '0';
        }

        bool isValid = length == 1 || (length > 1 && text[0] != '0');
        if (length < text.Length && text[length] == '.')
        {
            for (length++; length < text.Length && char.IsAsciiDigit((char)text[length]); length++, scale++)
            {
                digits = (digits * 10) + text[length] - '0';
            }

            isValid &= scale > 0;
        }

        return isValid && length <= MaxLength && !(length < text.Length && (char)text[length] is 'e' or 'E')
            ? new PlainNumber(length, digits, scale)
            : default;
    }
}
