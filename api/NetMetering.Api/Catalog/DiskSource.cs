using NetMetering.CatalogFiles;

namespace NetMetering.Api.Catalog;

/// <summary>A folder or a zip file. It is polled, because change notices do not cross network and container mounts.</summary>
internal sealed class DiskSource(string path, TimeSpan timeout) : CatalogSource(path, timeout)
{
    private Task<CatalogFileSet>? _reading;
    private bool _isZip;

    public override bool IsZip => _isZip;

    protected override Task<CatalogFileSet> FetchAsync(CancellationToken cancellation)
    {
        // A read of a hung mount cannot be cancelled. Waiting for the same one again keeps it to one thread.
        _reading = _reading is { IsCompleted: false } ? _reading : Task.Run(Read, CancellationToken.None);
        return _reading.WaitAsync(cancellation);
    }

    private CatalogFileSet Read()
    {
        _isZip = File.Exists(Name);
        return _isZip ? ReadZip()
            : Directory.Exists(Name) ? ReadFolder()
            : throw new FileNotFoundException("There is no such folder or file.");
    }

    private CatalogFileSet ReadZip()
    {
        using FileStream zip = File.OpenRead(Name);
        CatalogArchive.CheckSize([zip.Length]);
        byte[] bytes = new byte[zip.Length];
        zip.ReadExactly(bytes);
        return CatalogArchive.Unpack(bytes);
    }

    // A folder has a zip's limits, or Redis would be given a catalog that no replica takes from it.
    private CatalogFileSet ReadFolder()
    {
        var files = CatalogFileSet.FromFolder(Name);
        CatalogArchive.CheckSize([.. files.ByPath.Values.Select(file => file.LongLength)]);
        return files;
    }
}
