namespace NetMetering.Importers.Tables;

/// <summary>The bounds of an imported file, besides <see cref="TableLimits"/>. docs/imports.md states them.</summary>
internal static class FileLimits
{
    private const int Megabyte = 1024 * 1024;

    /// <summary>Sent or unpacked. Five years of 5-minute Green Button XML in two channels is about 300 MB.</summary>
    public const long MeterBytes = 512 * Megabyte;

    public const long ProductionBytes = 32 * Megabyte;
    public const long RateBytes = 16 * Megabyte;

    /// <summary>A part of a file that cannot be streamed, such as a zip inside a zip.</summary>
    public const long HeldBytes = 48 * Megabyte;

    public const int ZipEntries = 1_000;

    /// <summary>How many archives may stand one inside another.</summary>
    public const int ArchiveDepth = 3;

    /// <summary>The most text in one row of a table, or in one tag or value of XML.</summary>
    public const int RowCharacters = Megabyte;

    /// <summary>Over all channels: ten years of 5-minute data in four.</summary>
    public const int Readings = 4_400_000;

    public const int Channels = 200;
    public const int XmlEntries = 200_000;
    public const int Years = 30;
}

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
