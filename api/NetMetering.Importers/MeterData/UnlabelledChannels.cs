using NetMetering.Importers.Tables;

namespace NetMetering.Importers.MeterData;

/// <summary>Tells apart channels with the same heading, by their signs and by imports less exports being the net.</summary>
internal static class UnlabelledChannels
{
    private static readonly int[][] Orders = [[0, 1, 2], [0, 2, 1], [1, 0, 2], [1, 2, 0], [2, 0, 1], [2, 1, 0]];

    public static List<Series> Name(List<Series> meter, MeterImport import)
    {
        List<Series> named = meter.FindAll(one => one.Flow != Flow.Usage);
        if (named.Exists(one => one.Flow == Flow.Import))
        {
            if (named.Count < meter.Count && named.TrueForAll(one => one.Flow == Flow.Import))
            {
                import.Warnings.Add(
                    MeterWarningCodes.LeftOut,
                    "A channel beside the imports names no direction and was left out. If it is exports or "
                    + "net energy, name the columns.");
            }

            return named;
        }

        // The same energy in two lengths of interval is two views of one channel, not two channels.
        foreach (IGrouping<int, Series> sameLength in meter.Where(one => one.Flow == Flow.Usage)
            .GroupBy(one => Math.Min(one.TypicalSeconds, Reading.LongestInterval + 1)))
        {
            List<Series> channels = [.. sameLength];
            List<Series> told = AsThree(channels) ?? Tell(WithoutRepeats(channels, import));
            if (told.Count > 1)
            {
                import.Warnings.Add(
                    MeterWarningCodes.ChannelsInferred,
                    $"The file does not say which of {told.Count} channels is which. By their signs and sums they are, in order: "
                    + $"{string.Join(", ", told.Select(one => one.Flow.WireName()))}.");
            }

            named.AddRange(told);
        }

        return named;
    }

    /// <summary>Joins series that agree wherever they meet, such as two downloads that share some days.</summary>
    private static List<Series> WithoutRepeats(List<Series> channels, MeterImport import)
    {
        List<List<Series>> groups = [];
        foreach (Series channel in channels)
        {
            List<Series>? group = groups.Find(group => group.TrueForAll(other => Agree(channel, other)));
            if (group is null)
            {
                groups.Add(group = []);
            }

            group.Add(channel);
            if (groups.Count > 3)
            {
                throw Ambiguous();
            }
        }

        return groups.ConvertAll(
            group => group[0] with { Readings = Tidy.Of([.. group.SelectMany(one => one.Readings)], import) });
    }

    private static bool Agree(Series one, Series other)
    {
        (int shared, int differing) = (0, 0);
        foreach ((Reading left, Reading right) in one.Overlap(other) > 0 ? Flows.Pairs(one.Readings, other.Readings) : [])
        {
            (shared, differing) = (shared + 1, differing + (left.Value == right.Value ? 0 : 1));
        }

        // Imports and the net agree all night, so a revised reading is allowed for only where neither goes below zero.
        return differing == 0 || (differing * 20 <= shared && one.HasNegative == other.HasNegative);
    }

    private static List<Series> Tell(List<Series> channels) => channels switch
    {
        [_] => channels,
        [var first, var second] => (Sign(first), Sign(second)) switch
        {
            (var one, var other) when one != other => [first with { Flow = one }, second with { Flow = other }],
            _ => throw Ambiguous(),
        },
        _ => AsThree(channels) ?? throw Ambiguous(),
    };

    private static Flow Sign(Series series) => !series.HasPositive ? Flow.Export : series.HasNegative ? Flow.Net : Flow.Import;

    private static List<Series>? AsThree(List<Series> channels)
    {
        int[][] fits = channels.Count == 3
            ? [.. Orders.Where(order => Fits(channels[order[0]], channels[order[1]], channels[order[2]]))]
            : [];

        // With exports written positive, a home that never exports on balance fits with exports and net swapped.
        int[]? chosen = fits.FirstOrDefault(order => !channels[order[1]].HasPositive) ?? (fits.Length == 1 ? fits[0] : null);
        return chosen is null
            ? null
            : [.. channels.Select((one, index) =>
                one with { Flow = index == chosen[0] ? Flow.Import : index == chosen[1] ? Flow.Export : Flow.Net })];
    }

    private static bool Fits(Series imports, Series exports, Series net)
    {
        if (imports.HasNegative || Sign(exports) == Flow.Net)
        {
            return false;
        }

        List<Reading> implied = Flows.Combined(imports.Readings, exports.Readings, (from, to) => from - Math.Abs(to));
        int matching = Flows.Pairs(implied, net.Readings)
            .Count(pair => Math.Abs(pair.Left.Value - pair.Right.Value) <= Flows.Rounding);
        return matching > 0 && matching * 20L >= Math.Min(implied.Count, net.Readings.Count) * 19L;
    }

    private static RefusalException Ambiguous() => new(
        MeterFaultCodes.AmbiguousChannels,
        "Several channels cover the same time, and neither their headings nor their signs say which is imports and which "
        + "exports. Name the columns with importColumn and exportColumn, or head them Import and Export.");
}
