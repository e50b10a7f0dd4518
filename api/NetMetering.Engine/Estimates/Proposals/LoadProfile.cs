using NetMetering.Engine.Arithmetic;
using NetMetering.Engine.Requests;
using NetMetering.Engine.Validation;

namespace NetMetering.Engine.Estimates.Proposals;

/// <summary>Lays a site's load over any year of an estimate, in millionths of a kWh for each slot.</summary>
internal sealed class LoadProfile(SiteLoad site, BillingTerms terms, Notes notes, Faults faults)
{
    // An invented day in a home, by the hour: a small rise in the morning and a larger one in the evening.
    private static readonly long[] HomeDay =
        [30, 27, 26, 26, 27, 31, 39, 43, 41, 39, 38, 38, 38, 39, 40, 44, 51, 59, 62, 62, 59, 54, 47, 40];

    private static readonly long[] EvenDay = [1];

    private MeteredDays? _metered;
    private decimal?[]? _dailyKwh;

    /// <summary>Meters read every 5, 15, 30 or 60 minutes. Other readings are summed, which bounds the work of a sweep.</summary>
    public static int MinutesFor(SiteLoad load) => load.Intervals?.Minutes switch
    {
        { } minutes when 5 % minutes == 0 => 5,
        { } minutes when 15 % minutes == 0 => 15,
        { } minutes when 30 % minutes == 0 => 30,
        _ => 60,
    };

    /// <summary>Null when the load does not make a year.</summary>
    public long[]? Over(YearGrid grid)
    {
        if (site.Intervals is { } intervals)
        {
            return FromIntervals(intervals, grid);
        }

        decimal[]? months = site.Periods is { } periods
            ? FromPeriods(periods, grid)
            : [.. grid.Months.Select(month => site.MonthlyKwh![month.First.Month - 1])];
        if (months is null || !Fits(months.Sum()))
        {
            return null;
        }

        bool isHome = terms.Account.CustomerClass == CustomerClass.Residential;
        notes.Assume(AssumptionCodes.LoadShape, isHome
            ? "Each month's load is spread over an illustrative day in a home, highest in the evening."
            : "Each month's load is spread evenly over its hours.");
        return grid.Spread(month => Energy.ToMicro(months[month]), grid.Lay(grid.ClockDays, _ => isHome ? HomeDay : EvenDay));
    }

    private static decimal?[] DailyKwh(IReadOnlyList<Period> periods)
    {
        decimal?[] daily = new decimal?[DatesOfYear.Count];
        foreach (Period period in periods.Select(PastPeriods.WithKwh))
        {
            decimal average = period.Usage!.Sum(row => row.ImportKwh ?? 0) / new DaySpan(period.FirstDay, period.LastDay).Count;
            for (DateOnly day = period.FirstDay; day <= period.LastDay; day = day.AddDays(1))
            {
                daily[DatesOfYear.IndexOf(day)] = average;
            }
        }

        return daily;
    }

    private long[]? FromIntervals(Intervals intervals, YearGrid grid)
    {
        bool keepsWeekdays = terms.Tariff!.TimeOfUse.Count > 1 || terms.Tariff.DemandWindows.Count > 1
            || terms.Program!.AllRules.Any(rules => rules.Needs.HourlyReadings);
        notes.Assume(AssumptionCodes.LoadDates, "Each day uses what the meter file shows, in its latest year, for "
            + (keepsWeekdays ? "the nearest date with the same weekday." : "the same date.")
            + (intervals.Minutes == grid.Minutes ? "" : $" Its readings are first added up to {grid.Minutes} minutes."));
        _metered ??= new MeteredDays(intervals, grid);
        (long[] load, int filledDays, DateOnly? unknown) = _metered.LayOver(grid, keepsWeekdays);
        if (unknown is { } day)
        {
            return TooShort<long>("/load/intervals", day);
        }

        NoteGaps(filledDays);
        Int128 total = 0;
        foreach (long reading in load)
        {
            total += reading;
        }

        return Fits((decimal)total / Readings.PerKwh) ? load : null;
    }

    private decimal[]? FromPeriods(IReadOnlyList<Period> periods, YearGrid grid)
    {
        decimal?[] daily = _dailyKwh ??= DailyKwh(periods);
        decimal[] months = new decimal[12];
        int filledDays = 0;
        for (int month = 0; month < 12; month++)
        {
            for (DateOnly day = grid.Months[month].First; day <= grid.Months[month].Last; day = day.AddDays(1))
            {
                if (DatesOfYear.Nearest(day, DatesOfYear.ReachDays, date => daily[date] is not null) is not { } found)
                {
                    return TooShort<decimal>("/load/periods", day);
                }

                months[month] += daily[found]!.Value;
                filledDays += found != DatesOfYear.IndexOf(day) && day is not { Month: 2, Day: 29 } ? 1 : 0;
            }
        }

        notes.Assume(AssumptionCodes.LoadDates, "Each day uses the daily average of the latest period that holds its date.");
        NoteGaps(filledDays);
        return Fits(months.Sum()) ? Array.ConvertAll(months, Energy.ToWattHours) : null;
    }

    private void NoteGaps(int days)
    {
        if (days > 0)
        {
            notes.Assume(AssumptionCodes.LoadGaps,
                $"Readings are missing on {days} of the year's days, and are taken from the nearest days that have them.");
        }
    }

    private bool Fits(decimal yearKwh) => yearKwh <= Limits.Quantity
        || faults.AddAt("/load", FaultCodes.OutOfRange, $"The year's load is over {Limits.Quantity:N0} kWh. Check its unit.");

    private T[]? TooShort<T>(string pointer, DateOnly day)
    {
        faults.AddAt(pointer, FaultCodes.MissingReadings, $"There are no readings within {DatesOfYear.ReachDays} days of "
            + $"{day:MMMM d}. Give about a year of them, or twelve monthly totals.");
        return null;
    }
}
