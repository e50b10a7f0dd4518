using System.Net;
using System.Net.Http.Headers;
using NetMetering.CatalogFiles;

namespace NetMetering.Api.Catalog;

/// <summary>A zip of the catalog on any static web server, fetched again only when it has changed.</summary>
internal sealed class WebSource(Uri address, CatalogSettings settings)
    : CatalogSource(address.GetLeftPart(UriPartial.Path), settings.Timeout)
{
    private static readonly TimeSpan TooFreshToTrust = TimeSpan.FromSeconds(2);

    private readonly HttpClient _client = new(new SocketsHttpHandler
    {
        MaxAutomaticRedirections = 5,
        PooledConnectionLifetime = TimeSpan.FromMinutes(2),
    })
    {
        MaxResponseContentBufferSize = CatalogArchive.MaxBytes,
        Timeout = Timeout.InfiniteTimeSpan,
        DefaultRequestHeaders = { Authorization = settings.Authorization, CacheControl = new() { NoCache = true } },
    };

    private (CatalogFileSet Files, EntityTagHeaderValue? Tag, DateTimeOffset? Modified)? _last;

    public override bool IsZip => true;

    public override void Dispose()
    {
        _client.Dispose();
        base.Dispose();
    }

    protected override async Task<CatalogFileSet> FetchAsync(CancellationToken cancellation)
    {
        using var request = new HttpRequestMessage(HttpMethod.Get, address);
        if (_last?.Tag is { } tag)
        {
            request.Headers.IfNoneMatch.Add(tag);
        }
        else
        {
            request.Headers.IfModifiedSince = _last?.Modified;
        }

        using HttpResponseMessage response = await _client.SendAsync(request, cancellation);
        if (response.StatusCode == HttpStatusCode.NotModified && _last is { } last)
        {
            return last.Files;
        }

        byte[] zip = await response.EnsureSuccessStatusCode().Content.ReadAsByteArrayAsync(cancellation);
        DateTimeOffset now = response.Headers.Date ?? DateTimeOffset.UtcNow;
        DateTimeOffset? modified = response.Content.Headers.LastModified;
        CatalogFileSet files = CatalogArchive.Unpack(zip);

        // Servers date files in whole seconds, so two edits this close together could have the same date and ETag.
        _last = now - modified < TooFreshToTrust ? null : (files, response.Headers.ETag, modified);
        return files;
    }
}
