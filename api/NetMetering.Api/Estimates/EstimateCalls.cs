using NetMetering.Api.Calculation;
using NetMetering.Api.Rpc;
using NetMetering.Engine.Estimates;

namespace NetMetering.Api.Estimates;

internal static class EstimateCalls
{
    public static void MapEstimateCalls(this WebApplication app) => app.MapRpc(V1.EstimateService.Descriptor, calls => calls
        .Unary("ComputeEstimate", (EstimateRequest request, Calculator service) =>
            Estimator.Estimate(request, service.Catalog, service.Now)));
}
