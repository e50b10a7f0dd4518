using NetMetering.Engine;
using NetMetering.Engine.Validation;
using NetMetering.Importers.Tables;
using NodaTime;

namespace NetMetering.Importers.MeterData;

/// <summary>Turns a download from a utility's portal into intervals or periods that can be billed.</summary>
internal static class MeterDataReader
{
    /// <param name="file">A seekable stream of Green Button XML, CSV, xlsx, or a zip of them. It stays open.</param>
    /// <param name="options">What the caller says about the file.</param>
    public static Outcome<MeterDataImport> Read(Stream file, MeterDataOptions options)
    {
        var faults = new Faults();
        DateTimeZone? zone = Check(options, faults);
        return faults.Any ? faults : RefusalException.Catch(() =>
        {
            var import = new MeterImport(options, new LocalClock(zone));
            List<Series> series = MeterFile.Read(SavedFile.Of(file, FileLimits.MeterBytes), import);
            List<MeterFlows> meters =
                [.. Meters.Choose(Tidy.All(series, import), import).Select(meter => Flows.Of(meter, import))];
            return MeterAnswer.From(Grid.Of(meters, import), import);
        });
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

        if (options.Minutes is { } minutes && (minutes < 1 || 1440 % minutes != 0))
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
}
