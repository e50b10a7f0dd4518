using NetMetering.Api.Http;
using NetMetering.Engine.Eligibility;

namespace NetMetering.Api.Eligibility;

internal static class EligibilityRoutes
{
    public static void MapEligibility(this WebApplication app)
    {
        RouteGroupBuilder routes = app.MapGroup("/v1").WithTags("Eligibility");
        routes.MapCalculation("/eligibility", (EligibilityRequest request, Calculator service, HttpRequest _) =>
                Screener.Screen(request, service.Catalog, service.Now))
            .Describe("checkEligibility", "Check whether a generator may join, and the room under the cap");
    }
}
