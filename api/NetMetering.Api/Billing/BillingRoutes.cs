using NetMetering.Api.Http;
using NetMetering.Api.Telemetry;
using NetMetering.Engine.Billing;

namespace NetMetering.Api.Billing;

internal static class BillingRoutes
{
    public static void MapBilling(this WebApplication app)
    {
        RouteGroupBuilder routes = app.MapGroup("/v1").WithTags("Billing");
        routes.MapCalculation("/bills", (BillRequest request, Calculator service, HttpRequest _) => Biller.Bill(request, service.Catalog).Counted())
            .Describe("computeBill", "Bill one period, and settle the cycle if it closes");
        routes.MapCalculation("/settlements", (SettlementRequest request, Calculator service, HttpRequest _) => Biller.Settle(request, service.Catalog).Counted())
            .Describe("computeSettlement", "Bill a run of periods, with every true-up among them");
    }
}
