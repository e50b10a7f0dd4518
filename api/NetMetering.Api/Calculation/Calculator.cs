using NetMetering.Engine.Programs;
using NodaTime;

namespace NetMetering.Api.Calculation;

/// <summary>What the pure engine is given beside a request: the catalog in force and the time.</summary>
internal sealed class Calculator(CurrentCatalog catalog, TimeProvider clock)
{
    /// <summary>Read it once for a request, so that the whole answer comes from one version.</summary>
    public CatalogSnapshot Catalog => catalog.Snapshot;

    public Instant Now => Instant.FromDateTimeOffset(clock.GetUtcNow());
}

internal static class CalculatorSetup
{
    public static void AddCalculator(this WebApplicationBuilder builder) =>
        builder.Services.AddSingleton(TimeProvider.System).AddSingleton<Calculator>();
}
