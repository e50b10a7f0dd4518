using System.Globalization;

namespace NetMetering.Importers.Tables;

/// <summary>Reads the dates of one file, and notes what they show about the order of day and month.</summary>
/// <param name="order">How to read 3/1/2026. By default the month is first, unless dots part the numbers.</param>
internal sealed class CellDates(DateOrder? order)
{
    private static readonly string[] Months = DateTimeFormatInfo.InvariantInfo.MonthNames;
    private static readonly string[] Weekdays = DateTimeFormatInfo.InvariantInfo.DayNames;

    /// <summary>The order in use, once a date has needed one.</summary>
    public DateOrder? Order { get; private set; } = order;

    /// <summary>Whether some date would be another one in the other order.</summary>
    public bool SawAmbiguous { get; private set; }

    /// <summary>Whether some date exists only in the order in use.</summary>
    public bool SawProof { get; private set; }

    /// <summary>Whether some date exists only in the other order.</summary>
    public bool SawOtherOrder { get; private set; }

    public DateOrder OtherOrder => Order == DateOrder.DayFirst ? DateOrder.MonthFirst : DateOrder.DayFirst;

    /// <summary>The month, 1 to 12, that a cell names or numbers; else 0.</summary>
    public static int MonthOf(ReadOnlySpan<char> cell)
    {
        var text = new Cursor(cell);
        int month = text.TakeDigits(out int number) > 0 ? number : text.TakeName(Months);
        return text.Rest.IsEmpty && month <= 12 ? month : 0;
    }

    /// <summary>Takes a date, or a month and year, off the front of the text. The text moves only if there is one.</summary>
    public Stamp Take(ref Cursor text)
    {
        Cursor rest = text;
        if (rest.TakeName(Weekdays) > 0)
        {
            rest.Skip(",.");
        }

        if (TakeDigitsOnly(ref rest) is { Day: not null } packed)
        {
            text = rest;
            return packed;
        }

        Part first = TakePart(ref rest, leading: true);
        char separator = rest.Next;
        Part second = first.Exists ? TakePart(ref rest, leading: false) : default;
        Part third = second.Exists ? TakePart(ref rest, leading: false) : default;
        int? day = (first, second, third) switch
        {
            (_, { Exists: false }, _) => null,
            ({ Digits: 4 }, _, { IsName: false }) => Stamp.DayOf(first.Value, second.Value, third.Exists ? third.Value : 1),
            // A spreadsheet shows a month as Mar-26.
            ({ IsName: true }, _, { Exists: false }) when second.Digits == 4 || separator == '-' || text.Rest.Contains('\'') =>
                Stamp.DayOf(second.Year, first.Value, 1),
            (_, { Digits: 4 }, { Exists: false }) => Stamp.DayOf(second.Value, first.Value, 1),
            ({ IsName: true }, { IsName: false }, _) => Stamp.DayOf(third.Year, first.Value, second.Value),
            ({ IsName: false }, { IsName: true }, _) => Stamp.DayOf(third.Year, second.Value, first.Value),
            ({ Digits: 1 or 2 }, { Digits: 1 or 2 }, { Year: > 0 }) => InOrder(first.Value, second.Value, third.Year, separator),
            _ => null,
        };

        text = day is null ? text : rest;
        return new Stamp { Day = day, IsMonth = day is not null && !third.Exists };
    }

    /// <summary>202603, 030126 as metering systems write it, 20260301, or that with HHMM and perhaps SS.</summary>
    private static Stamp TakeDigitsOnly(ref Cursor text)
    {
        Cursor rest = text;
        ReadOnlySpan<char> all = text.Rest;
        int digits = rest.TakeDigits(out _);
        if (digits is not (6 or 8 or 12 or 14) || rest.Next == '.')
        {
            return default;
        }

        static int At(ReadOnlySpan<char> run, int start, int length = 2) =>
            int.Parse(run.Slice(start, length), CultureInfo.InvariantCulture);
        int? yearFirst = Stamp.DayOf(At(all, 0, 4), At(all, 4), digits == 6 ? 1 : At(all, 6));
        int? yearLast = digits > 8 ? null : Stamp.DayOf(digits == 6 ? 2000 + At(all, 4) : At(all, 4, 4), At(all, 0), At(all, 2));
        var stamp = new Stamp { Day = yearFirst ?? yearLast, IsMonth = yearFirst is not null && digits == 6 };
        ReadOnlySpan<char> clock = digits > 8 ? all[8..digits] : [];
        Cursor after = rest;
        if (digits == 8 && (after.Take('T') || after.Take(' ')) && after.TakeDigits(out _) is (4 or 6) and var length)
        {
            clock = all.Slice(9, length);
            rest = after;
        }

        if (!clock.IsEmpty)
        {
            int second = (At(clock, 0) * 3600) + (At(clock, 2) * 60) + (clock.Length == 6 ? At(clock, 4) : 0);
            stamp = At(clock, 2) < 60 && second <= Stamp.DaySeconds ? stamp with { Second = second } : default;
        }

        text = stamp.Day is null ? text : rest;
        return stamp;
    }

    private static Part TakePart(ref Cursor text, bool leading)
    {
        Cursor rest = text;
        if (!leading && !rest.Skip("-/.,'"))
        {
            return default;
        }

        int digits = rest.TakeDigits(out int value);
        value = digits > 0 ? value : rest.TakeName(Months);
        if (rest.Next == ':' || (digits == 0 && value == 0))
        {
            return default;
        }

        if (digits is 1 or 2 && char.IsAsciiLetterLower(rest.Next))
        {
            rest.TakeAny("st", "nd", "rd", "th");
        }

        text = rest;
        return new Part(true, digits, value);
    }

    private int? InOrder(int first, int second, int year, char separator)
    {
        Order ??= separator == '.' ? DateOrder.DayFirst : DateOrder.MonthFirst;
        (int month, int day) = Order == DateOrder.DayFirst ? (second, first) : (first, second);
        int? date = Stamp.DayOf(year, month, day);
        SawAmbiguous |= date is not null && day <= 12 && day != month;
        SawProof |= date is not null && day > 12;
        SawOtherOrder |= date is null && Stamp.DayOf(year, month: day, day: month) is not null;
        return date;
    }

    private readonly record struct Part(bool Exists, int Digits, int Value)
    {
        public bool IsName => Exists && Digits == 0;

        public int Year => Digits == 4 ? Value : Digits == 2 ? Value + (Value < 70 ? 2000 : 1900) : 0;
    }
}
