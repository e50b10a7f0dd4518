using NetMetering.Api.Calculation;
using NetMetering.Api.Http;
using NetMetering.Api.Rpc;
using NetMetering.Engine;
using NetMetering.Engine.Eligibility;

namespace NetMetering.Api.Eligibility;

internal static class EligibilityRoutes
{
    public static void MapEligibility(this WebApplication app)
    {
        RouteGroupBuilder routes = app.MapGroup("/v1").WithTags("Eligibility");
        routes.MapCalculation(
            "/eligibility", (EligibilityRequest request, Calculator service, HttpRequest _) => Check(request, service))
            .Describe("checkEligibility", "Check whether a generator may join, and the room under the cap");
        app.MapRpc(V1.EligibilityService.Descriptor, calls =>
            calls.Unary<EligibilityRequest, EligibilityAnswer>("CheckEligibility", Check));
    }

    private static Outcome<EligibilityAnswer> Check(EligibilityRequest request, Calculator service) =>
        Screener.Screen(request, service.Catalog, service.Now);
}
