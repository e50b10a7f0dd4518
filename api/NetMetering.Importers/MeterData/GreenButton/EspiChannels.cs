using NetMetering.Importers.MeterData.Channels;
using NetMetering.Importers.Tables;

namespace NetMetering.Importers.MeterData.GreenButton;

/// <summary>Turns a Green Button feed into channels, each labelled by the ReadingType of its blocks.</summary>
internal sealed class EspiChannels
{
    // A shorter reading keeps its length, and is refused later for not being whole minutes.
    private const int InclusiveMinute = 59;

    private static readonly (Quality Quality, string Words)[] Doubts =
        [(Quality.Estimated, "estimated"), (Quality.Forecast, "forecast"), (Quality.Failed, "failing its checks")];

    private readonly OrderedDictionary<Key, Found> _found = [];
    private readonly int _file;

    private EspiChannels(int file) => _file = file;

    public static List<ChannelRows> Read(SavedFile file, int fileNumber, MeterImport import)
    {
        var feed = EspiFeed.Read(file, import);
        var links = new EspiLinks(feed.Entries);
        var reader = new EspiChannels(fileNumber);
        using IEnumerator<EspiReading> readings = feed.Readings.Drain().GetEnumerator();
        foreach ((int index, EspiEntry entry) in feed.Entries.Index().Where(entry => entry.Item.ReadingCount > 0))
        {
            (string meter, int owner, int? service, EspiType type) = links.Describe(index);
            type = type.Unit is null && service is null or 0
                ? EspiMeanings.InUnit(type, import.Options.Unit ?? throw NoUnit())
                : type;
            Label label = EspiMeanings.LabelOf(type, service);

            // Without a direction, only their MeterReading tells two channels apart.
            reader.ReadEntry(entry, index, new Key(meter, type, label, label.Flow == Flow.Unstated ? owner : -1), readings);
        }

        List<ChannelRows> channels = [.. reader._found.Values.Select(WithQualityWarning)];
        feed.Zone.Apply(channels, import);
        return channels.Count > 0 ? channels : throw new RefusalException(
            FileCodes.UnrecognisedFile, $"The XML holds no Green Button IntervalReading. {MeterImport.Wanted}");
    }

    public static RefusalException TooMuch(int line) =>
        new(FaultCodes.OutOfRange, $"Line {line}: the reading is over a billion kWh. Download the file again.");

    private static RefusalException NoUnit() =>
        new(FaultCodes.Required, "The XML does not state the unit of its readings. Give unit=wh or unit=kwh.", "/unit");

    private static Row RowOf(EspiReading reading, EspiEntry entry, Key key, decimal millionths)
    {
        // A dial that is read at an instant has no length.
        bool isInstant = key.Label.Accumulation == Accumulation.Dial && reading.Place == 0;
        int seconds = reading.Seconds > 0 || isInstant ? reading.Seconds : key.Type.Seconds ?? 0;
        long start = reading.Start + ((long)reading.Place * seconds);
        if ((seconds == 0 && reading.Place > 0) || start >= EspiFeed.LastSecond)
        {
            throw new RefusalException(
                FileCodes.UnreadableValue,
                $"Line {entry.FirstReadingLine}: these readings have no times of their own, and no duration that fits. "
                + "Download the file again.");
        }

        (long day, long second) = Math.DivRem(Reading.NearestMinute(start), Stamp.DaySeconds);
        int length = seconds < InclusiveMinute ? seconds : (int)Reading.NearestMinute(seconds);
        return new Row((int)day, (int)second, 0, length, Units.Whole(millionths));
    }

    private static ChannelRows WithQualityWarning(Found found)
    {
        string[] counts = [.. Doubts.Where(doubt => found.ByQuality[(int)doubt.Quality] > 0)
            .Select(doubt => $"{found.ByQuality[(int)doubt.Quality]:N0} as {doubt.Words}")];
        if (counts.Length > 0)
        {
            found.Rows.Channel.Findings.Warn(
                MeterWarningCodes.ReadingQuality,
                $"Of the readings of {found.Rows.Label.Describe()}, the utility marked {string.Join(" and ", counts)}. "
                + "They were counted.");
        }

        return found.Rows;
    }

    private void ReadEntry(EspiEntry entry, int index, Key key, IEnumerator<EspiReading> readings)
    {
        // Electricity is given in watts or watt-hours. Anything else is totalled in its own unit.
        bool isElectricity = key.Label.OtherQuantity is null;
        decimal toMillionths = Units.PowerOfTen(key.Type.PowerOfTen + (isElectricity ? 3 : 6));
        bool isTooMuch = entry.Largest.Size > Readings.MaxReading / toMillionths;
        if (isTooMuch && isElectricity)
        {
            throw TooMuch(entry.Largest.Line);
        }

        Found? found = null;
        for (int count = 0, timeOfUse = 0; count < entry.ReadingCount && readings.MoveNext(); count++)
        {
            EspiReading reading = readings.Current;
            Row row = RowOf(reading, entry, key, isTooMuch ? 0 : reading.Value * toMillionths);

            // An interval lies in one time-of-use period, whereas a day or a month has a reading for each.
            int own = row.Seconds > Reading.LongestInterval && key.Type.TimeOfUse == 0 ? reading.TimeOfUse : 0;
            if (found is null || own != timeOfUse)
            {
                timeOfUse = own;
                Label label = own == 0 ? key.Label : key.Label with { Part = EspiMeanings.PartOf(own, key.Type.Tier) };
                found = ChannelOf(key with { Label = label }, entry, index);
            }

            found.Rows.Add(row);
            found.ByQuality[(int)(reading.Quality == Quality.Unstated ? key.Type.DefaultQuality : reading.Quality)]++;
        }
    }

    private Found ChannelOf(Key key, EspiEntry entry, int index)
    {
        if (!_found.TryGetValue(key, out Found? found))
        {
            var source = new Source(_file, 0, entry.FirstReadingLine, Entry: index) { IsFeed = true };
            var channel = new Channel(source, key.Label, key.Meter);
            channel.LeaveOutIfNotElectricity();
            _found[key] = found = new Found(new ChannelRows(channel, TimeStyle.Feed), new int[Enum.GetValues<Quality>().Length]);
            MeterImport.CheckChannelCount(_found.Count);
        }

        found.Rows.Channel.FirstNegative ??= entry.FirstNegativeLine is { } line ? found.Rows.Channel.Source.At(line) : null;
        return found;
    }

    private sealed record Key(string Meter, EspiType Type, Label Label, int Owner);

    private sealed record Found(ChannelRows Rows, int[] ByQuality);
}
