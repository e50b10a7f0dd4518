using NetMetering.Importers.MeterData.Channels;
using NetMetering.Importers.Tables;

namespace NetMetering.Importers.MeterData.Clock;

/// <summary>One channel's rows on the day of a clock change, however the utility wrote it. No energy is lost or added.</summary>
/// <param name="day">Days since 1 January 1970.</param>
/// <param name="rows">The rows in the file's order, blank ones included.</param>
/// <param name="change">The seconds from midnight to the change.</param>
/// <param name="gain">The seconds that the day gains: negative in spring.</param>
internal sealed class ChangeDay(int day, List<Row> rows, int change, int gain)
{
    private readonly int _hour = Math.Abs(gain);

    public int Day => day;

    /// <summary>Whether a spring day has energy in every hour that a utility might have padded it to 24 with.</summary>
    public bool UsesSkippedHour => gain < 0 && Covered != Stamp.DaySeconds + gain
        && HoursAtChange.All(HasEnergy) && !PaddedHours.Any();

    public bool RepeatsHour => gain > 0 && Covered > Stamp.DaySeconds;

    private long Covered => rows.Sum(row => row.IsBlank ? 0L : row.Seconds);

    private int[] HoursAtChange => [change, change - _hour, change + _hour];

    /// <summary>
    /// Hours of blanks or zeros where a utility may have padded a spring day to 24: at the change, or at its end.
    /// </summary>
    private IEnumerable<int> PaddedHours => HoursAtChange.Append(Stamp.DaySeconds - _hour)
        .Where(hour => rows.Exists(row => IsIn(row.Second, hour)) && !HasEnergy(hour));

    public IEnumerable<Reading> Place(long midnight, Findings findings)
    {
        (List<Reading> placed, string? done) = gain > 0 ? PlaceFall() : PlaceSpring();
        if (done is not null)
        {
            findings.Warn(MeterWarningCodes.ClockChange, $"On {Stamp.DateOf(day):O} {done}");
        }

        return placed.Select(reading => reading with { Start = midnight + reading.Start });
    }

    /// <summary>A sum that is cut short here is still past the limit of a reading.</summary>
    private static long Sum(IEnumerable<Reading> readings) =>
        (long)Math.Clamp(readings.Sum(reading => (decimal)reading.Value), -2 * Readings.MaxReading, 2 * Readings.MaxReading);

    private static bool Collide(List<Reading> readings) => readings.DistinctBy(reading => reading.Start).Count() < readings.Count;

    private (List<Reading> Placed, string? WhatWasDone) PlaceFall()
    {
        HashSet<int> seen = [];
        List<Reading> placed = [];
        bool isRepeated = false;
        foreach (Row row in rows)
        {
            bool isSecondPass = IsIn(row.Second, change - _hour) && !seen.Add(row.Second);
            isRepeated |= isSecondPass;
            if (!row.IsBlank)
            {
                placed.Add(new Reading(row.Second + (isSecondPass || row.Second >= change ? _hour : 0), row.Seconds, row.Value));
            }
        }

        if (placed.Count > 0 && (Collide(placed) || placed[^1].Start >= Stamp.DaySeconds + gain)
            && EndToEnd(placed) is { } inOrder)
        {
            return (inOrder,
                "the repeated hour is labelled as another. The day's readings were taken in the order of their rows.");
        }

        List<Reading> once = placed.FindAll(reading => IsIn(reading.Start, change - _hour));
        if (isRepeated || once.Sum(reading => (long)reading.Seconds) != _hour
            || !placed.Exists(reading => reading.Start >= change))
        {
            return (placed, null);
        }

        placed = placed.ConvertAll(
            one => IsIn(one.Start, change - _hour) ? one with { Value = one.Value - (one.Value / 2) } : one);
        placed.AddRange(
            once.Select(reading => new Reading(reading.Start + _hour, reading.Seconds, reading.Value / 2, IsSecondHalf: true)));
        placed.Sort((left, right) => left.Start.CompareTo(right.Start));
        return (placed,
            "the hour that clocks repeat is listed once. Its energy was divided between both; if the utility left one out, "
            + "that hour's energy is missing.");
    }

    private (List<Reading> Placed, string? WhatWasDone) PlaceSpring()
    {
        List<Reading> Without(int skipped, bool drop) =>
        [
            .. rows.Where(row => !row.IsBlank && !(drop && IsIn(row.Second, skipped)))
                .Select(row => new Reading(row.Second - (row.Second >= skipped + _hour ? _hour : 0), row.Seconds, row.Value)),
        ];

        List<Reading> placed = Without(change, drop: false);
        if (!rows.Exists(row => !row.IsBlank && IsIn(row.Second, change)))
        {
            return (placed, null);
        }

        if ((Collide(placed) ? EndToEnd(placed) : placed) is { } inOrder)
        {
            return (inOrder, "readings are labelled with the hour that clocks skip. They were taken in the order of their rows.");
        }

        if (PaddedHours.Any())
        {
            return (Without(PaddedHours.First(), drop: true), null);
        }

        List<Reading> folded = [.. placed.GroupBy(reading => reading.Start)
            .Select(same => same.First() with { Value = Sum(same) })];
        return (folded, "there are readings in the hour that clocks skip. Their energy was added to the next hour.");
    }

    /// <summary>The readings laid one after another, if that fills exactly the day or the time that their labels span.</summary>
    private List<Reading>? EndToEnd(List<Reading> labelled)
    {
        long total = labelled.Sum(reading => (long)reading.Seconds);
        long next = total == Stamp.DaySeconds + gain ? 0 : labelled[0].Start;
        return total == Stamp.DaySeconds + gain || total == labelled[^1].End - labelled[0].Start
            ? labelled.ConvertAll(reading => reading with { Start = (next += reading.Seconds) - reading.Seconds })
            : null;
    }

    private bool IsIn(long second, int hour) => second >= hour && second < hour + _hour;

    private bool HasEnergy(int hour) => rows.Exists(row => IsIn(row.Second, hour) && row.Value is not (0 or Row.Blank));
}
