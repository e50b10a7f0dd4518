using NetMetering.Engine.Arithmetic;
using NetMetering.Engine.Validation;
using DateTimeZone = NodaTime.DateTimeZone;

namespace NetMetering.Engine.Estimates.Outlooks;

/// <summary>
/// Gives each unread interval the reading of 52 weeks before, which keeps its weekday, or else repeats those read.
/// </summary>
internal sealed class IntervalProjection(Intervals given, DateTimeZone zone, DateOnly interconnectedOn, NewSystem? system)
{
    private const int DaysBack = 364;

    /// <summary>The intervals must cover the days read. Null when the result would pass the limits of readings.</summary>
    public Projection? Fill(Faults faults, DaySpan read, IReadOnlyList<Period> periods)
    {
        long step = given.Minutes * 60L, origin = given.Start.ToUnixTimeSeconds();
        int IndexOf(DateOnly day) => (int)((YearGrid.Midnight(day, zone).ToUnixTimeSeconds() - origin + step - 1) / step);

        // One interval early, because one that straddles midnight is part of what covers the period.
        int start = Math.Max(0, IndexOf(read.First) - 1), unread = IndexOf(read.Last.AddDays(1)), perDay = 1440 / given.Minutes;
        if (unread == 0)
        {
            faults.AddAt("/intervals", FaultCodes.MissingReadings, "The days read hold no interval. Read through a later day.");
            return null;
        }

        int[] sources = [.. Enumerable.Range(start, IndexOf(periods[^1].LastDay.AddDays(1)) - start)];
        int known = Math.Max(1, unread - IndexOf(read.First));
        int loop = known >= 7 * perDay ? known - (known % (7 * perDay)) : known >= perDay ? known - (known % perDay) : known;
        var bases = new UsageBasis[periods.Count];
        bool usesLastYear = false;
        for (int period = 0; period < periods.Count; period++)
        {
            int end = IndexOf(periods[period].LastDay.AddDays(1));
            for (int index = Math.Max(unread, IndexOf(periods[period].FirstDay)); index < end; index++)
            {
                int past = index - (DaysBack * perDay * (((index - unread) / (DaysBack * perDay)) + 1));
                bool isKnown = past >= 0
                    && IsRead(given.ImportKwh, past) && IsRead(given.ExportKwh, past) && IsRead(given.GenerationKwh, past);
                usesLastYear |= isKnown;
                sources[index - start] = isKnown ? past : unread - loop + ((index - unread) % loop);
                bases[period] = isKnown && bases[period] != UsageBasis.UsageSoFar ? UsageBasis.LastYear : UsageBasis.UsageSoFar;
            }
        }

        // Exports from before interconnection show that a generator was there after all.
        int connected = (int)Math.Clamp(
            (YearGrid.Midnight(interconnectedOn, zone).ToUnixTimeSeconds() - origin + step - 1) / step, 0, unread);
        connected = given.ExportKwh.MicroKwh[..connected].ContainsAnyExceptInRange(Readings.Missing, 0) ? 0 : connected;
        long[] imports = Pick(given.ImportKwh, sources), exports = Pick(given.ExportKwh, sources);
        long[]? generation = given.GenerationKwh is { } generated ? Pick(generated, sources) : null;
        int[] withoutSolar =
            [.. Enumerable.Range(unread - start, sources.Length - (unread - start)).Where(at => sources[at] < connected)];
        foreach (int at in system is null ? [] : withoutSolar)
        {
            long second = origin + ((start + at) * step), made = system!.Between(second, second + step);
            long used = Used(imports[at], made);
            (imports[at], exports[at]) = (imports[at] - used, made - used);
            generation?[at] = made;
        }

        try
        {
            var intervals = new Intervals
            {
                Start = given.Start.AddSeconds(start * step),
                Minutes = given.Minutes,
                ImportKwh = Readings.FromMicroKwh(imports),
                ExportKwh = Readings.FromMicroKwh(exports),
                GenerationKwh = generation is null ? null : Readings.FromMicroKwh(generation),
            };
            return new Projection(periods, bases, intervals)
            {
                UsesLastYear = usesLastYear,
                UsesDaysWithoutSolar = withoutSolar.Length > 0,
            };
        }
        catch (ValueException limit)
        {
            faults.AddAt(
                "/intervals", limit.Code, $"Projected to the end of the cycle, the readings pass a limit. {limit.Detail}");
            return null;
        }
    }

    private static bool IsRead(Readings? channel, int index) => channel is null || channel.MicroKwh[index] != Readings.Missing;

    private static long[] Pick(Readings channel, int[] sources) => Array.ConvertAll(sources, index => channel.MicroKwh[index]);

    /// <summary>A reading of a whole day does not show how much of its load fell in daylight.</summary>
    private long Used(long load, long made) => given.Minutes < YearGrid.MinutesPerDay
        ? Math.Min(load, made)
        : Energy.ToMicro(system!.UsedKwh(Readings.ToKwh(load), Readings.ToKwh(made)));
}
