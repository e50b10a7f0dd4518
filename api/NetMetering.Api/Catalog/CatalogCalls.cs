using NetMetering.Api.Calculation;
using NetMetering.Api.Rpc;
using NetMetering.Engine.Programs;

namespace NetMetering.Api.Catalog;

internal static class CatalogCalls
{
    public static void MapCatalogCalls(this WebApplication app) => app.MapRpc(V1.CatalogService.Descriptor, calls => calls
        .Unary("ListPrograms", (All _, Calculator service) => CatalogQueries.Programs(service.Catalog))
        .Unary("GetProgram", (ById query, Calculator service) => CatalogQueries.Program(service.Catalog, query.Id))
        .Unary("GetCapacity", (ByIdAndDay query, Calculator service) =>
            CatalogQueries.Capacity(service.Catalog, query.Id, query.AsOf, service.Now))
        .Unary("ListAvoidedCosts", (ById query, Calculator service) => CatalogQueries.AvoidedCosts(service.Catalog, query.Id))
        .Unary("ListRateTables", (ById query, Calculator service) => CatalogQueries.RateTables(service.Catalog, query.Id))
        .Unary("ListTariffs", (All _, Calculator service) => CatalogQueries.Tariffs(service.Catalog))
        .Unary("GetTariff", (ById query, Calculator service) => CatalogQueries.Tariff(service.Catalog, query.Id)));

    private sealed record All;

    private record ById
    {
        public required string Id { get; init; }
    }

    private sealed record ByIdAndDay : ById
    {
        public DateOnly? AsOf { get; init; }
    }
}
