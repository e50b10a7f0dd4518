using NetMetering.CatalogFiles;
using NetMetering.Engine.Programs;

namespace NetMetering.Tests;

internal static class ShippedCatalog
{
    public static CatalogFileSet Files { get; } = CatalogFileSet.FromFolder(Repository.PathOf("api/catalog"));

    public static CatalogSnapshot Snapshot { get; } = Load(Files);

    public static CatalogSnapshot Load(CatalogFileSet files) =>
        CatalogReader.Read(files) is var result && result.Snapshot is { } snapshot
            ? snapshot
            : throw new InvalidOperationException(string.Join('\n', result.Faults));
}
