using NetMetering.Api.Calculation;
using NetMetering.Api.Capacity;
using NetMetering.Api.Http;
using NetMetering.Api.Rpc;
using NetMetering.Api.Security;
using NetMetering.Engine;
using NetMetering.Engine.Estimates;
using NetMetering.Engine.Estimates.Comparisons;

namespace NetMetering.Api.Estimates;

internal static class EstimateRoutes
{
    public static void MapEstimates(this IEndpointRouteBuilder app)
    {
        RouteGroupBuilder routes = app.MapGroup("").WithTags("Estimates").RequireScope(Scopes.Public).WithEffort(Effort.Heavy);
        routes.MapCalculation<EstimateRequest, Estimate>("/v1/estimates", Estimate)
            .Describe("computeEstimate", "Estimate a member's coming true-up, or what a solar system would save");
        routes.MapCalculation<RateComparisonRequest, RateComparison>("/v1/rate-comparisons", Compare)
            .Describe("compareRates", "Price a member's past bills, or a proposal, on each tariff open to the account's class");
        routes.MapRpc(V1.EstimateService.Descriptor, calls => calls
            .Unary<EstimateRequest, Estimate>("ComputeEstimate", Estimate)
            .Unary<RateComparisonRequest, RateComparison>("CompareRates", Compare));
    }

    private static Outcome<RateComparison> Compare(RateComparisonRequest request, CallContext call) =>
        RateComparer.Compare(request, call.Catalog, call.Now, call.Checkpoint);

    private static Outcome<Estimate> Estimate(EstimateRequest request, CallContext call) =>
        Estimator.Estimate(request, call.Catalog, call.Now, call.Checkpoint);
}
