using NetMetering.Api.CommandLine;

namespace NetMetering.Api.Catalog;

/// <summary>The source is down, slow or not a catalog. The message says which.</summary>
internal sealed class CatalogSourceException(string message) : Exception(message);

/// <summary>Where the operator keeps the catalog. One reading runs at a time.</summary>
internal abstract class CatalogSource(string name, TimeSpan timeout) : IDisposable
{
    /// <summary>The path or address without its secrets, for logs.</summary>
    public string Name => name;

    public static CatalogSource At(string address, CatalogSettings settings) =>
        !address.Contains("://") ? new DiskSource(Path.GetFullPath(address), settings.Timeout)
        : Uri.TryCreate(address, UriKind.Absolute, out Uri? uri) && uri is { Scheme: "http" or "https", UserInfo: "" }
            ? new WebSource(uri, settings)
            : throw new StartUpException(
                "The catalog's source must be a folder, a zip file or an http(s) address. A password goes in Catalog:Authorization.");

    /// <exception cref="CatalogSourceException">The files could not be had.</exception>
    public async Task<StampedFiles> ReadAsync(CancellationToken stopping)
    {
        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(stopping);
        deadline.CancelAfter(timeout);
        try
        {
            return await FetchAsync(deadline.Token);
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

    protected abstract Task<StampedFiles> FetchAsync(CancellationToken cancellation);

    /// <summary>A file dated in the future would outrank every later edit.</summary>
    protected static long Stamp(DateTimeOffset changedAt) =>
        Math.Min(changedAt.ToUnixTimeMilliseconds(), DateTimeOffset.UtcNow.ToUnixTimeMilliseconds());
}
