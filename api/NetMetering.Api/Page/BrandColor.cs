namespace NetMetering.Api.Page;

/// <summary>A cooperative's colour, and the shades that keep text readable with it by WCAG's measure of contrast.</summary>
internal sealed record BrandColor(byte Red, byte Green, byte Blue)
{
    // WCAG asks for 4.5. The rest is for the page's ground and tints, which are a little darker than white.
    private const double ContrastWithWhite = 5.5;

    /// <summary>The masthead has the colour as given. Links and buttons take a darker shade of a light one.</summary>
    public string Css => $":root {{ --brand: {Hex}; --on-brand: {TextOnIt}; --accent: {Readable.Hex}; }}\n";

    private string Hex => $"#{Red:x2}{Green:x2}{Blue:x2}";

    private double Luminance => (0.2126 * Linear(Red)) + (0.7152 * Linear(Green)) + (0.0722 * Linear(Blue));

    private double AgainstWhite => 1.05 / (Luminance + 0.05);

    private string TextOnIt => AgainstWhite >= (Luminance + 0.05) / 0.05 ? "#ffffff" : "#000000";

    private BrandColor Readable =>
        AgainstWhite >= ContrastWithWhite ? this : new BrandColor(Darker(Red), Darker(Green), Darker(Blue)).Readable;

    /// <summary>Three or six hex digits. The sign may be left out, since it starts a comment in many settings files.</summary>
    public static BrandColor? Parse(string text)
    {
        string digits = text.StartsWith('#') ? text[1..] : text;
        digits = digits.Length == 3 ? string.Concat(digits.Select(digit => $"{digit}{digit}")) : digits;
        return digits.Length == 6 && digits.All(char.IsAsciiHexDigit)
            && Convert.FromHexString(digits) is [var red, var green, var blue]
            ? new BrandColor(red, green, blue)
            : null;
    }

    private static byte Darker(byte channel) => (byte)(channel * 0.95);

    private static double Linear(byte channel) =>
        channel / 255.0 is var share && share <= 0.04045 ? share / 12.92 : Math.Pow((share + 0.055) / 1.055, 2.4);
}
