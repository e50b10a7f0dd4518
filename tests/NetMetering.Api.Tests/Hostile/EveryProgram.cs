using Grpc.Net.Client;
using NetMetering.Api.Catalog;
using NetMetering.CatalogFiles;
using NetMetering.Engine.Programs;

namespace NetMetering.Api.Tests.Hostile;

/// <summary>One host for all hostile requests. Its catalog has the templates too, since some fields fit only those.</summary>
internal static class EveryProgram
{
    private static readonly CatalogFileSet Files = new(CatalogFileSet.FromFolder(Repository.PathOf("api/catalog")).ByPath
        .Concat(Templates.Files.ByPath).ToDictionary());

    public static CatalogSnapshot Snapshot { get; } = ShippedCatalog.Load(Files);

    public static Replica Service { get; } = Start();

    public static GrpcChannel Channel { get; } = Service.OpenChannel();

    public static Task<Reply> PostAsync(string route, string json) => Service.Client.AskAsync(route, json);

    private static Replica Start()
    {
        string zip = Path.Combine(AppContext.BaseDirectory, "every-program.zip");
        File.WriteAllBytes(zip, CatalogArchive.Pack(Files));
        return new Replica($"Catalog:Source={zip}", "Catalog:PollSeconds=600");
    }
}
