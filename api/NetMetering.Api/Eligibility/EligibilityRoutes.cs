using NetMetering.Api.Calculation;
using NetMetering.Api.Http;
using NetMetering.Api.Rpc;
using NetMetering.Api.Security;
using NetMetering.Engine;
using NetMetering.Engine.Eligibility;

namespace NetMetering.Api.Eligibility;

internal static class EligibilityRoutes
{
    public static void MapEligibility(this IEndpointRouteBuilder app)
    {
        RouteGroupBuilder routes = app.MapGroup("").WithTags("Eligibility").RequireScope(Scopes.Public);
        routes.MapCalculation<EligibilityRequest, EligibilityAnswer>("/v1/eligibility", Check)
            .Describe("checkEligibility", "Check whether a generator may join, and the room under the cap");
        routes.MapRpc(V1.EligibilityService.Descriptor, calls => calls
            .Unary<EligibilityRequest, EligibilityAnswer>("CheckEligibility", Check));
    }

    private static Outcome<EligibilityAnswer> Check(EligibilityRequest request, CallContext call) =>
        Screener.Screen(request, call.Catalog, call.Now);
}
