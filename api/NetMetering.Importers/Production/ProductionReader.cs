using NetMetering.Engine;
using NetMetering.Importers.Tables;

namespace NetMetering.Importers.Production;

/// <summary>Turns PVWatts' hourly results, or a plain column of values, into the hourly kWh of a typical year.</summary>
internal static class ProductionReader
{
    public const string Wanted = "Send PVWatts' hourly results, or a column of 8,760 hourly values, as CSV or a workbook.";

    private const int Hours = 8_760;
    private const int LeapHours = 8_784;
    private const int HoursBeforeLeapDay = 59 * 24;
    private const int NewYearsDay = 101;

    /// <param name="file">A seekable stream of CSV, xlsx or xls. It stays open.</param>
    /// <param name="options">What the caller says about the file.</param>
    /// <param name="checkpoint">Called before each read. It may rest, or throw to stop the import.</param>
    public static Outcome<ProductionImport> Read(
        Stream file, ProductionOptions options, Action? checkpoint = null) => RefusalException.Catch(() =>
    {
        var saved = SavedFile.Of(file, FileLimits.ProductionBytes, checkpoint);
        using var table = Table.Open(saved, FileLimits.ProductionBytes, Wanted);
        var found = ProductionTable.Read(table);
        var warnings = new Warnings();
        int perHour = ValuesPerHour(found.Rows.Count);
        long[] hourly = Hourly(InCalendarOrder(found.Rows), perHour, UnitOf(found, options, perHour, warnings), warnings);
        if (hourly.Length == LeapHours)
        {
            warnings.Add(ProductionCodes.LeftOut, "The file is of a leap year. 29 February was left out.");
            hourly = [.. hourly[..HoursBeforeLeapDay], .. hourly[(HoursBeforeLeapDay + 24)..]];
        }

        if (found.Heading is { } heading && heading.Has("dc") && !heading.Has("ac"))
        {
            warnings.Add(
                ProductionCodes.UnitAssumed, "The file gives DC output only. It was taken as AC, with no inverter losses.");
        }

        return new ProductionImport
        {
            AnnualKwh = Readings.ToKwh(hourly.Sum()),
            CapacityKw = found.CapacityKw,
            Warnings = warnings.Found,
            HourlyKwh = Readings.FromMicroKwh(hourly),
        };
    });

    private static int ValuesPerHour(int count)
    {
        int perHour = count % Hours == 0 ? count / Hours : count % LeapHours == 0 ? count / LeapHours : 0;
        return perHour > 0 && 60 % perHour == 0 ? perHour : throw (count == 0
            ? new RefusalException(FileCodes.UnrecognisedFile, $"The table has no column of output. {Wanted}")
            : new RefusalException(
                ProductionCodes.NotAYear,
                $"The file has {count:N0} values, and a year has 8,760 hours. "
                + (count == 12 ? "In PVWatts, download the hourly results and not the monthly ones." : Wanted)));
    }

    private static ReadingUnit UnitOf(ProductionTable found, ProductionOptions options, int perHour, Warnings warnings)
    {
        if ((options.Unit ?? found.Heading?.Unit) is { } unit)
        {
            return unit;
        }

        if (perHour > 1)
        {
            throw new RefusalException(
                FaultCodes.Required, "The values are shorter than an hour, so kW and kWh differ. Give unit=kw or unit=kwh.",
                "/unit");
        }

        warnings.Add(
            ProductionCodes.UnitAssumed, "The file states no unit, so its values were taken as kWh. Give unit if they are not.");
        return ReadingUnit.Kwh;
    }

    /// <summary>A dated year may run newest first, or start in any month.</summary>
    private static decimal[] InCalendarOrder(List<(decimal Value, int Date)> rows)
    {
        if (rows.Zip(rows.Skip(1)).Sum(pair => Math.Sign(pair.Second.Date - pair.First.Date)) < 0)
        {
            rows.Reverse();
        }

        int newYear = Math.Max(0, rows.FindIndex(row => row.Date == NewYearsDay));
        return [.. rows.Skip(newYear).Concat(rows.Take(newYear)).Select(row => row.Value)];
    }

    private static long[] Hourly(decimal[] values, int perHour, ReadingUnit unit, Warnings warnings)
    {
        decimal Millionths(decimal value) => (unit.ToMillionths(value) ?? throw TooMuch()) / (unit.IsPower() ? perHour : 1);
        decimal[] hours = [.. values.Chunk(perHour).Select(hour => hour.Sum(Millionths))];
        (decimal made, decimal drawn) = (hours.Where(hour => hour > 0).Sum(), -hours.Where(hour => hour < 0).Sum());
        bool neverFalls = values[0] < values[^1] && values.Zip(values.Skip(1)).All(pair => pair.First <= pair.Second);
        if (drawn > made || neverFalls)
        {
            throw new RefusalException(
                FileCodes.UnrecognisedFile,
                $"The values {(drawn > made ? "are mostly negative" : "only ever rise")}, unlike output. {Wanted}");
        }

        if (drawn > 0)
        {
            warnings.Add(
                ProductionCodes.NegativeOutput,
                "Negative hours, as when an inverter draws power at night, were taken as zero: "
                + $"{drawn / Readings.PerKwh:0.###} kWh in all.");
        }

        return made <= Readings.MaxReading ? Array.ConvertAll(hours, hour => Units.Whole(Math.Max(0, hour))) : throw TooMuch();
    }

    private static RefusalException TooMuch() =>
        new(FaultCodes.OutOfRange, "The values add up to over a billion kWh. Check their unit.");
}
