using System.Globalization;
using NetMetering.Importers.Tables;

namespace NetMetering.Importers.MeterData.Tabular;

/// <summary>Reads a cell of energy or of length, which may carry its own unit: 0.5 kWh, 15min.</summary>
internal static class CellAmounts
{
    private static readonly Warning Assumed =
        new(MeterWarningCodes.UnitAssumed,
            "The table states no unit, so its values were taken as kWh. Give unit if they are not.");

    /// <summary>Millionths of a kWh or kW; null for a blank.</summary>
    public static long? Millionths(Table table, int column, ReadingUnit? unit, decimal scale, MeterImport import)
    {
        ReadOnlySpan<char> cell = WithoutMark(table[column]);
        if (!table.Numbers.TryRead(cell, out decimal number) || cell.Contains('$'))
        {
            if (CellNumbers.IsBlank(cell))
            {
                return null;
            }

            int digits = cell.LastIndexOfAnyInRange('0', '9') + 1;
            ReadOnlySpan<char> suffix = cell[digits..].Trim();
            ReadingUnit? own = suffix.Equals("kWh", StringComparison.OrdinalIgnoreCase) ? ReadingUnit.Kwh
                : suffix.Equals("Wh", StringComparison.OrdinalIgnoreCase) ? ReadingUnit.Wh
                : null;
            unit = own is not null && unit?.IsPower() != true && table.Numbers.TryRead(cell[..digits], out number)
                ? own
                : throw table.Unreadable(column, cell.Contains('$') ? "this is money, not energy." : CellNumbers.Cause(cell));
        }

        if (unit is null)
        {
            import.Warnings.Add(Assumed);
        }

        number = scale == 1 || Math.Abs(number) > Readings.MaxReading ? number : number * scale;
        return Units.Whole(
            (unit ?? ReadingUnit.Kwh).ToMillionths(number) ?? throw table.Unreadable(column, "this is over a billion kWh."));
    }

    /// <summary>
    /// Green Button's power of ten is still to be applied. A meter's multiplier is usually in the values already.
    /// </summary>
    public static decimal Scale(string cell, Words heading, Warnings warnings)
    {
        bool isNumber = decimal.TryParse(cell, NumberStyles.Float, CultureInfo.InvariantCulture, out decimal number);
        if (isNumber && heading.Has("power of ten") && decimal.IsInteger(number) && Math.Abs(number) <= 12)
        {
            return Units.PowerOfTen((int)number);
        }

        if (isNumber && number is not (0 or 1))
        {
            warnings.Add(
                MeterWarningCodes.UnitAssumed,
                "The table has a multiplier other than 1. Its values were taken as already multiplied: check them against a bill.");
        }

        return 1;
    }

    /// <summary>The length that a cell states, or zero.</summary>
    public static int Seconds(Table table, int column, Words heading, bool hasClock)
    {
        var text = new Cursor(table[column]);
        if (table[column].Contains(':'))
        {
            return heading.Has("duration", "length") ? CellTimes.TakeClock(ref text) ?? 0 : 0;
        }

        bool isWhole = text.TakeDigits(out int number) is > 0 and <= 7 && text.Next is not ('.' or ',' or '/');
        text.Skip("-");
        int unit = char.ToLowerInvariant(text.Next) switch
        {
            's' => 1,
            'm' when !text.Rest.StartsWith("mo", StringComparison.OrdinalIgnoreCase) => 60,
            'h' => 3_600,
            'd' => Stamp.DaySeconds,
            // A bare number under "Interval" may as well be a count of rows.
            '\0' when heading.All is not ["interval"] => UnitOf(heading, number, hasClock),
            _ => 0,
        };
        return isWhole && (long)number * unit <= 400 * Stamp.DaySeconds ? number * unit : 0;
    }

    /// <summary>
    /// The seconds in a bare number's unit. Zero where it is in doubt: the steps between rows then show the length.
    /// </summary>
    private static int UnitOf(Words heading, int number, bool hasClock) =>
        heading.Has("days") ? Stamp.DaySeconds
        : heading.Has("hours", "hour", "hrs", "hr", "h") ? 3_600
        : heading.Has("seconds", "sec", "secs", "s") ? 1
        : heading.Has("minutes", "min", "mins") || number == 1440 ? 60
        : number >= 300 ? 1
        : !hasClock && number is >= 25 and <= 45 ? Stamp.DaySeconds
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
