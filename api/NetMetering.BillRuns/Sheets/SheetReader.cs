using NetMetering.Importers.Tables;

namespace NetMetering.BillRuns.Sheets;

/// <summary>Reads the files of one run, and settles for each whether 3/1/2026 is in March or in January.</summary>
/// <param name="statedOrder">The order that the clerk gave, if any.</param>
/// <param name="cancellation">Stops the reading.</param>
internal sealed class SheetReader(DateOrder? statedOrder, CancellationToken cancellation)
{
    private const long MaxBytes = 2L << 30;

    private readonly List<string> _notices = [];
    private readonly Dictionary<Source, bool> _sheets = [];
    private (DateOrder Order, string File)? _proven;

    public List<Refusal> Refusals { get; } = [];

    /// <summary>One workbook may serve as several files, so a sheet is unused only if none of them read it.</summary>
    public IEnumerable<string> Notices => _notices.Concat(_sheets.Where(sheet => !sheet.Value)
        .Select(sheet => $"{sheet.Key} is not used: it lacks the headings that the file needs."));

    /// <summary>Turns what can go wrong with a file into words for a clerk.</summary>
    public static T Opening<T>(string path, Func<FileStream, T> read)
    {
        try
        {
            using var stream = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
            return stream.CanSeek ? read(stream) : throw new BillRunException($"{path} is a pipe. Save it as a file first.");
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or RefusalException)
        {
            throw new BillRunException(
                error is FileNotFoundException or DirectoryNotFoundException ? $"There is no file {path}."
                : Directory.Exists(path) ? $"{path} is a folder. Name the file in it."
                : $"{path}: {error.Message}");
        }
    }

    /// <summary>The rows that have no fault. The others go to <see cref="Refusals"/>.</summary>
    /// <param name="path">A CSV file or a workbook.</param>
    /// <param name="layout">Its columns.</param>
    /// <param name="read">Reads one row.</param>
    /// <param name="hasLikelyDates">Tells the right date order by its results, where no single date shows it.</param>
    public List<T> Read<T>(string path, SheetLayout layout, Func<SheetRow, T?> read, Func<List<T>, bool>? hasLikelyDates = null)
        where T : class
    {
        string name = Path.GetFileName(path);
        SheetScan<T> Scan(DateOrder? order) => Opening(path, stream =>
        {
            var file = SavedFile.Of(stream, MaxBytes);
            using var table = Table.Open(file, MaxBytes, "Save it as CSV or xlsx.");
            var scan = new SheetScan<T>(table, file, name, layout, order);
            scan.Run(read, cancellation);
            return scan;
        });

        SheetScan<T> chosen = statedOrder is null ? InRightOrder(name, Scan, hasLikelyDates) : Scan(statedOrder);
        Refusals.AddRange(chosen.Refusals);
        _notices.AddRange(chosen.Notices);
        foreach ((Source sheet, bool wasRead) in chosen.Sheets)
        {
            _sheets[sheet] = wasRead || _sheets.GetValueOrDefault(sheet);
        }

        return chosen.Rows;
    }

    private static string Words(DateOrder? order) => order == DateOrder.DayFirst ? "day first" : "month first";

    private static BillRunException Ambiguous(string? date, string cause) => new(
        $"{date}, and {cause}. Add --date-order month-first or --date-order day-first, or write dates like 2026-03-31.");

    private SheetScan<T> InRightOrder<T>(string file, Func<DateOrder?, SheetScan<T>> scan, Func<List<T>, bool>? hasLikelyDates)
        where T : class
    {
        SheetScan<T> first = scan(null);
        if (first.Dates.SawOtherOrder)
        {
            return Proven(file, ClearMajority(first, scan(first.Dates.OtherOrder)));
        }

        if (first.Dates.SawProof)
        {
            return Proven(file, first);
        }

        if (!first.Dates.SawAmbiguous)
        {
            return first;
        }

        SheetScan<T> second = scan(first.Dates.OtherOrder);
        if (hasLikelyDates is not null && hasLikelyDates(first.Rows) != hasLikelyDates(second.Rows))
        {
            SheetScan<T> likely = hasLikelyDates(first.Rows) ? first : second;
            _notices.Add($"{file}: dates were read {Words(likely.Dates.Order)}, as only that gives bills of about a month.");
            return Proven(file, likely);
        }

        if (_proven is not { } proven)
        {
            throw Ambiguous(first.FirstAmbiguousDate, "no date shows whether the month or the day comes first");
        }

        _notices.Add($"{file}: dates were read {Words(proven.Order)}, as in {proven.File}.");
        return first.Dates.Order == proven.Order ? first : second;
    }

    /// <summary>
    /// A stray date in the other order is a slip that refuses its own account. Many of them leave the order open.
    /// </summary>
    private static SheetScan<T> ClearMajority<T>(SheetScan<T> one, SheetScan<T> other)
        where T : class
    {
        const int LeastLead = 5;
        (SheetScan<T> most, SheetScan<T> fewest) = other.UnreadableDates < one.UnreadableDates ? (other, one) : (one, other);
        return most.Dates is { SawOtherOrder: true, SawAmbiguous: true }
            && fewest.UnreadableDates < LeastLead * most.UnreadableDates
            ? throw Ambiguous(most.FirstAmbiguousDate, "the file has dates with the month first and dates with the day first")
            : most;
    }

    private SheetScan<T> Proven<T>(string file, SheetScan<T> scan)
        where T : class
    {
        DateOrder order = scan.Dates.Order!.Value;
        _proven ??= (order, file);
        if (scan.Dates.SawAmbiguous && (scan.Dates.SawOtherOrder || _proven.Value.Order != order))
        {
            _notices.Add($"{file}: dates were read {Words(order)}, but some of this run's dates are the other way round. "
                + $"Check those that could be either. The first is in {scan.FirstAmbiguousDate}.");
        }

        return scan;
    }
}
