using System.Globalization;
using NetMetering.Engine.Arithmetic;

namespace NetMetering.Engine.Tariffs;

/// <summary>The minutes of a day that have one time-of-use period, from the end of the run before up to <c>End</c>.</summary>
internal readonly record struct MinuteRun(short End, short TimeOfUse);

/// <summary>Time windows worked out once: for each month and day type, the time-of-use period of every minute.</summary>
internal sealed class WindowSchedule
{
    public const int MinutesPerDay = 1440;
    private const int DayTypes = 8;

    private readonly byte[] _patternOfDay = new byte[12 * DayTypes];
    private readonly List<short[]> _patterns = [];
    private readonly MinuteRun[][] _runs;
    private readonly MonthSet[] _monthsOfTimeOfUse;

    /// <summary>Windows must have passed <see cref="WindowCheck"/>. Those of one name make one period.</summary>
    public WindowSchedule(IReadOnlyList<TimeWindow> windows)
    {
        Names = windows.ConvertAll(window => window.Name).WithoutRepeats();
        _monthsOfTimeOfUse = new MonthSet[Count];
        Window[] parsed = windows.ConvertAll(window => new Window(window, (short)IndexOf(window.Name)));
        char[] matches = new char[parsed.Length];
        Dictionary<string, int>.AlternateLookup<ReadOnlySpan<char>> patternOfMatches =
            new Dictionary<string, int>().GetAlternateLookup<ReadOnlySpan<char>>();
        Span<MonthSet> monthsOfPattern = stackalloc MonthSet[_patternOfDay.Length];
        for (int cell = 0, lastPattern = 0; cell < _patternOfDay.Length; cell++)
        {
            (int month, int day) = ((cell / DayTypes) + 1, cell % DayTypes);
            bool isLikeLast = true;
            for (int index = 0; index < parsed.Length; index++)
            {
                char match = parsed[index].Applies(month, day) ? '1' : '0';
                (isLikeLast, matches[index]) = (isLikeLast && match == matches[index], match);
            }

            if ((cell == 0 || !isLikeLast) && !patternOfMatches.TryGetValue(matches, out lastPattern))
            {
                patternOfMatches[matches] = lastPattern = _patterns.Count;
                _patterns.Add(Paint(parsed, month, day));
            }

            _patternOfDay[cell] = (byte)lastPattern;
            monthsOfPattern[_patternOfDay[cell]] = monthsOfPattern[_patternOfDay[cell]].With(month);
        }

        _runs = Lists.ConvertAll(_patterns, RunsIn);
        for (int pattern = 0; pattern < _runs.Length; pattern++)
        {
            foreach (MinuteRun run in _runs[pattern])
            {
                _monthsOfTimeOfUse[run.TimeOfUse] |= monthsOfPattern[pattern];
            }
        }
    }

    /// <summary>The schedule of a tariff without windows.</summary>
    public static WindowSchedule None { get; } = new([]);

    public string[] Names { get; }

    /// <summary>The period of hours that no window covers, and of reads that name none. It comes last.</summary>
    public int Unnamed => Names.Length;

    public int Count => Names.Length + 1;

    public int TableBytes => _runs.Sum(runs => (MinutesPerDay + (2 * runs.Length)) * sizeof(short));

    /// <summary>Whether some hours lie in no window.</summary>
    public bool HasUnnamedHours => !_monthsOfTimeOfUse[Unnamed].IsEmpty;

    /// <summary>Minutes after midnight of <c>HH:mm</c>, up to 24:00; null for any other text.</summary>
    public static int? MinuteOf(string time) =>
        time is { Length: 4 or 5 } and [.., ':', _, _]
        && NumberOf(time.AsSpan(..^3)) is { } hour && NumberOf(time.AsSpan(^2)) is { } minute
        && minute < 60 && (hour * 60) + minute <= MinutesPerDay
            ? (hour * 60) + minute
            : null;

    /// <summary>One number for a month and a day type, which are all that a window asks of a day.</summary>
    public static byte KindOfDay(int month, DayType day) => (byte)(((month - 1) * DayTypes) + (int)day);

    public int IndexOf(string name) => Names.AsSpan().IndexOf(name);

    /// <summary>Null for the unnamed period.</summary>
    public string? NameOf(int timeOfUse) => timeOfUse < Names.Length ? Names[timeOfUse] : null;

    /// <summary>Days that are divided alike share a pattern, so their readings can be added up together.</summary>
    public byte PatternOf(int month, DayType day) => _patternOfDay[KindOfDay(month, day)];

    public void PatternsOf(ReadOnlySpan<byte> kindsOfDay, Span<byte> patterns)
    {
        ReadOnlySpan<byte> patternOfDay = _patternOfDay;
        for (int day = 0; day < kindsOfDay.Length; day++)
        {
            patterns[day] = patternOfDay[kindsOfDay[day]];
        }
    }

    public ReadOnlySpan<short> TimeOfUseByMinute(int pattern) => _patterns[pattern];

    public ReadOnlySpan<MinuteRun> RunsOf(int pattern) => _runs[pattern];

    public MonthSet MonthsOf(int timeOfUse) => _monthsOfTimeOfUse[timeOfUse];

    public bool CanOccur(int timeOfUse, int month) => MonthsOf(timeOfUse).Contains(month);

    public bool CanOccur(int timeOfUse, DaySpan days) => MonthsOf(timeOfUse).Overlaps(days);

    private static int? NumberOf(ReadOnlySpan<char> digits) =>
        digits.ContainsAnyExceptInRange('0', '9') ? null : int.Parse(digits, CultureInfo.InvariantCulture);

    private static MinuteRun[] RunsIn(short[] minutes)
    {
        List<MinuteRun> runs = [];
        for (int start = 0; start < MinutesPerDay; start = runs[^1].End)
        {
            int length = minutes.AsSpan(start).IndexOfAnyExcept(minutes[start]);
            runs.Add(new MinuteRun((short)(length < 0 ? MinutesPerDay : start + length), minutes[start]));
        }

        return [.. runs];
    }

    private short[] Paint(Window[] windows, int month, int day)
    {
        short[] minutes = new short[MinutesPerDay];
        Array.Fill(minutes, (short)Unnamed);

        // The windows are written last to first, so that the first match wins.
        for (int index = windows.Length - 1; index >= 0; index--)
        {
            if (windows[index] is var window && window.Applies(month, day))
            {
                bool wraps = window.To <= window.From;
                minutes.AsSpan(window.From..(wraps ? MinutesPerDay : window.To)).Fill(window.TimeOfUse);
                minutes.AsSpan(0, wraps ? window.To : 0).Fill(window.TimeOfUse);
            }
        }

        return minutes;
    }

    private readonly struct Window(TimeWindow window, short timeOfUse)
    {
        private readonly MonthSet _months = MonthSet.Of(window.Months);
        private readonly int _days = window.Days?.Aggregate(0, (bits, day) => bits | (1 << (int)day)) ?? ~0;

        public short TimeOfUse { get; } = timeOfUse;

        public int From { get; } = window.From is null ? 0 : MinuteOf(window.From)!.Value;

        public int To { get; } = window.To is null ? MinutesPerDay : MinuteOf(window.To)!.Value;

        public bool Applies(int month, int day) => _months.Contains(month) && ((_days >> day) & 1) != 0;
    }
}
