using System.IO.Compression;
using NetMetering.CatalogFiles;

namespace NetMetering.Api.Catalog;

/// <summary>A catalog as one zip, which is how a web server and Redis hold it. One that is cut short cannot be opened.</summary>
internal static class CatalogArchive
{
    /// <summary>The limit on the zip's size, and separately on its unpacked size.</summary>
    public const int MaxBytes = 32 * 1024 * 1024;

    public const int MaxEntries = 10_000;

    public static byte[] Pack(CatalogFileSet files)
    {
        using var bytes = new MemoryStream();
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            foreach ((string path, byte[] content) in files.ByPath)
            {
                using Stream entry = zip.CreateEntry(path).Open();
                entry.Write(content);
            }
        }

        return bytes.ToArray();
    }

    /// <exception cref="InvalidDataException">The bytes are not a zip, or are past a limit.</exception>
    public static CatalogFileSet Unpack(byte[] bytes)
    {
        using var zip = new ZipArchive(new MemoryStream(bytes));
        CheckSize([.. zip.Entries.Select(entry => entry.Length)]);
        (string Path, ZipArchiveEntry Entry)[] entries = [.. zip.Entries
            .Select(entry => (Path: entry.FullName.Replace('\\', '/'), entry))
            .Where(file => CatalogFileSet.Belongs(file.Path))];
        int outerLength = OuterFolder([.. entries.Select(file => file.Path)]).Length;
        Dictionary<string, byte[]> files = [];
        foreach ((string path, ZipArchiveEntry entry) in entries.Select(file => (file.Path[outerLength..], file.Entry)))
        {
            // A zip is read to the same depth as a folder, so that both give the same version.
            if (path.Count('/') is 1 or 2 && !files.TryAdd(path, Content(entry)))
            {
                throw new InvalidDataException($"The zip holds {path} twice.");
            }
        }

        return new CatalogFileSet(files);
    }

    /// <exception cref="InvalidDataException">Files of these lengths are past a limit.</exception>
    public static void CheckSize(long[] lengths)
    {
        if (lengths.Length > MaxEntries || lengths.Any(length => length is < 0 or > MaxBytes) || lengths.Sum() > MaxBytes)
        {
            throw new InvalidDataException($"A catalog may hold up to {MaxEntries} files and {MaxBytes >> 20} MiB.");
        }
    }

    /// <summary>Zipping a folder usually puts that folder around the programs' own.</summary>
    private static string OuterFolder(string[] paths) =>
        paths.Select(path => path[..(path.IndexOf('/') + 1)]).Distinct().ToArray() is [var only]
            && !paths.Contains(only + ProgramFiles.Name) ? only : "";

    private static byte[] Content(ZipArchiveEntry entry)
    {
        byte[] content = new byte[entry.Length];
        using Stream stream = entry.Open();
        return stream.ReadAtLeast(content, content.Length, throwOnEndOfStream: false) == content.Length
            ? content
            : throw new InvalidDataException($"{entry.FullName} is shorter than the zip says.");
    }
}
