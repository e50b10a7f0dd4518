using NetMetering.CatalogFiles;

namespace NetMetering.Api.Catalog;

/// <summary>
/// A catalog's files and when a replica saw them at the source. The files' own dates cannot put two versions in order: a
/// catalog restored from a backup is the latest, but has the oldest dates.
/// </summary>
internal sealed record StampedFiles(CatalogFileSet Files, long SeenAtUnixMs)
{
    public string Version => Files.Version;

    /// <summary>Whatever the files hold, the answer is a snapshot or faults: an edit must never stop a running service.</summary>
    public CatalogResult Validate()
    {
        try
        {
            return CatalogReader.Read(Files);
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            return new CatalogResult(null, [new CatalogFinding(".", 0, $"The catalog could not be read: {error.Message}")], []);
        }
    }
}
