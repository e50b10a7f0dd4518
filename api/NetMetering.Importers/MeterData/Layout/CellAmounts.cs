using NetMetering.Importers.MeterData.Channels;
using NetMetering.Importers.Tables;

namespace NetMetering.Importers.MeterData.Layout;

/// <summary>Reads a cell of energy or of length, which may carry its own unit: 0.5 kWh, 15min.</summary>
internal static class CellAmounts
{
    private const int MostLengthDigits = 7;

    // With no unit and no clock, a length in this range is the days of a bill.
    private const int FewestBillDays = 25, MostBillDays = 45;

    /// <summary>Reads a cell as millionths of a kWh or kW.</summary>
    /// <param name="cell">The cell.</param>
    /// <param name="numbers">How its table writes numbers.</param>
    /// <param name="unit">The unit of its column, if one is stated. A unit in the cell replaces it.</param>
    /// <param name="scale">A power of ten that is still to be applied.</param>
    /// <param name="value">The amount, or null for a blank.</param>
    /// <returns>Why the cell cannot be read, or null.</returns>
    public static string? Read(
        ReadOnlySpan<char> cell, CellNumbers numbers, ref ReadingUnit? unit, decimal scale, out long? value)
    {
        value = null;
        cell = WithoutMark(cell);
        if (cell.Contains('$'))
        {
            return "this is money, not energy.";
        }

        if (!numbers.TryRead(cell, out decimal number))
        {
            int digits = cell.LastIndexOfAnyInRange('0', '9') + 1;
            ReadingUnit? own = UnitIn(cell[digits..].Trim());
            if (own is null || unit?.IsPower() == true || !numbers.TryRead(cell[..digits], out number))
            {
                return CellNumbers.IsBlank(cell) ? null : CellNumbers.Cause(cell);
            }

            unit = own;
        }

        number = scale == 1 || Math.Abs(number) > Readings.MaxReading ? number : number * scale;
        value = (unit ?? ReadingUnit.Kwh).ToMillionths(number) is { } millionths ? Units.Whole(millionths) : null;
        return value is null ? "this is over a billion kWh." : null;
    }

    /// <summary>The length that a cell states, or zero.</summary>
    public static int Seconds(Table table, int column, Words heading, bool hasClock)
    {
        var text = new Cursor(table[column]);
        if (table[column].Contains(':'))
        {
            return heading.Has("duration", "length") ? CellTimes.TakeClock(ref text) ?? 0 : 0;
        }

        bool isWhole = text.TakeDigits(out int number) is > 0 and <= MostLengthDigits && text.Next is not ('.' or ',' or '/');
        text.Skip("-");
        int unit = char.ToLowerInvariant(text.Next) switch
        {
            's' => 1,
            'm' when !text.Rest.StartsWith("mo", StringComparison.OrdinalIgnoreCase) => 60,
            'h' => Reading.Hour,
            'd' => Stamp.DaySeconds,
            // A bare number under "Interval" may as well be a count of rows.
            '\0' when heading.All is not ["interval"] => SecondsPerUnit(heading, number, hasClock),
            _ => 0,
        };
        return isWhole && (long)number * unit <= Reading.LongestRead ? number * unit : 0;
    }

    private static ReadingUnit? UnitIn(ReadOnlySpan<char> suffix) =>
        suffix.Equals("kWh", StringComparison.OrdinalIgnoreCase) ? ReadingUnit.Kwh
        : suffix.Equals("Wh", StringComparison.OrdinalIgnoreCase) ? ReadingUnit.Wh
        : null;

    /// <summary>
    /// The seconds in a bare number's unit. Zero where it is in doubt: the steps between rows then show the length.
    /// </summary>
    private static int SecondsPerUnit(Words heading, int number, bool hasClock) =>
        heading.Has("days") ? Stamp.DaySeconds
        : heading.Has("hours", "hour", "hrs", "hr", "h") ? Reading.Hour
        : heading.Has("seconds", "sec", "secs", "s") ? 1
        : heading.Has("minutes", "min", "mins") || number == Reading.MinutesInDay ? 60
        : number >= Reading.FiveMinutes ? 1
        : !hasClock && number is >= FewestBillDays and <= MostBillDays ? Stamp.DaySeconds
        : hasClock && number % 5 == 0 ? 60
        : 0;

    /// <summary>A utility marks the readings that it estimated, and bills them like the rest.</summary>
    private static ReadOnlySpan<char> WithoutMark(ReadOnlySpan<char> cell) => cell switch
    {
        [_, .., '*'] => cell.TrimEnd("* "),
        [_, .., '(', 'E' or 'e', ')'] => cell[..^3].TrimEnd(),
        [_, .., ' ', 'E'] => cell[..^2],
        _ => cell,
    };
}
