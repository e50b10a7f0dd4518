namespace NetMetering.Importers.Tables;

/// <summary>How large a table may be. Rows are streamed, so only <see cref="HeldBytes"/> bounds memory.</summary>
/// <param name="UnpackedBytes">The most that a workbook may unzip to.</param>
internal sealed record TableLimits(long UnpackedBytes)
{
    /// <summary>Over all sheets.</summary>
    public int Rows { get; init; } = 5_000_000;

    public int Columns { get; init; } = 2_000;

    public int Sheets { get; init; } = 150;

    public long WorkbookCells { get; init; } = 40_000_000;

    /// <summary>What is held in memory: the shared text and styles of an xlsx workbook, or all of an xls one.</summary>
    public long HeldBytes { get; init; } = FileLimits.HeldBytes;
}
