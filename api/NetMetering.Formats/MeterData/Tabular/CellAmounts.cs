using NetMetering.Formats.Tables;

namespace NetMetering.Formats.MeterData.Tabular;

/// <summary>Reads a cell of energy or of length, which may carry its own unit: 0.5 kWh, 15min.</summary>
internal static class CellAmounts
{
    private static readonly Warning Assumed =
        new(MeterWarningCodes.UnitAssumed, "The table states no unit, so its values were taken as kWh. Give unit if they are not.");

    /// <summary>Millionths of a kWh or kW; null for a blank.</summary>
    public static long? Millionths(Table table, int column, ReadingUnit? unit, MeterImport import)
    {
        ReadOnlySpan<char> cell = table[column];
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

        return Units.Whole(
            (unit ?? ReadingUnit.Kwh).ToMillionths(number) ?? throw table.Unreadable(column, "this is over a billion kWh."));
    }

    /// <summary>The length that a cell states, or zero.</summary>
    public static int Seconds(Table table, int column, Words heading)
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
            '\0' when heading.All is not ["interval"] => UnitOf(heading, number),
            _ => 0,
        };
        return isWhole && (long)number * unit <= 400 * Stamp.DaySeconds ? number * unit : 0;
    }

    private static int UnitOf(Words heading, int number) =>
        heading.All.Length == 1 && heading.All[0] == "duration" ? number is >= 300 and not 1440 ? 1 : 60
        : heading.Has("days") ? Stamp.DaySeconds
        : heading.Has("hours") ? 3_600
        : heading.Has("seconds", "sec", "s") || (number is >= 300 and not 1440 && !heading.Has("minutes", "min")) ? 1
        : 60;
}
