using System.IO.Compression;

namespace NetMetering.Importers.Tables;

/// <summary>A zip file or an xlsx workbook, opened only if its list of entries is short.</summary>
internal sealed class Archive : IDisposable
{
    private readonly ZipArchive _zip;

    private Archive(ZipArchive zip) => _zip = zip;

    public bool IsWorkbook => _zip.GetEntry("xl/workbook.xml") is not null;

    public IReadOnlyCollection<ZipArchiveEntry> Entries => _zip.Entries;

    public static Archive Open(SavedFile file)
    {
        Stream stream = file.Open();
        CheckDirectory(stream);
        var zip = new ZipArchive(stream, ZipArchiveMode.Read);
        return zip.Entries.Count <= FileLimits.ZipEntries ? new Archive(zip) : throw TooManyEntries();
    }

    /// <summary>The most that entries can yield: an entry's stream ends at its declared size, even a false one.</summary>
    public static long SizeOf(params IEnumerable<ZipArchiveEntry> entries) =>
        entries.Sum(entry => (long)Math.Min(Math.Max((ulong)entry.Length, (ulong)entry.CompressedLength), int.MaxValue));

    /// <summary>
    /// Runs <paramref name="read"/> and refuses a damaged archive, which can show at any time while it is read.
    /// </summary>
    public static T RefusingDamage<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception damage) when (damage is InvalidDataException or EndOfStreamException)
        {
            throw new RefusalException(
                FileCodes.MalformedFile,
                "The archive or workbook is damaged, cut short or locked. Download it again, or send the file inside it.");
        }
    }

    public static RefusalException TooManyEntries() =>
        RefusalException.TooLarge($"The zip lists over {FileLimits.ZipEntries:N0} files.");

    public static RefusalException UnpacksPast(long maxBytes) =>
        RefusalException.TooLarge($"The file unzips to over {maxBytes >> 20} MB.");

    public void Dispose() => _zip.Dispose();

    /// <summary>Looks at the zip's closing record, since listing the entries holds them all in memory.</summary>
    private static void CheckDirectory(Stream stream)
    {
        const int RecordBytes = 22, CountOffset = 10, DirectoryOffset = 16;
        byte[] tail = new byte[Math.Min(stream.Length, ushort.MaxValue + RecordBytes)];
        stream.Seek(-tail.Length, SeekOrigin.End);
        stream.ReadExactly(tail);
        int record = tail.AsSpan(0, Math.Max(0, tail.Length - RecordBytes + 4)).LastIndexOf("PK\u0005\u0006"u8);
        if (record < 0)
        {
            throw new InvalidDataException("The zip has no closing record.");
        }

        // The library lists all that follows the directory's start, whatever the count says. Zip64 keeps both elsewhere.
        uint start = BitConverter.ToUInt32(tail, record + DirectoryOffset);
        ushort count = BitConverter.ToUInt16(tail, record + CountOffset);
        bool isLong = start == uint.MaxValue
            ? stream.Length > FileLimits.HeldBytes
            : stream.Length - start > FileLimits.RowCharacters;
        if (isLong || count is > FileLimits.ZipEntries and not ushort.MaxValue)
        {
            throw TooManyEntries();
        }
    }
}
