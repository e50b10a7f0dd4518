using NetMetering.Engine.Arithmetic;
using NetMetering.Engine.Requests;
using NetMetering.Engine.Validation;

namespace NetMetering.Engine.Estimates.Proposals;

/// <summary>Lays a site's load over the year of an estimate, in millionths of a kWh for each slot.</summary>
internal static class LoadProfile
{
    /// <summary>How far from a date without readings its stand-in may lie. Further would be another season.</summary>
    public const int ReachDays = 31;

    private const int DatesInYear = 366;

    // An invented day in a home, by the hour: a small rise in the morning and a larger one in the evening.
    private static readonly long[] HomeDay =
        [30, 27, 26, 26, 27, 31, 39, 43, 41, 39, 38, 38, 38, 39, 40, 44, 51, 59, 62, 62, 59, 54, 47, 40];

    private static readonly int[] NearestFirst = [.. Enumerable.Range(-ReachDays, (2 * ReachDays) + 1).OrderBy(Math.Abs)];

    /// <summary>Readings finer than a quarter-hour are summed, which bounds the work of a sweep.</summary>
    public static int MinutesFor(SiteLoad load) => load.Intervals?.Minutes switch
    {
        { } minutes when 15 % minutes == 0 => 15,
        { } minutes when 30 % minutes == 0 => 30,
        _ => 60,
    };

    /// <summary>Null when the load does not make a year.</summary>
    public static long[]? Of(SiteLoad load, YearGrid grid, BillingTerms terms, Notes notes, Faults faults)
    {
        if (load.Intervals is { } intervals)
        {
            bool keepsWeekdays = terms.Tariff!.TimeOfUse.Count > 1 || terms.Tariff.DemandWindows.Count > 1;
            notes.Assume(AssumptionCodes.LoadDates, "Each day uses what the meter file shows, in its latest year, for "
                + (keepsWeekdays ? "the nearest date with the same weekday." : "the same date."));
            return FromIntervals(intervals, grid, keepsWeekdays, notes, faults);
        }

        decimal[]? months = load.Periods is { } periods
            ? FromPeriods(periods, grid, notes, faults)
            : [.. grid.Months.Select(month => load.MonthlyKwh![month.First.Month - 1])];
        if (months is null || !Fits(faults, months.Sum()))
        {
            return null;
        }

        bool isHome = terms.Account.CustomerClass == CustomerClass.Residential;
        notes.Assume(AssumptionCodes.LoadShape, isHome
            ? "Each month's load is spread over an illustrative day in a home, highest in the evening."
            : "Each month's load is spread evenly over its hours.");
        long[] weights = Array.ConvertAll(grid.Slots, slot => isHome ? HomeDay[slot.Clock.Hour] : 1);
        return grid.Spread(month => Energy.ToMicro(months[month]), weights);
    }

    private static long[]? FromIntervals(Intervals intervals, YearGrid grid, bool keepsWeekdays, Notes notes, Faults faults)
    {
        (long[]?[] readings, DayOfWeek[] weekdays) = ByDate(intervals, grid);
        long[] load = new long[grid.Slots.Length];
        int filledDays = 0, index = 0;
        foreach (IGrouping<DateTime, Slot> day in grid.Slots.GroupBy(slot => slot.Clock.Date))
        {
            int date = DateIndex(day.Key.Month, day.Key.Day);
            long[][] candidates = [.. NearestFirst
                .OrderBy(offset =>
                    !(keepsWeekdays && Math.Abs(offset) <= 7 && weekdays[Wrap(date + offset)] == day.Key.DayOfWeek))
                .Select(offset => readings[Wrap(date + offset)]).OfType<long[]>()];
            foreach (Slot slot in day)
            {
                int cell = (int)(slot.Clock.TimeOfDay.Ticks / TimeSpan.TicksPerMinute) / grid.Minutes;
                if (Array.Find(candidates, candidate => candidate[cell] != Readings.Missing) is not { } found)
                {
                    return TooShort<long>(faults, "/load/intervals", DateOnly.FromDateTime(day.Key));
                }

                load[index++] = found[cell];
            }

            // The hour that a clock change skips, and a leap day, are not gaps in the file.
            int missingMinutes = readings[date]?.Count(reading => reading == Readings.Missing) * grid.Minutes ?? 1440;
            filledDays += missingMinutes > 60 && day.Key is not { Month: 2, Day: 29 } ? 1 : 0;
        }

        NoteGaps(notes, filledDays);
        return Fits(faults, load.Sum(reading => (decimal)reading) / Readings.PerKwh) ? load : null;
    }

