using NetMetering.Importers.MeterData.Channels;
using NetMetering.Importers.MeterData.Clock;
using NetMetering.Importers.Tables;

namespace NetMetering.Importers.MeterData.Dials;

/// <summary>The dials of a file that count each day from zero, as an inverter's "energy today" does.</summary>
internal sealed class DailyCounters
{
    private readonly LocalClock _clock;
    private readonly List<ChannelRows> _counters;
    private readonly bool _areLabelledByStart;

    public DailyCounters(List<ChannelRows> dials, LocalClock clock)
    {
        _clock = clock;
        _counters = dials.FindAll(dial => new DialShape(dial.Rows, clock).RestartsEachMidnight);
        _areLabelledByStart = _counters.Exists(HasEnergyAtMidnight);

        // A counter that never leaves zero shows no restart, but must keep the same times as the others.
        _counters.AddRange(dials.Where(dial => _counters.Count > 0 && dial.Channel.Total == 0));
    }

    public bool Has(ChannelRows dial) => _counters.Contains(dial);

    /// <summary>The steps of each day, with the first one counted from zero.</summary>
    public IEnumerable<(long Start, DialStep Step)> StepsOf(List<DialRead> reads, ChannelRows counter)
    {
        long interval = Spacing.Median(reads.Zip(reads.Skip(1), (from, to) => to.At - from.At).Where(seconds => seconds > 0));
        long shift = _areLabelledByStart ? interval : 0;
        counter.Channel.Findings.Warn(
            MeterWarningCodes.Dials,
            "The numbers start again from zero each midnight, and were counted from there. If they are not read at the very "
            + "end of a day, the energy after that day's last read is not in the file.");

        long? previous = null;
        foreach (List<DialRead> day in Days(reads.Select(read => read with { At = read.At + shift })))
        {
            // A day goes on from the last read before it, unless reads are missing there.
            long midnight = MidnightBefore(day[0].At);
            long? start = previous >= midnight - interval ? previous
                : previous is not null || day[0].At - midnight <= interval ? midnight
                : null;
            if (start < day[0].At)
            {
                day.Insert(0, new DialRead(start.Value, 0));
            }

            previous = day[^1].At;
            foreach ((long, DialStep) step in DialReads.StepsBetween(DialReads.WithoutMisreads(day, counter, _clock)))
            {
                yield return step;
            }
        }
    }

    /// <summary>Parts the reads at midnight, where they fall or where a long gap may hide that they fell.</summary>
    private IEnumerable<List<DialRead>> Days(IEnumerable<DialRead> reads)
    {
        List<DialRead> day = [];
        foreach (DialRead read in reads)
        {
            long midnight = MidnightBefore(read.At);
            if (day is [.., var last] && last.At <= midnight
                && (read.Value < last.Value || (read.At > midnight && read.At - last.At > Reading.Hour)))
            {
                yield return day;
                day = [];
            }

            day.Add(read);
        }

        yield return day;
    }

    private long MidnightBefore(long at) => _clock.StartOf(_clock.DayOf(at));

    /// <summary>A counter that has restarted and is above zero at 0:00 holds the interval that begins then.</summary>
    private bool HasEnergyAtMidnight(ChannelRows counter) => counter.Rows.Zip(counter.Rows.Skip(1)).Any(pair =>
        pair.Second is { Value: > 0, Seconds: 0 } && pair.Second.Value < pair.First.Value
        && _clock.LocalSecondsOf(pair.Second) % Stamp.DaySeconds == 0);
}
