using NetMetering.Api.Calculation;
using NetMetering.Api.Http;
using NetMetering.Engine;
using NetMetering.Engine.Programs;

namespace NetMetering.Api.Catalog;

internal static class CatalogRoutes
{
    public static void MapCatalog(this WebApplication app)
    {
        RouteGroupBuilder routes = app.MapGroup("/v1").WithTags("Catalog")
            .CacheOutput(new CatalogCache(app.Services.GetRequiredService<Calculator>()));
        routes.MapGet("/programs", (Calculator service) => Tagged(CatalogQueries.Programs(service.Catalog)))
            .Describe("listPrograms", "List the programs");
        routes.MapGet("/programs/{id}", (string id, Calculator service) => Tagged(CatalogQueries.Program(service.Catalog, id)))
            .Describe("getProgram", "Describe a program");
        routes.MapGet("/programs/{id}/capacity", (string id, HttpRequest request, Calculator service) =>
                Tagged(Query.Answer(request, (CapacityQuery query) =>
                    CatalogQueries.Capacity(service.Catalog, id, query.AsOf, service.Now))))
            .WithQuery<CapacityQuery>()
            .Describe("getCapacity", "Show a program's cap and the room under it");
        routes.MapGet("/programs/{id}/avoided-costs", (string id, Calculator service) =>
                Tagged(CatalogQueries.AvoidedCosts(service.Catalog, id)))
            .Describe("listAvoidedCosts", "List a program's avoided costs");
        routes.MapGet("/programs/{id}/rate-tables", (string id, Calculator service) =>
                Tagged(CatalogQueries.RateTables(service.Catalog, id)))
            .Describe("listRateTables", "List a program's rate tables");
        routes.MapGet("/tariffs", (Calculator service) => Tagged(CatalogQueries.Tariffs(service.Catalog)))
            .Describe("listTariffs", "List the tariffs");
        routes.MapGet("/tariffs/{id}", (string id, Calculator service) => Tagged(CatalogQueries.Tariff(service.Catalog, id)))
            .Describe("getTariff", "Show a tariff, in the shape of an inline one");
    }

    private static TaggedAnswer<T> Tagged<T>(Outcome<T> outcome)
        where T : class => new(outcome);

    private sealed record CapacityQuery
    {
        /// <summary>The day to answer for. Today in the program's time zone by default.</summary>
        public DateOnly? AsOf { get; init; }
    }
}
