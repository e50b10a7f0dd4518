using NetMetering.Api.Calculation;
using NetMetering.Api.Http;
using NetMetering.Engine.Estimates;

namespace NetMetering.Api.Estimates;

internal static class EstimateRoutes
{
    public static void MapEstimates(this WebApplication app)
    {
        RouteGroupBuilder routes = app.MapGroup("/v1").WithTags("Estimates");
        routes.MapCalculation("/estimates", (EstimateRequest request, Calculator service, HttpRequest _) =>
                Estimator.Estimate(request, service.Catalog, service.Now))
            .Describe("computeEstimate", "Estimate a member's coming true-up, or what a solar system would save");
    }
}
