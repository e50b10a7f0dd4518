using System.Globalization;
using NetMetering.Importers.Tables;
using NodaTime;

namespace NetMetering.Importers.MeterData.Channels;

/// <summary>
/// The meter's local time: the caller's zone, else the file's, else the offsets that its times carry, else UTC.
/// </summary>
internal sealed class LocalClock(DateTimeZone? zone)
{
    private const int LargestOffset = 14 * Reading.Hour;

    private readonly Dictionary<long, long> _dayStarts = [];

    // Rows come day by day, so most ask about the same day as the one before.
    private (long Day, int Seconds) _lastGain = (long.MinValue, 0);
    private (long At, int Offset)? _earliest;
    private (long At, int Offset)? _latest;

    public DateTimeZone? Zone { get; private set; } = zone;

    /// <summary>Whether anything but a default says where local days begin.</summary>
    public bool IsKnown => Zone is not null || _earliest is { Offset: not 0 };

    /// <summary>Takes the standard offset that a Green Button file states, unless the caller named a zone.</summary>
    public void UseStatedZone(int standardOffset, bool hasSummerTime)
    {
        string? id = !hasSummerTime || standardOffset % Reading.Hour != 0 ? null : (standardOffset / Reading.Hour) switch
        {
            -4 => "America/Halifax",
            -5 => "America/New_York",
            -6 => "America/Chicago",
            -7 => "America/Denver",
            -8 => "America/Los_Angeles",
            -9 => "America/Anchorage",
            _ => null,
        };
        if (Zone is null && Math.Abs((long)standardOffset) <= LargestOffset)
        {
            Zone = id is null ? DateTimeZone.ForOffset(Offset.FromSeconds(standardOffset)) : DateTimeZoneProviders.Tzdb[id];
            _dayStarts.Clear();
        }
    }

    /// <summary>Notes the offset that a time was written with. Those at the file's two ends are all that periods need.</summary>
    public void NoteOffset(Row row)
    {
        if (!row.HasOffset)
        {
            return;
        }

        (long at, int offset) = (row.At, row.Offset);
        _earliest = _earliest is { } earliest && earliest.At <= at ? earliest : (at, offset);
        _latest = _latest is { } latest && latest.At >= at ? latest : (at, offset);
    }

    public DateTimeOffset TimeOf(long at) =>
        DateTimeOffset.FromUnixTimeSeconds(at).ToOffset(TimeSpan.FromMinutes(OffsetAt(at) / 60));

    /// <summary>A row's time in seconds since 1970 on the local clock. Only a time in UTC needs the zone for that.</summary>
    public long LocalSecondsOf(Row row) =>
        ((long)row.Day * Stamp.DaySeconds) + row.Second + (row.Offset == 0 ? OffsetAt(row.At) : 0);

    public string Show(long at) => TimeOf(at).ToString("yyyy-MM-dd HH:mm", CultureInfo.InvariantCulture);

    /// <summary>The local day of an instant, counted from 1 January 1970.</summary>
    public long DayOf(long at) => Stamp.DayOf(DateOnly.FromDateTime(TimeOf(at).DateTime));

    /// <summary>The day whose start is nearest: daily reads are stamped at midnight of some zone, seldom exactly ours.</summary>
    public long NearestDay(long at) => DayOf(at + (Stamp.DaySeconds / 2) - 1);

    public long StartOf(long day)
    {
        if (Zone is null)
        {
            return (day * Stamp.DaySeconds) - OffsetAt(day * Stamp.DaySeconds);
        }

        if (!_dayStarts.TryGetValue(day, out long start))
        {
            LocalDateTime midnight = LocalDate.FromDateOnly(Stamp.DateOf(day)).AtMidnight();
            _dayStarts[day] = start = Zone.AtLeniently(midnight).ToInstant().ToUnixTimeSeconds();
        }

        return start;
    }

    /// <summary>The seconds that a day gains from a clock change: negative in spring, and zero on most days.</summary>
    public int GainOn(long day)
    {
        if (Zone is not null && day != _lastGain.Day)
        {
            _lastGain = (day, (int)(StartOf(day + 1) - StartOf(day)) - Stamp.DaySeconds);
        }

        return _lastGain.Seconds;
    }

    /// <summary>The seconds from the start of a day with a clock change until the change.</summary>
    public int ChangeOn(long day) =>
        Zone?.GetZoneInterval(Instant.FromUnixTimeSeconds(StartOf(day) - 1)) is { HasEnd: true } before
            ? (int)Math.Min(before.End.ToUnixTimeSeconds() - StartOf(day), Stamp.DaySeconds)
            : 0;

    public int StandardOffsetOn(long day) =>
        Zone?.GetZoneInterval(Instant.FromUnixTimeSeconds(StartOf(day))).StandardOffset.Seconds ?? 0;

    private int OffsetAt(long at) => (Zone, _earliest, _latest) switch
    {
        ({ } known, _, _) => known.GetUtcOffset(Instant.FromUnixTimeSeconds(at)).Seconds,
        (_, { } earliest, { } latest) => at - earliest.At <= latest.At - at ? earliest.Offset : latest.Offset,
        _ => 0,
    };
}
