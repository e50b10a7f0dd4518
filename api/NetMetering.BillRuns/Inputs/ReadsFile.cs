using NetMetering.BillRuns.Sheets;

namespace NetMetering.BillRuns.Inputs;

/// <summary>A row of the reads file: one meter and time-of-use period of one bill.</summary>
/// <param name="Place">Where the row is.</param>
/// <param name="FirstDay">The bill's first day, included.</param>
/// <param name="LastDay">The bill's last day, included.</param>
/// <param name="Usage">The reads.</param>
/// <param name="Facts">What the row says about the whole bill, if anything.</param>
internal sealed record ReadRow(Place Place, DateOnly FirstDay, DateOnly LastDay, UsageRow Usage, PeriodFacts? Facts);

/// <summary>Cells that belong to a bill and not to a meter. They may stand on one of its rows or on all.</summary>
internal sealed record PeriodFacts(
    string? TariffId, int? Inspections, bool? Final, SurplusElection? SurplusElection, decimal? BilledAmountDue,
    decimal? BilledPayout);

/// <summary>Reads the reads file.</summary>
internal static class ReadsFile
{
    private const int ShortestUsualDays = 20;
    private const int LongestUsualDays = 45;

    private static readonly Column FirstDay = new("firstDay", "from fromDate start startDate serviceFrom");
    private static readonly Column LastDay = new("lastDay", "to toDate through thru end endDate serviceTo");
    private static readonly Column PreviousReadDate = new(
        "previousReadDate",
        "prevReadDate priorReadDate previousDate prevDate previousReadOn previousReadingDate previousReadDay");
    private static readonly Column PresentReadDate = new(
        "presentReadDate",
        "presReadDate currentReadDate readDate presentDate currentDate presentReadOn presentReadingDate presentReadDay");
    private static readonly Register Import = new("import", "delivered");
    private static readonly Register Export = new("export", "received");
    private static readonly Register Generation = new("generation", "production");
    private static readonly Column DemandKw = new("demandKw", "demand kwDemand peakKw");
    private static readonly Column TimeOfUse = new("timeOfUse", "tou touPeriod timeOfUsePeriod");
    private static readonly Column Meter = new("meter", "meterId meterNumber meterNo");
    private static readonly Column Estimated = new("estimated", "estimate estimatedRead");
    private static readonly Column MeterFirstDay = new("meterFirstDay", "usageFirstDay");
    private static readonly Column MeterLastDay = new("meterLastDay", "usageLastDay");
    private static readonly Column Inspections = new("inspections");
    private static readonly Column Final = new("final", "finalBill");
    private static readonly Column BilledAmountDue = new(
        "billedAmountDue",
        "amountDue billed billedAmount amountBilled oldAmountDue oldAmount oldBill oldSystemAmount legacyAmount");
    private static readonly Column BilledPayout = new("billedPayout", "payout oldPayout");

    // The accounts file has these too.
    public static Column TariffId { get; } = new("tariffId", "tariff rateSchedule rateCode");

    public static Column SurplusElection { get; } = new("surplusElection");

    public static Column Multiplier { get; } = new("multiplier", "meterMultiplier mult meterConstant");

    public static Column Digits { get; } = new("digits", "dialDigits dials");

    private static SheetLayout Layout { get; } = new(
        "reads",
        [
            FirstDay, LastDay, PreviousReadDate, PresentReadDate, .. Import.Columns, .. Export.Columns, .. Generation.Columns,
            DemandKw, TimeOfUse, Meter, Multiplier, Digits, Estimated, MeterFirstDay, MeterLastDay, TariffId, Inspections, Final,
            SurplusElection, BilledAmountDue, BilledPayout,
        ],
        [[FirstDay, PreviousReadDate], [LastDay, PresentReadDate], [Import.Kwh, Import.Present], [Export.Kwh, Export.Present]]);

    public static List<StoredRead> Read(SheetReader reader, string path) => reader.Read(path, Layout, ReadRow, MostlyMonthLong);

    /// <summary>Read in the wrong order, 1/5/2026 to 2/5/2026 is a bill of one day.</summary>
    private static bool MostlyMonthLong(List<StoredRead> rows) => rows.Count < 2 * rows.Count(row =>
        row.LastDay.DayNumber - row.FirstDay.DayNumber is >= ShortestUsualDays and <= LongestUsualDays);

