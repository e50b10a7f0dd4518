namespace NetMetering.Importers.Tables;

/// <summary>The bounds of an imported file. docs/imports.md states them.</summary>
internal static class FileLimits
{
    private const int Megabyte = 1024 * 1024;

    /// <summary>Sent or unzipped. Five years of 5-minute Green Button XML in two channels is about 300 MB.</summary>
    public const long MeterBytes = 512 * Megabyte;

    public const long ProductionBytes = 32 * Megabyte;
    public const long RateBytes = 16 * Megabyte;

    /// <summary>The parts of a workbook that are held in memory: all but its sheets.</summary>
    public const long WorkbookTextBytes = 48 * Megabyte;

    public const int ZipEntries = 1_000;
    public const int Sheets = 150;
    public const int Rows = 5_000_000;
    public const int Columns = 2_000;
    public const long WorkbookCells = 40_000_000;

    /// <summary>The most text in one row of a table, or in one tag or value of XML.</summary>
    public const int RunLength = Megabyte;

    /// <summary>Over all channels: ten years of 5-minute data in four.</summary>
    public const int Readings = 4_400_000;

    public const int Channels = 200;
    public const int XmlEntries = 200_000;
    public const int Years = 30;
}
