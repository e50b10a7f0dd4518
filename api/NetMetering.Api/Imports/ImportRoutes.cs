using NetMetering.Api.Calculation;
using NetMetering.Api.Capacity;
using NetMetering.Api.Http;
using NetMetering.Api.Rpc;
using NetMetering.Api.Security;
using NetMetering.Engine;
using NetMetering.Importers.MeterData;
using NetMetering.Importers.Production;
using NetMetering.Importers.Tables;
using NetMetering.Importers.Urdb;

namespace NetMetering.Api.Imports;

internal static class ImportRoutes
{
    private const string Workbook = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet";
    private const string OldWorkbook = "application/vnd.ms-excel";

    // A file's size says little of what it unpacks to, so each import counts as one with the most readings allowed.
    private static readonly Effort Import = Effort.Heavy with { MemoryBytes = 384 << 20 };

    public static void MapImports(this IEndpointRouteBuilder app)
    {
        RouteGroupBuilder routes = app.MapGroup("").WithTags("Imports").RequireScope(Scopes.Public).WithEffort(Import);
        routes.MapImport<MeterDataOptions, MeterDataImport>(
                "/v1/imports/meter-data", FileLimits.MeterBytes, MeterDataReader.Read, "text/csv", "application/xml",
                "application/zip", "application/gzip", Workbook, OldWorkbook)
            .Describe(
                "importMeterData", "Read Green Button XML, CSV or a workbook from a utility into readings that can be billed");
        routes.MapImport<ProductionOptions, ProductionImport>(
                "/v1/imports/production", FileLimits.ProductionBytes, ProductionReader.Read, "text/csv", Workbook, OldWorkbook)
            .Describe("importProduction", "Read PVWatts hourly results, or a column of 8,760 values, for an estimate");
        routes.MapImport<UrdbOptions, UrdbImport>("/v1/imports/urdb", FileLimits.RateBytes, UrdbReader.Read, "application/json")
            .Describe("importUrdb", "Turn a rate of OpenEI's Utility Rate Database into a tariff");

        routes.MapRpc(V1.ImportService.Descriptor, calls => calls
            .Unary("ImportMeterData", (MeterMessage sent, CallContext call) =>
                MeterDataReader.Read(new MemoryStream(sent.File), sent, call.Checkpoint))
            .Unary("ImportProduction", (ProductionMessage sent, CallContext call) =>
                ProductionReader.Read(new MemoryStream(sent.File), sent, call.Checkpoint))
            .Unary("ImportUrdb", (UrdbMessage sent, CallContext call) =>
                UrdbReader.Read(new MemoryStream(sent.File), sent, call.Checkpoint)));
    }

    /// <summary>The content types are for the contract only: a file's own bytes say what it is.</summary>
    private static RouteHandlerBuilder MapImport<TOptions, TAnswer>(
        this RouteGroupBuilder routes, string pattern, long maxBytes, Func<Stream, TOptions, Action, Outcome<TAnswer>> read,
        params string[] types)
        where TOptions : class
        where TAnswer : class =>
        routes.MapPost(pattern, (HttpRequest request) => Upload.AnswerAsync(request.HttpContext, maxBytes, read))
            .Produces<TAnswer>()
            .Produces<Problem>(StatusCodes.Status507InsufficientStorage, Problems.ContentType)
            .WithMetadata(new RequestBody(null, [.. types, "multipart/form-data"]))
            .WithQuery<TOptions>();

    // Over gRPC a file travels in one message, beside its options.
    private sealed record MeterMessage : MeterDataOptions
    {
        public byte[] File { get; init; } = [];
    }

    private sealed record ProductionMessage : ProductionOptions
    {
        public byte[] File { get; init; } = [];
    }

    private sealed record UrdbMessage : UrdbOptions
    {
        public byte[] File { get; init; } = [];
    }
}