    /// <summary>The latest readings of each date of the year by clock time, and the weekday on which they were taken.</summary>
    private static (long[]?[] Readings, DayOfWeek[] Weekdays) ByDate(Intervals intervals, YearGrid grid)
    {
        long[]?[] readings = new long[DatesInYear][];
        var weekdays = new DayOfWeek[DatesInYear];
        long origin = intervals.Start.ToUnixTimeSeconds(), sum = 0;
        int perCell = grid.Minutes / intervals.Minutes, parts = 0;
        for (int index = 0; index < intervals.ImportKwh.Count; index++)
        {
            DateTime clock = YearGrid.SlotAt(origin + (index * 60L * intervals.Minutes), grid.Zone).Clock;
            int minute = (clock.Hour * 60) + clock.Minute;
            (sum, parts) = minute % grid.Minutes < intervals.Minutes ? (0, 0) : (sum, parts);
            long reading = intervals.ImportKwh.MicroKwh[index];
            (sum, parts) = reading == Readings.Missing ? (sum, parts) : (sum + reading, parts + 1);
            if (parts == perCell)
            {
                int date = DateIndex(clock.Month, clock.Day);
                (readings[date] ??= [.. Enumerable.Repeat(Readings.Missing, 1440 / grid.Minutes)])[minute / grid.Minutes] = sum;
                weekdays[date] = clock.DayOfWeek;
            }
        }

        return (readings, weekdays);
    }

    private static decimal[]? FromPeriods(IReadOnlyList<Period> periods, YearGrid grid, Notes notes, Faults faults)
    {
        decimal?[] daily = new decimal?[DatesInYear];
        foreach (Period period in periods)
        {
            decimal average = period.Usage!.Sum(row => row.ImportKwh ?? 0) / new DaySpan(period.FirstDay, period.LastDay).Count;
            for (DateOnly day = period.FirstDay; day <= period.LastDay; day = day.AddDays(1))
            {
                daily[DateIndex(day.Month, day.Day)] = average;
            }
        }

        decimal[] months = new decimal[12];
        int filledDays = 0;
        for (int month = 0; month < 12; month++)
        {
            for (DateOnly day = grid.Months[month].First; day <= grid.Months[month].Last; day = day.AddDays(1))
            {
                int date = DateIndex(day.Month, day.Day);
                if (NearestFirst.Select(offset => daily[Wrap(date + offset)])
                    .FirstOrDefault(kwh => kwh is not null) is not { } found)
                {
                    return TooShort<decimal>(faults, "/load/periods", day);
                }

                months[month] += found;
                filledDays += daily[date] is null && day is not { Month: 2, Day: 29 } ? 1 : 0;
            }
        }

        notes.Assume(AssumptionCodes.LoadDates, "Each day uses the daily average of the latest period that holds its date.");
        NoteGaps(notes, filledDays);
        return Fits(faults, months.Sum()) ? Array.ConvertAll(months, Energy.ToWattHours) : null;
    }

    private static int DateIndex(int month, int day) => new DateOnly(2000, month, day).DayOfYear - 1;

    private static int Wrap(int date) => (date + DatesInYear) % DatesInYear;

    private static void NoteGaps(Notes notes, int days)
    {
        if (days > 0)
        {
            notes.Assume(AssumptionCodes.LoadGaps,
                $"Readings are missing on {days} of the year's days, and are taken from the nearest days that have them.");
        }
    }

    private static bool Fits(Faults faults, decimal yearKwh) => yearKwh <= Limits.Quantity
        || faults.AddAt("/load", FaultCodes.OutOfRange, $"The year's load is over {Limits.Quantity:N0} kWh. Check its unit.");

    private static T[]? TooShort<T>(Faults faults, string pointer, DateOnly day)
    {
        faults.AddAt(pointer, FaultCodes.MissingReadings,
            $"There are no readings within {ReachDays} days of {day:MMMM d}. Give about a year of them, or twelve monthly totals.");
        return null;
    }
}
