using System.IO.Compression;

namespace NetMetering.Importers.Tables;

/// <summary>A zip file or a workbook, opened only if what it expands to fits a budget.</summary>
internal sealed class Archive : IDisposable
{
    private readonly ZipArchive _zip;

    private Archive(ZipArchive zip) => _zip = zip;

    public bool IsWorkbook => _zip.GetEntry("xl/workbook.xml") is not null;

    /// <summary>The most that all entries can yield: an entry's stream ends at its declared size, even a false one.</summary>
    public long ExpandedBytes => SizeOf(_zip.Entries);

    public IEnumerable<ZipArchiveEntry> Entries => _zip.Entries;

    public static long SizeOf(IEnumerable<ZipArchiveEntry> entries) =>
        entries.Sum(entry => (long)Math.Min(Math.Max((ulong)entry.Length, (ulong)entry.CompressedLength), int.MaxValue));

    /// <summary>Runs <paramref name="read"/> on the archive. Damage can show at any time while its entries are read.</summary>
    public static void Read(SavedFile file, long maxBytes, Action<Archive> read)
    {
        try
        {
            using Stream stream = file.Open();
            CheckEntryCount(stream);
            using var archive = new Archive(new ZipArchive(stream, ZipArchiveMode.Read));
            if (archive._zip.Entries.Count > FileLimits.ZipEntries)
            {
                throw TooManyEntries();
            }

            if (archive.ExpandedBytes > maxBytes)
            {
                throw RefusalException.TooLarge($"The file unzips to over {maxBytes >> 20} MB.");
            }

            read(archive);
        }
        catch (Exception damage) when (damage is InvalidDataException or EndOfStreamException)
        {
            throw Damaged();
        }
    }

    /// <summary>An entry as a file. A zip inside is unpacked into memory, because it cannot be read without seeking.</summary>
    public static SavedFile FileOf(ZipArchiveEntry entry)
    {
        if (entry.IsEncrypted)
        {
            throw Damaged();
        }

        var file = new SavedFile(entry.Open);
        if (file.Kind != FileKind.Zip)
        {
            return file;
        }

        if (SizeOf([entry]) > FileLimits.WorkbookTextBytes)
        {
            throw RefusalException.TooLarge($"A workbook inside the zip is over {FileLimits.WorkbookTextBytes >> 20} MB.");
        }

        var copy = new MemoryStream();
        using Stream packed = entry.Open();
        packed.CopyTo(copy);
        return SavedFile.Of(copy, FileLimits.WorkbookTextBytes);
    }

    public void Dispose() => _zip.Dispose();

    /// <summary>Looks at the count in the closing record, since listing the entries holds them all in memory.</summary>
    private static void CheckEntryCount(Stream stream)
    {
        const int RecordBytes = 22;
        byte[] tail = new byte[Math.Min(stream.Length, ushort.MaxValue + RecordBytes)];
        stream.Seek(-tail.Length, SeekOrigin.End);
        stream.ReadExactly(tail);
        int record = tail.AsSpan(0, Math.Max(0, tail.Length - RecordBytes + 4)).LastIndexOf("PK\u0005\u0006"u8);
        if (record < 0)
        {
            throw Damaged();
        }

        // The library lists all that follows the directory's start, whatever the count says. Zip64 keeps the start elsewhere.
        uint start = BitConverter.ToUInt32(tail, record + 16);
        bool longDirectory = start == uint.MaxValue
            ? stream.Length > FileLimits.WorkbookTextBytes
            : stream.Length - start > FileLimits.RunLength;
        if (longDirectory || BitConverter.ToUInt16(tail, record + 10) is > FileLimits.ZipEntries and not ushort.MaxValue)
        {
            throw TooManyEntries();
        }
    }

    private static RefusalException TooManyEntries() =>
        RefusalException.TooLarge($"The zip lists over {FileLimits.ZipEntries:N0} files.");

    private static RefusalException Damaged() => new(
        FileCodes.MalformedFile, "The zip or workbook is damaged or locked. Download it again, or send the file inside it.");
}
