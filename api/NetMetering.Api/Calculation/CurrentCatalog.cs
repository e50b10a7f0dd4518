using NetMetering.Engine.Programs;

namespace NetMetering.Api.Calculation;

/// <summary>Holds the snapshot in force. Reading it never waits.</summary>
internal sealed class CurrentCatalog
{
    private volatile CatalogSnapshot? _snapshot;

    public CatalogSnapshot Snapshot
    {
        get => _snapshot ?? throw new InvalidOperationException("The catalog is loaded before the first request.");
        set => _snapshot = value;
    }
}
