using NetMetering.Engine;
using NetMetering.Engine.Validation;
using NetMetering.Importers.MeterData.Channels;
using NetMetering.Importers.MeterData.Clock;
using NetMetering.Importers.MeterData.Dials;
using NetMetering.Importers.MeterData.Roles;
using NetMetering.Importers.MeterData.Series;
using NetMetering.Importers.Tables;
using NodaTime;

namespace NetMetering.Importers.MeterData;

/// <summary>Turns a download from a utility's portal into intervals or periods that can be billed.</summary>
internal static class MeterDataReader
{
    /// <param name="file">A seekable stream of Green Button XML, CSV, xlsx, xls, or an archive of them. It stays open.</param>
    /// <param name="options">What the caller says about the file.</param>
    /// <param name="checkpoint">Called before each read. It may rest, or throw to stop the import.</param>
    public static Outcome<MeterDataImport> Read(Stream file, MeterDataOptions options, Action? checkpoint = null)
    {
        var faults = new Faults();
        DateTimeZone? zone = Check(options, faults);
        return faults.Any ? faults : RefusalException.Catch(
            () => Read(SavedFile.Of(file, FileLimits.MeterBytes, checkpoint), new MeterImport(options, new LocalClock(zone))));
    }

    private static MeterDataImport Read(SavedFile file, MeterImport import)
    {
        // Cells and layout give labelled channels.
        List<ChannelRows> labelled = MeterFile.Read(file, import);
        List<Channel> channels = labelled.ConvertAll(one => one.Channel);

        // Dials and the clock give their readings in absolute time.
        List<ChannelReadings> placed = Place(labelled, import);

        // Roles give imports, exports and demand, and every channel its fate.
        Counted counted = ChannelRoles.Assign(placed, channels, import);

        // The series is their even slots and billing periods.
        return MeterAnswer.From(counted, channels, import);
    }

    private static List<ChannelReadings> Place(List<ChannelRows> channels, MeterImport import)
    {
        bool IsOpen(ChannelRows one) => one is { Channel.Verdict: null, Values: > 0 };
        if (import.Options.Values != MeterValues.Usage)
        {
            DialDifferences.SubtractPairs(channels.FindAll(one => IsOpen(one) && !one.Label.IsPower));
        }

        List<ChannelRows> energy = channels.FindAll(one => IsOpen(one) && one is { Label.IsPower: false, Channel.Fault: null });
        List<ChannelRows> dials = DialOrUsage.DialsAmong(energy, import);
        List<ChannelReadings> placed =
        [
            .. ChannelClock.Place([.. channels.Where(IsOpen).Except(dials)], import),
            .. DialDifferences.Of(dials, import),
            .. channels.Where(one => one is { Channel.Verdict: null, Values: 0 })
                .Select(one => new ChannelReadings(one.Channel, ReadingList.Empty)),
        ];
        placed = UnstatedUnits.Settle(placed);
        placed.ForEach(one => one.Channel.NoteReadings(one.Readings));
        return [.. placed.OrderBy(one => one.Channel.Number)];
    }

    private static DateTimeZone? Check(MeterDataOptions options, Faults faults)
    {
        faults.Range("meter", options.Meter, 1, FileLimits.Channels);
        faults.Name("dateColumn", options.DateColumn);
        faults.Name("timeColumn", options.TimeColumn);
        faults.Name("importColumn", options.ImportColumn);
        faults.Name("exportColumn", options.ExportColumn);
        faults.Name("netColumn", options.NetColumn);
        if (options is { Meter: not null, SumMeters: true })
        {
            faults.Add("meter", FaultCodes.Conflict, "Give only one of meter and sumMeters.");
        }

        CheckChannelNumbers(options, faults);
        if (UsageRows.NamesIn(options.TimeOfUseNames) is null)
        {
            faults.Add("timeOfUseNames", FaultCodes.InvalidValue,
                "Give each period once with its new name, as in tou-1:peak,tou-2:off-peak.");
        }
        else if (options is { TimeOfUseNames: not null, SumTimeOfUse: true })
        {
            faults.Add("timeOfUseNames", FaultCodes.Conflict, "Give only one of timeOfUseNames and sumTimeOfUse.");
        }

        if (options.Minutes is { } minutes && (minutes < 1 || Reading.MinutesInDay % minutes != 0))
        {
            faults.Add("minutes", FaultCodes.InvalidValue,
                "Give a number of minutes that divides a day, such as 15, 60 or 1440.");
        }

        DateTimeZone? zone = options.TimeZone is null ? null : DateTimeZoneProviders.Tzdb.GetZoneOrNull(options.TimeZone);
        if (options.TimeZone is { } id && zone is null)
        {
            string hint = Hints.Nearest(id, DateTimeZoneProviders.Tzdb.Ids);
            faults.Add("timeZone", FaultCodes.InvalidValue, $"{Hints.Quote(id)} is not an IANA time zone. {hint}");
        }

        return zone;
    }

    private static void CheckChannelNumbers(MeterDataOptions options, Faults faults)
    {
        HashSet<int> named = [];
        foreach ((string option, string list, _) in ChosenChannels.OptionsIn(options))
        {
            if (ChosenChannels.NumbersIn(list) is not { } numbers)
            {
                faults.Add(option, FaultCodes.InvalidValue, "Give the numbers of channels, counted from 1, such as 1 or 1,3.");
            }
            else if (!numbers.All(named.Add))
            {
                faults.Add(option, FaultCodes.Conflict, "Name each channel only once.");
            }
            else if (options.Meter is not null)
            {
                faults.Add(option, FaultCodes.Conflict, "Channels are numbered across all meters. Leave out meter.");
            }
        }
    }
}
