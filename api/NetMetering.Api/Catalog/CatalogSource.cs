using NetMetering.Api.Settings;
using NetMetering.CatalogFiles;

namespace NetMetering.Api.Catalog;

/// <summary>The source is down, slow or not a catalog. The message says which.</summary>
internal sealed class CatalogSourceException(string message) : Exception(message);

/// <summary>Where the operator keeps the catalog. One reading runs at a time.</summary>
internal abstract class CatalogSource(string name, TimeSpan timeout) : IDisposable
{
    /// <summary>The path or address without its secrets, for logs.</summary>
    public string Name => name;

    /// <summary>Whether the last reading was of a zip, which is either whole or unreadable.</summary>
    public abstract bool IsZip { get; }

    public static CatalogSource At(string address, CatalogSettings settings) =>
        !address.Contains("://") ? new DiskSource(Path.GetFullPath(address), settings.Timeout)
        : Uri.TryCreate(address, UriKind.Absolute, out Uri? uri) && uri is { Scheme: "http" or "https", UserInfo: "" }
            ? new WebSource(uri, settings)
            : throw new StartUpException(
                "A catalog is a folder, a zip file or an http(s) address. A password goes in Catalog:Authorization.");

    /// <exception cref="CatalogSourceException">The files could not be had.</exception>
    public async Task<StampedFiles> ReadAsync(CancellationToken stopping)
    {
        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(stopping);
        deadline.CancelAfter(timeout);
        try
        {
            long now = DateTimeOffset.UtcNow.ToUnixTimeMilliseconds();
            return new StampedFiles(await FetchAsync(deadline.Token), now);
        }
        catch (Exception error) when (!stopping.IsCancellationRequested)
        {
            string cause = deadline.IsCancellationRequested ? $"No answer came in {timeout.TotalSeconds} s." : error.Message;
            throw new CatalogSourceException(OneLine.Of($"The catalog at {name} cannot be read. {cause}"));
        }
    }

    public virtual void Dispose()
    {
    }

    protected abstract Task<CatalogFileSet> FetchAsync(CancellationToken cancellation);
}
