using NetMetering.Api.Calculation;
using NetMetering.Api.Rpc;
using NetMetering.Importers.MeterData;
using NetMetering.Importers.Production;
using NetMetering.Importers.Urdb;

namespace NetMetering.Api.Imports;

/// <summary>Over gRPC a file travels in one message, beside its options.</summary>
internal static class ImportCalls
{
    public static void MapImportCalls(this WebApplication app) => app.MapRpc(V1.ImportService.Descriptor, calls => calls
        .Unary("ImportMeterData", (MeterFile upload, Calculator _) => MeterDataReader.Read(new MemoryStream(upload.File), upload))
        .Unary("ImportProduction", (ProductionFile upload, Calculator _) =>
            ProductionReader.Read(new MemoryStream(upload.File), upload))
        .Unary("ImportUrdb", (UrdbFile upload, Calculator _) => UrdbReader.Read(new MemoryStream(upload.File), upload)));

    private sealed record MeterFile : MeterDataOptions
    {
        public byte[] File { get; init; } = [];
    }

    private sealed record ProductionFile : ProductionOptions
    {
        public byte[] File { get; init; } = [];
    }

    private sealed record UrdbFile : UrdbOptions
    {
        public byte[] File { get; init; } = [];
    }
}
