using System.Buffers.Binary;
using System.IO.Compression;

namespace NetMetering.Importers.Tables;

/// <summary>Takes the files out of zips and gzips, however they are nested, within one budget for them all.</summary>
internal sealed class Unpacker
{
    // Portals pack these beside the data. Any other name may hold readings.
    private static readonly HashSet<string> NotData = new(StringComparer.OrdinalIgnoreCase)
    {
        ".htm", ".html", ".xsl", ".xslt", ".xsd", ".css", ".js", ".pdf", ".png", ".jpg", ".jpeg", ".gif",
    };

    private readonly long _maxBytes;
    private readonly Action? _checkpoint;
    private long _bytes;
    private int _entries;

    private Unpacker(long maxBytes, Action? checkpoint) => (_maxBytes, _checkpoint) = (maxBytes, checkpoint);

    /// <summary>
    /// The file itself, or the files packed in it. Each is valid until the next is taken. Take them within
    /// <see cref="Archive.RefusingDamage"/>.
    /// </summary>
    public static IEnumerable<SavedFile> FilesOf(SavedFile file, long maxBytes) =>
        new Unpacker(maxBytes, file.Checkpoint).Unpack(file, depth: 0);

    private static bool MayHoldData(ZipArchiveEntry entry) =>
        entry.Name is not ("" or ['.' or '~', ..]) && !NotData.Contains(Path.GetExtension(entry.Name));

    private static void CheckDepth(int depth)
    {
        if (depth >= FileLimits.ArchiveDepth)
        {
            throw RefusalException.TooLarge($"The archives nest over {FileLimits.ArchiveDepth} deep.");
        }
    }

    /// <summary>A packed file. An archive or a workbook is copied into memory, because reading it takes seeking.</summary>
    private SavedFile Packed(Func<Stream> open, long size)
    {
        var file = new SavedFile(open);
        if (file.Kind is not (FileKind.Zip or FileKind.Gzip or FileKind.OldWorkbook))
        {
            return file;
        }

        if (size > FileLimits.HeldBytes)
        {
            throw RefusalException.TooLarge(
                $"An archive or workbook inside the archive is over {FileLimits.HeldBytes >> 20} MB.");
        }

        var copy = new MemoryStream((int)size);
        using Stream packed = open();
        packed.CopyTo(copy);
        return SavedFile.Of(copy, size, _checkpoint);
    }

    private IEnumerable<SavedFile> Unpack(SavedFile file, int depth) => file.Kind switch
    {
        FileKind.Zip => Unzip(file, depth),
        FileKind.Gzip => Gunzip(file, depth),
        _ => [file],
    };

    private IEnumerable<SavedFile> Unzip(SavedFile file, int depth)
    {
        using var archive = Archive.Open(file);
        Charge(Archive.SizeOf(archive.Entries));
        if (archive.IsWorkbook)
        {
            yield return file;
            yield break;
        }

        CheckDepth(depth);
        if ((_entries += archive.Entries.Count) > FileLimits.ZipEntries)
        {
            throw Archive.TooManyEntries();
        }

        foreach (ZipArchiveEntry entry in archive.Entries.Where(MayHoldData))
        {
            SavedFile packed = entry.IsEncrypted
                ? throw new InvalidDataException("The entry is locked.")
                : Packed(entry.Open, Archive.SizeOf(entry));
            foreach (SavedFile inner in Unpack(packed, depth + 1))
            {
                yield return inner;
            }
        }
    }

    /// <summary>
    /// A gzip ends with its size, but the library neither stops at that size nor notices a file that is cut short. So it is
    /// unpacked once here, to be measured.
    /// </summary>
    private IEnumerable<SavedFile> Gunzip(SavedFile file, int depth)
    {
        CheckDepth(depth);
        Stream Open() => new GZipStream(file.Open(), CompressionMode.Decompress);
        byte[] buffer = new byte[64 * 1024];
        long size = 0;
        using (Stream unpacked = Open())
        {
            for (int count; (count = unpacked.Read(buffer)) > 0; size += count)
            {
                Charge(count);
            }
        }

        using (Stream packed = file.Open())
        {
            packed.Seek(-sizeof(uint), SeekOrigin.End);
            packed.ReadExactly(buffer, 0, sizeof(uint));
        }

        return BinaryPrimitives.ReadUInt32LittleEndian(buffer) == size
            ? Unpack(Packed(Open, size), depth + 1)
            : throw new InvalidDataException("The gzip is cut short.");
    }

    private void Charge(long bytes)
    {
        if ((_bytes += bytes) > _maxBytes)
        {
            throw Archive.UnpacksPast(_maxBytes);
        }
    }
}
