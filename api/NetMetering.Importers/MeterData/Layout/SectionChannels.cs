using NetMetering.Importers.MeterData.Channels;
using NetMetering.Importers.Tables;

namespace NetMetering.Importers.MeterData.Layout;

/// <summary>Settles what only a whole section shows: which of its routes are channels, and which are one channel.</summary>
internal static class SectionChannels
{
    // A column that names a direction is a note only if it has no more numbers than this.
    private const int MostValuesInNote = 2;

    // A summary beside a table is by day or by month, and so much shorter.
    private const int RowsPerSummaryRow = 10;

    // Directions take two codes, or three with a net. More than that are descriptions.
    private const int MostDirectionCodes = 3;

    public static List<ChannelRows> Settle(List<Route> routes, HashSet<ChannelRows> atOtherTimes, MeterImport import)
    {
        routes.RemoveAll(route => route.Target is { Values: 0, Channel.Fault: null });

        // One number on every row, under an unknown heading, may be an account number. Its total would give it away.
        routes.RemoveAll(route => route.Target is { Varies: false, Label: { IsUnknownNumbers: true, Says: not Says.Credit } });
        LeaveOutNotes(routes, atOtherTimes);
        if (atOtherTimes.FirstOrDefault(channel => channel.Channel.Verdict is null) is { } beside)
        {
            throw new RefusalException(
                MeterFaultCodes.AmbiguousChannels,
                $"The readings in {beside.Channel.Source} are a second table, with times of its own. Move it under the first "
                + "or to another sheet, or read one of them by naming its columns with dateColumn and importColumn.");
        }

        List<ChannelRows> channels = routes.ConvertAll(route => route.Target);
        if (!channels.Exists(channel => channel.Label is { Part.NeedsSibling: false, IsPower: false }))
        {
            foreach (ChannelRows lone in channels.Where(channel => channel.Label.Part is { NeedsSibling: true }))
            {
                lone.Channel.Label = lone.Label with { Part = null };
            }
        }

        static Label WithoutTurns(Label label) =>
            label with { Part = null, Says = label.Says & ~(Says.Estimated | Says.Derived) };
        return [.. channels.GroupBy(channel => channel.Kind with { Label = WithoutTurns(channel.Label), Code = "" })
            .Select(group => group.ToList())
            .SelectMany(group => MayDifferInDirection(group, import.Options) ? KeepCodesApart(group, import) : JoinTurns(group))];
    }

    /// <summary>A column that stands apart from the table, and is mostly empty or holds text, is a note.</summary>
    private static void LeaveOutNotes(List<Route> routes, HashSet<ChannelRows> atOtherTimes)
    {
        int rows = routes.Where(route => !route.IsApart).Select(route => route.Target.Values).DefaultIfEmpty().Max();
        foreach (Route route in routes.Where(route => route.IsApart))
        {
            ChannelRows apart = route.Target;
            bool isMostlyEmpty = apart.Values * 2 <= rows;
            bool isSparse = isMostlyEmpty && (apart.Values <= MostValuesInNote || apart.Label.Flow == Flow.Unstated);
            bool isSummary = atOtherTimes.Contains(apart) && apart.Values * RowsPerSummaryRow <= rows;
            if (isSparse || isSummary || (apart.Channel.Fault is not null && apart.Values < rows - 1))
            {
                apart.Channel.LeaveOut(LeftOutReason.NotElectricity, "It is a note beside the table.");
            }
        }
    }

    /// <summary>Rows of energy that state no direction may hide one in their type, as with C and G.</summary>
    private static bool MayDifferInDirection(List<ChannelRows> group, MeterDataOptions options) =>
        group[0] is { Channel.Verdict: null, Label: { Flow: Flow.Unstated, Accumulation: <= Accumulation.Usage } }
        && options.Values != MeterValues.Dials
        && group.Where(one => one.Channel.Total != 0).DistinctBy(one => one.Code).Count() > 1
        && group.DistinctBy(one => one.Code).Count() <= MostDirectionCodes;

    /// <summary>Each code gets a blank row at the times of the others, so that its steps still show a reading's length.</summary>
    private static List<ChannelRows> KeepCodesApart(List<ChannelRows> group, MeterImport import)
    {
        List<ChannelRows> codes = [.. group.GroupBy(one => one.Code).SelectMany(code => JoinTurns([.. code]))];
        if (!TakeTurns(codes))
        {
            return codes;
        }

        codes.ForEach(RowOrder.PutOldestFirst);
        PackedList<Row> allRows = new(codes.SelectMany(code => code.Rows));
        foreach (ChannelRows code in codes)
        {
            HashSet<long> ownTimes = [.. code.Rows.Select(row => row.At)];
            foreach (Row row in allRows.Where(row => !ownTimes.Contains(row.At)))
            {
                import.HoldReading();
                code.Add(row with { Value = Row.Blank });
            }

            code.Replace(code.Rows.DrainToList().OrderBy(row => row.At));
        }

        return codes;
    }

    /// <summary>Rows that take turns may still share a time here and there, as when an estimate is revised.</summary>
    private static bool TakeTurns(List<ChannelRows> group)
    {
        long[] times = [.. group.SelectMany(channel => channel.Rows.Select(row => row.At))];
        Array.Sort(times);
        int repeats = times.Zip(times.Skip(1)).Count(pair => pair.First == pair.Second);
        return Tolerance.IsSlight(repeats, times.Length);
    }

    /// <summary>An interval lies in one time-of-use period, whereas a day or a month has a row for each.</summary>
    private static IEnumerable<ChannelRows> JoinTurns(List<ChannelRows> group) => group.Count == 1 || AreIntervals(group)
        ? JoinIfTakingTurns(group)
        : group.GroupBy(channel => channel.Label.Part).SelectMany(part => JoinIfTakingTurns([.. part]));

    /// <summary>Reads of days have one time of day, or two where summer time moves it.</summary>
    private static bool AreIntervals(List<ChannelRows> group) =>
        group.SelectMany(channel => channel.Rows).DistinctBy(row => row.Second).Skip(2).Any();

    /// <summary>Rows marked peak and off-peak, or actual and estimated, that take turns in time are one channel.</summary>
    private static List<ChannelRows> JoinIfTakingTurns(List<ChannelRows> group)
    {
        if (group.Count == 1 || !TakeTurns(group))
        {
            return group;
        }

        ChannelRows joined = group[0];
        group.ForEach(RowOrder.PutOldestFirst);
        group.Skip(1).ToList().ForEach(joined.Absorb);
        joined.Replace(joined.Rows.DrainToList().OrderBy(row => row.At));
        bool hasOnePart = group.TrueForAll(channel => channel.Label.Part == joined.Label.Part);
        joined.Channel.Label = hasOnePart ? joined.Label : joined.Label with { Part = null };
        if (group.Exists(channel => channel.Code != joined.Code))
        {
            (joined.Code, joined.Channel.OwnName) = ("", "");
        }

        return [joined];
    }
}
