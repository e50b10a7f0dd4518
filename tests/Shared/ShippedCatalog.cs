using NetMetering.Engine.Programs;
using NetMetering.Formats.Catalog;

namespace NetMetering.Tests;

internal static class ShippedCatalog
{
    public static CatalogFiles Files { get; } = CatalogFiles.FromFolder(Repository.PathOf("api/catalog"));

    public static CatalogSnapshot Snapshot { get; } = Load(Files);

    public static CatalogSnapshot Load(CatalogFiles files) =>
        CatalogReader.Read(files) is var result && result.Snapshot is { } snapshot
            ? snapshot
            : throw new InvalidOperationException(string.Join('\n', result.Faults));
}
