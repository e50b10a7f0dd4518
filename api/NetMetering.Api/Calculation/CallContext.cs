using NetMetering.Api.Capacity;
using NetMetering.Engine.Programs;
using NodaTime;

namespace NetMetering.Api.Calculation;

/// <summary>What a calculation is given beside its request, on either transport.</summary>
/// <param name="Catalog">The catalog in force when the work began, so that the whole answer comes from one version.</param>
/// <param name="Clock">The service's clock.</param>
/// <param name="Request">For a REST route's path, query and headers.</param>
/// <param name="Share">The share that the call runs in.</param>
/// <param name="Checkpoint">Long work calls this between its steps. It may rest, and throws once the caller has gone.</param>
internal readonly record struct CallContext(
    CatalogSnapshot Catalog, TimeProvider Clock, HttpRequest Request, Share Share, Action Checkpoint)
{
    public Instant Now => Instant.FromDateTimeOffset(Clock.GetUtcNow());

    /// <summary>The <c>{id}</c> in a REST route's path.</summary>
    public string PathId => (string)Request.RouteValues["id"]!;

    /// <summary>A buffer for the answer.</summary>
    public PooledBuffer NewBuffer() => new(maxPooledBytes: Share.MaxPooledBytes);
}
