using NetMetering.Engine.Arithmetic;
using NetMetering.Engine.Tariffs;

namespace NetMetering.Engine.Estimates.Outlooks;

/// <summary>
/// Follows a time-of-use period's hours from some days into another month, where they may belong to other periods: a
/// summer afternoon's kWh are off-peak in winter.
/// </summary>
internal sealed class SeasonShift
{
    private const int StepMinutes = 15;

    private readonly WindowSchedule _schedule;
    private readonly int _month;
    private readonly int[,] _overlap;

    public SeasonShift(WindowSchedule schedule, DaySpan source, int month)
    {
        (_schedule, _month, _overlap) = (schedule, month, new int[schedule.Count, schedule.Count]);
        foreach ((int sourceMonth, int days) in Enumerable.Range(0, source.Count).CountBy(day => source.First.AddDays(day).Month))
        {
            foreach (DayType day in Enum.GetValues<DayType>().Where(day => day != DayType.Holiday))
            {
                ReadOnlySpan<short> before = schedule.TimeOfUseByMinute(schedule.PatternOf(sourceMonth, day));
                ReadOnlySpan<short> after = schedule.TimeOfUseByMinute(schedule.PatternOf(month, day));
                for (int minute = 0; minute < WindowSchedule.MinutesPerDay; minute += StepMinutes)
                {
                    _overlap[before[minute], after[minute]] += days;
                }
            }
        }
    }

    /// <summary>The periods that take the kWh of this one, each with its share.</summary>
    public IEnumerable<(string? Name, Proportion Share)> Of(string? name)
    {
        if (name is null || _schedule.IndexOf(name) is not (>= 0 and var from))
        {
            return [(name, Proportion.Whole)];
        }

        int[] heirs = [.. Enumerable.Range(0, _schedule.Unnamed).Where(to => _overlap[from, to] > 0)];
        int total = heirs.Sum(to => _overlap[from, to]);
        return total > 0
            ? heirs.Select(to => ((string?)_schedule.Names[to], new Proportion(_overlap[from, to], total)))
            : [(_schedule.CanOccur(from, _month) ? name : AnyInSeason(), Proportion.Whole)];
    }

    private string? AnyInSeason() => _schedule.Names.Where((_, period) => _schedule.CanOccur(period, _month)).LastOrDefault();
}
