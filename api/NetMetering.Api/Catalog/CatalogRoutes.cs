using NetMetering.Api.Calculation;
using NetMetering.Api.Http;
using NetMetering.Api.Rpc;
using NetMetering.Api.Security;
using NetMetering.Engine.Programs;

namespace NetMetering.Api.Catalog;

internal static class CatalogRoutes
{
    public static void MapCatalog(this IEndpointRouteBuilder app)
    {
        RouteGroupBuilder routes = app.MapGroup("").WithTags("Catalog").RequireScope(Scopes.Public);
        routes.MapCachedGet("/v1/programs", call => CatalogQueries.Programs(call.Catalog))
            .Describe("listPrograms", "List the programs");
        routes.MapCachedGet("/v1/programs/{id}", call => CatalogQueries.Program(call.Catalog, call.PathId))
            .Describe("getProgram", "Describe a program");
        routes.MapCachedGet("/v1/programs/{id}/capacity", (CapacityQuery query, CallContext call) =>
                CatalogQueries.Capacity(call.Catalog, call.PathId, query.AsOf, call.Now))
            .Describe("getCapacity", "Show a program's cap and the room under it");
        routes.MapCachedGet("/v1/programs/{id}/avoided-costs", call => CatalogQueries.AvoidedCosts(call.Catalog, call.PathId))
            .Describe("listAvoidedCosts", "List a program's avoided costs");
        routes.MapCachedGet("/v1/programs/{id}/rate-tables", call => CatalogQueries.RateTables(call.Catalog, call.PathId))
            .Describe("listRateTables", "List a program's rate tables");
        routes.MapCachedGet("/v1/tariffs", call => CatalogQueries.Tariffs(call.Catalog))
            .Describe("listTariffs", "List the tariffs");
        routes.MapCachedGet("/v1/tariffs/{id}", call => CatalogQueries.Tariff(call.Catalog, call.PathId))
            .Describe("getTariff", "Show a tariff, in the shape of an inline one");

        routes.MapRpc(V1.CatalogService.Descriptor, calls => calls
            .Unary("ListPrograms", (All _, CallContext call) => CatalogQueries.Programs(call.Catalog))
            .Unary("GetProgram", (ById query, CallContext call) => CatalogQueries.Program(call.Catalog, query.Id))
            .Unary("GetCapacity", (ByIdAndDay query, CallContext call) =>
                CatalogQueries.Capacity(call.Catalog, query.Id, query.AsOf, call.Now))
            .Unary("ListAvoidedCosts", (ById query, CallContext call) => CatalogQueries.AvoidedCosts(call.Catalog, query.Id))
            .Unary("ListRateTables", (ById query, CallContext call) => CatalogQueries.RateTables(call.Catalog, query.Id))
            .Unary("ListTariffs", (All _, CallContext call) => CatalogQueries.Tariffs(call.Catalog))
            .Unary("GetTariff", (ById query, CallContext call) => CatalogQueries.Tariff(call.Catalog, query.Id)));
    }

    private sealed record CapacityQuery
    {
        /// <summary>The day to answer for. Today in the program's time zone by default.</summary>
        public DateOnly? AsOf { get; init; }
    }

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
