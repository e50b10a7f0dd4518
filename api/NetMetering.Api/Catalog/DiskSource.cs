using NetMetering.Formats.Catalog;

namespace NetMetering.Api.Catalog;

/// <summary>A folder or a zip file. It is polled, because change notices do not cross network and container mounts.</summary>
internal sealed class DiskSource(string path, TimeSpan timeout) : CatalogSource(path, timeout)
{
    private Task<StampedFiles>? _reading;

    protected override Task<StampedFiles> FetchAsync(CancellationToken cancellation)
    {
        // A read of a hung mount cannot be cancelled. Waiting for the same one again keeps it to one thread.
        _reading = _reading is { IsCompleted: false } ? _reading : Task.Run(Read, CancellationToken.None);
        return _reading.WaitAsync(cancellation);
    }

    private StampedFiles Read() => Directory.Exists(Name) ? ReadFolder()
        : new FileInfo(Name) is not { Exists: true } zip ? throw new FileNotFoundException("There is no such folder or file.")
        : zip.Length > CatalogArchive.MaxBytes ? throw new InvalidDataException($"It is over {CatalogArchive.MaxBytes >> 20} MiB.")
        : new StampedFiles(CatalogArchive.Unpack(File.ReadAllBytes(Name)), Stamp(zip.LastWriteTimeUtc));

    private StampedFiles ReadFolder()
    {
        var files = CatalogFiles.FromFolder(Name);

        // Removing a file changes only its folder's time.
        IEnumerable<string> paths = files.ByPath.Keys.SelectMany(file => new[] { file, Path.GetDirectoryName(file)! }).Append("");
        return new StampedFiles(files, Stamp(paths.Distinct().Max(entry => File.GetLastWriteTimeUtc(Path.Combine(Name, entry)))));
    }
}
