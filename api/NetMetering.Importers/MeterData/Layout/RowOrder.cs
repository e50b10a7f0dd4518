using NetMetering.Importers.MeterData.Channels;
using NetMetering.Importers.Tables;

namespace NetMetering.Importers.MeterData.Layout;

/// <summary>Puts a channel's rows in the direction of time, and parts those that share their times.</summary>
internal static class RowOrder
{
    // A channel may have a few revised rows. When more than one time in this many has several values, it is several channels.
    private const int TimesPerRevision = 4;

    // By this time of day the repeated hour is over, whichever end of its readings a file labels.
    private const int LatestRepeatedTime = 3 * Reading.Hour;

    /// <summary>
    /// Turns a newest-first channel round. It is not sorted: only their order tells a repeated hour's rows apart.
    /// </summary>
    public static void PutOldestFirst(ChannelRows channel)
    {
        (int direction, long? previous) = (0, null);
        foreach (Row row in channel.Rows)
        {
            direction += Math.Sign(row.At - previous ?? 0);
            previous = row.At;
        }

        if (direction < 0)
        {
            List<Row> rows = channel.Rows.DrainToList();
            rows.Reverse();
            channel.Replace(rows);
        }
    }

    /// <summary>A table with a column for each date pads its spare rows for the autumn hour with zeros on other days.</summary>
    public static void PutDayByDay(ChannelRows channel, LocalClock clock)
    {
        HashSet<long> seen = [];
        bool IsSpare(Row row) =>
            !seen.Add(row.At) || row.Second > Stamp.DaySeconds || (channel.Style.IsNumbered && row.Second == TimeStyle.MostHours);
        bool IsPadding(Row row) => IsSpare(row) && row.Value is 0 or Row.Blank && clock.GainOn(row.Day) <= 0;
        channel.Replace(channel.Rows.DrainToList().Where(row => !IsPadding(row)).OrderBy(row => row.Day));
    }

    /// <summary>
    /// Rows that nothing labels may still be several channels: the first row of each time, the second, and so on.
    /// </summary>
    public static List<ChannelRows> SplitSharedTimes(ChannelRows channel, LocalClock clock)
    {
        if (!MayShareTimes(channel))
        {
            return [channel];
        }

        Row[] rows = [.. channel.Rows];
        List<ArraySegment<int>> times = IndexesByTime(rows);
        bool IsInRepeatedHour(Row row) => !row.HasOffset && clock.GainOn(row.Day) > 0 && row.Second <= LatestRepeatedTime;
        bool HasSeveralValues(ArraySegment<int> time) => time.Count > 1 && !IsInRepeatedHour(rows[time[0]])
            && time.Where(index => !rows[index].IsBlank).DistinctBy(index => rows[index].Value).Count() > 1;
        int[] shared = [.. times.Where(HasSeveralValues).Select(time => time.Count)];
        bool isSeveral = shared.Length * TimesPerRevision > times.Count && (shared.Length > 1 || times.Count == 1);
        return isSeveral
            ? Split(channel, rows, times, count: shared.CountBy(count => count).MaxBy(count => count.Value).Key)
            : [channel];
    }

    /// <summary>For each time, the places of its rows in the file's order.</summary>
    private static List<ArraySegment<int>> IndexesByTime(Row[] rows)
    {
        int[] order = [.. Enumerable.Range(0, rows.Length).OrderBy(index => rows[index].At).ThenBy(index => rows[index].Seconds)];
        List<ArraySegment<int>> times = [];
        for (int first = 0, end = 1; first < order.Length; first = end++)
        {
            while (end < order.Length
                && (rows[order[end]].At, rows[order[end]].Seconds) == (rows[order[first]].At, rows[order[first]].Seconds))
            {
                end++;
            }

            times.Add(new ArraySegment<int>(order, first, end - first));
        }

        return times;
    }

    private static bool MayShareTimes(ChannelRows channel)
    {
        (int notLater, long latest) = (0, long.MinValue);
        foreach (Row row in channel.Rows)
        {
            notLater += row.At <= latest ? 1 : 0;
            latest = Math.Max(latest, row.At);
        }

        return notLater * (TimesPerRevision + 1) > channel.Rows.Count;
    }

    private static List<ChannelRows> Split(ChannelRows channel, Row[] rows, List<ArraySegment<int>> times, int count)
    {
        MeterImport.CheckChannelCount(count);
        Channel whole = channel.Channel;
        Channel Layer(int number) => new(whole.Source with { Layer = number }, whole.Label, whole.Meter)
        {
            OwnName = whole.OwnName,
            LacksUnit = whole.LacksUnit,
            Fault = whole.Fault,
            FirstNegative = whole.FirstNegative,
        };
        List<ChannelRows> layers = [.. Enumerable.Range(1, count).Select(
            number => new ChannelRows(Layer(number), channel.Style) { Name = channel.Name, Multiplier = channel.Multiplier })];
        layers.ForEach(layer => layer.Channel.Findings.Add(whole.Findings));

        // The repeated autumn hour has two rows for each channel: in turns, or channel by channel.
        bool takeTurns = times.Where(time => time.Count == count).All(time => time[^1] - time[0] == count - 1);
        int[] layerOf = new int[rows.Length];
        foreach (ArraySegment<int> time in times)
        {
            for (int place = 0; place < time.Count; place++)
            {
                layerOf[time[place]] = takeTurns || time.Count <= count ? place % count : place * count / time.Count;
            }
        }

        for (int index = 0; index < rows.Length; index++)
        {
            layers[layerOf[index]].Add(rows[index]);
        }

        return layers;
    }
}