    private static StoredRead ReadRow(SheetRow row)
    {
        // The day of a read is the last day of the bill that it ends, so the next bill starts on the day after it.
        DateOnly? first = Gives(row, FirstDay, PreviousReadDate) ? row.Date(FirstDay) : row.Date(PreviousReadDate)?.AddDays(1);
        DateOnly? last = row.Date(Gives(row, LastDay, PresentReadDate) ? LastDay : PresentReadDate);
        var usage = new UsageRow
        {
            ImportKwh = row.Number(Import.Kwh),
            ExportKwh = row.Number(Export.Kwh),
            GenerationKwh = row.Number(Generation.Kwh),
            ImportDial = Import.Dial(row),
            ExportDial = Export.Dial(row),
            GenerationDial = Generation.Dial(row),
            DemandKw = row.Number(DemandKw),
            TimeOfUse = row.Text(TimeOfUse),
            Meter = row.Text(Meter),
            Multiplier = row.Number(Multiplier),
            Digits = row.WholeNumber(Digits),
            Estimated = IsEstimated(row) ? true : null,
            FirstDay = row.Date(MeterFirstDay),
            LastDay = row.Date(MeterLastDay),
        };
        return new StoredRead(row.Account, new ReadRow(row.Place, first ?? default, last ?? default, usage, ReadFacts(row)));
    }

    /// <summary>Meter systems mark a read as estimated or actual.</summary>
    private static bool IsEstimated(SheetRow row) => row.Text(Estimated)?.ToLowerInvariant() switch
    {
        "e" or "est" or "estimated" => true,
        "a" or "actual" => false,
        _ => row.Flag(Estimated) == true,
    };

    /// <summary>Whether the row gives the day itself, and not a read date. A row with neither is refused.</summary>
    private static bool Gives(SheetRow row, Column day, Column readDate)
    {
        if (!row.Has(day) && !row.Has(readDate))
        {
            row.Require(row.HasColumn(day) ? day : readDate);
        }

        return row.Has(day);
    }

    private static PeriodFacts? ReadFacts(SheetRow row)
    {
        (string? tariffId, int? inspections, bool? final) = (row.Text(TariffId), row.WholeNumber(Inspections), row.Flag(Final));
        (SurplusElection? election, decimal? due) = (row.Choice<SurplusElection>(SurplusElection), row.Number(BilledAmountDue));

        // Where the file has a column for the old system's payouts, an empty cell says that it paid nothing.
        decimal? payout = row.Number(BilledPayout) ?? (due is not null && row.HasColumn(BilledPayout) ? 0.00m : null);
        return (tariffId, inspections, final, election, due, payout) is (null, null or 0, null or false, null, null, null)
            ? null
            : new PeriodFacts(
                tariffId, inspections == 0 ? null : inspections, final == true ? true : null, election, due, payout);
    }

    /// <summary>The columns of one direction of flow: its kWh, or the two readings of its dial.</summary>
    private sealed class Register(string name, string tradeName)
    {
        public Column Kwh { get; } = new($"{name}Kwh", $"{name} {name}s {name}sKwh {name}edKwh kwh{name} kwh{name}ed "
            + $"{tradeName} {tradeName}Kwh kwh{tradeName}");

        public Column Previous { get; } = new($"{name}Previous", Spellings([name, tradeName], ["previous", "prev", "prior"]));

        public Column Present { get; } = new($"{name}Present", Spellings([name, tradeName], ["present", "pres", "current"]));

        public Column[] Columns => [Kwh, Previous, Present];

        public Dial? Dial(SheetRow row)
        {
            if (!row.Has(Previous) && !row.Has(Present))
            {
                return null;
            }

            row.Require(Previous);
            row.Require(Present);
            return new Dial { Previous = row.Number(Previous) ?? 0, Present = row.Number(Present) ?? 0 };
        }

        /// <summary>Such as importDial.previous, Previous import read and Delivered prior reading.</summary>
        private static string Spellings(string[] flows, string[] times) => string.Join(' ',
            from flow in flows
            from time in times
            from noun in (string[])["", "dial", "read", "reading"]
            from heading in (string[])[flow + noun + time, flow + time + noun, time + flow + noun, time + noun + flow]
            select heading);
    }
}
