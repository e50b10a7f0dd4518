using NetMetering.Engine.Arithmetic;

namespace NetMetering.Engine.Tariffs;

/// <summary>Time windows worked out once: for each month and day type, the period of every minute.</summary>
internal sealed class WindowSchedule
{
    public const int MinutesPerDay = 1440;
    private const int DayTypes = 8;

    private readonly byte[] _patternOfDay = new byte[12 * DayTypes];
    private readonly List<short[]> _patterns = [];
    private readonly int[] _monthsOfPeriod;

    /// <summary>Windows must have passed <see cref="WindowCheck"/>. Those of one name make one period.</summary>
    public WindowSchedule(IReadOnlyList<TimeWindow> windows)
    {
        Names = [.. windows.Select(window => window.Name).Distinct()];
        _monthsOfPeriod = new int[Count];
        var patternOfMatches = new Dictionary<string, (byte Index, short[] Periods)>();
        for (int cell = 0; cell < _patternOfDay.Length; cell++)
        {
            (int month, var day) = ((cell / DayTypes) + 1, (DayType)(cell % DayTypes));
            string matches = string.Concat(windows.Select(window => Applies(window, month, day) ? '1' : '0'));
            if (!patternOfMatches.TryGetValue(matches, out (byte Index, short[] Periods) pattern))
            {
                _patterns.Add(Paint(windows.Where(window => Applies(window, month, day))));
                patternOfMatches[matches] = pattern = ((byte)(_patterns.Count - 1), [.. _patterns[^1].Distinct()]);
            }

            _patternOfDay[cell] = pattern.Index;
            foreach (short period in pattern.Periods)
            {
                _monthsOfPeriod[period] |= 1 << month;
            }
        }
    }

    /// <summary>The schedule of a tariff without windows.</summary>
    public static WindowSchedule None { get; } = new([]);

    public string[] Names { get; }

    /// <summary>The period of hours that no window covers, and of reads that name none. It comes last.</summary>
    public int Unnamed => Names.Length;

    public int Count => Names.Length + 1;

    /// <summary>Whether some hours lie in no window.</summary>
    public bool HasUnnamedHours => _monthsOfPeriod[Unnamed] != 0;

    /// <summary>Minutes after midnight of <c>HH:mm</c>, up to 24:00; null for any other text.</summary>
    public static int? MinuteOf(string time) =>
        time.Split(':') is [{ Length: 1 or 2 } hours, { Length: 2 } minutes] && (hours + minutes).All(char.IsAsciiDigit)
        && int.TryParse(hours, out int hour) && int.TryParse(minutes, out int minute)
        && minute < 60 && (hour * 60) + minute <= MinutesPerDay
            ? (hour * 60) + minute
            : null;

    public int IndexOf(string name) => Array.IndexOf(Names, name);

    /// <summary>Days that are divided alike share a pattern, so their readings can be added up together.</summary>
    public byte PatternOf(int month, DayType day) => _patternOfDay[((month - 1) * DayTypes) + (int)day];

    public ReadOnlySpan<short> PeriodByMinute(int pattern) => _patterns[pattern];

    public bool CanOccur(int period, int month) => period == Unnamed || (_monthsOfPeriod[period] & (1 << month)) != 0;

    public bool CanOccur(int period, DaySpan days)
    {
        for (DateOnly day = days.First; day <= days.Last; day = DaySpan.EndOfMonth(day).AddDays(1))
        {
            if (CanOccur(period, day.Month))
            {
                return true;
            }
        }

        return false;
    }

    private static bool Applies(TimeWindow window, int month, DayType day) =>
        window.Months?.Contains(month) != false && window.Days?.Contains(day) != false;

    private short[] Paint(IEnumerable<TimeWindow> windows)
    {
        short[] minutes = new short[MinutesPerDay];
        Array.Fill(minutes, (short)Unnamed);

        // Painted last to first, so that the first match wins.
        foreach (TimeWindow window in windows.Reverse())
        {
            int from = MinuteOf(window.From ?? "00:00")!.Value, to = MinuteOf(window.To ?? "24:00")!.Value;
            short period = (short)IndexOf(window.Name);
            bool wraps = to <= from;
            minutes.AsSpan(from..(wraps ? MinutesPerDay : to)).Fill(period);
            minutes.AsSpan(0, wraps ? to : 0).Fill(period);
        }

        return minutes;
    }
}
