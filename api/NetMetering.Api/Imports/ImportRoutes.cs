using NetMetering.Api.Http;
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

    public static void MapImports(this WebApplication app)
    {
        RouteGroupBuilder routes = app.MapGroup("/v1/imports").WithTags("Imports");
        routes.MapImport<MeterDataOptions, MeterDataImport>(
                "/meter-data", FileLimits.MeterBytes, MeterDataReader.Read, "text/csv", "application/xml", "application/zip",
                "application/gzip", Workbook, OldWorkbook)
            .Describe(
                "importMeterData", "Read Green Button XML, CSV or a workbook from a utility into readings that can be billed");
        routes.MapImport<ProductionOptions, ProductionImport>(
                "/production", FileLimits.ProductionBytes, ProductionReader.Read, "text/csv", Workbook, OldWorkbook)
            .Describe("importProduction", "Read PVWatts hourly results, or a column of 8,760 values, for an estimate");
        routes.MapImport<UrdbOptions, UrdbImport>("/urdb", FileLimits.RateBytes, UrdbReader.Read, "application/json")
            .Describe("importUrdb", "Turn a rate of OpenEI's Utility Rate Database into a tariff");
    }

    /// <summary>The content types are for the contract only: a file's own bytes say what it is.</summary>
    private static RouteHandlerBuilder MapImport<TOptions, TAnswer>(
        this RouteGroupBuilder routes, string pattern, long maxBytes, Func<Stream, TOptions, Outcome<TAnswer>> read,
        params string[] types)
        where TOptions : class
        where TAnswer : class =>
        routes.MapPost(pattern, async (HttpRequest http) => Answer.Of(await Upload.AnswerAsync(http, maxBytes, read)))
            .AddEndpointFilter(SpoolFullException.FilterAsync)
            .Produces<Problem>(StatusCodes.Status507InsufficientStorage, Problems.ContentType)
            .WithMetadata(new RequestBody(null, [.. types, "multipart/form-data"]))
            .WithQuery<TOptions>();
}
