using NetMetering.Api.Batches;
using NetMetering.Api.Calculation;
using NetMetering.Api.Http;
using NetMetering.Api.Rpc;
using NetMetering.Api.Security;
using NetMetering.Api.Telemetry;
using NetMetering.Engine;
using NetMetering.Engine.Billing;

namespace NetMetering.Api.Billing;

internal static class BillingRoutes
{
    private static readonly BatchWork<BillRequest, Bill> Bills = new(
        (request, catalog) => Biller.Bill(request, catalog).Counted(), bill => bill with { Lines = null });

    private static readonly BatchWork<SettlementRequest, SettlementRun> Settlements = new(
        (request, catalog) => Biller.Settle(request, catalog).Counted(),
        run => run with { Bills = [.. run.Bills.Select(Bills.WithoutLines)] });

    public static void MapBilling(this IEndpointRouteBuilder app)
    {
        RouteGroupBuilder routes = app.MapGroup("").WithTags("Billing").RequireScope(Scopes.Billing);
        routes.MapCalculation<BillRequest, Bill>("/v1/bills", Bill)
            .Describe("computeBill", "Bill one period, and settle the cycle if it closes");
        routes.MapCalculation<SettlementRequest, SettlementRun>("/v1/settlements", Settle)
            .Describe("computeSettlement", "Bill a run of periods, with every true-up among them");
        routes.MapBatch("/v1/bills/batch", Bills).Describe("computeBillBatch", "Answer many bill requests, one to a line");
        routes.MapBatch("/v1/settlements/batch", Settlements)
            .Describe("computeSettlementBatch", "Answer many settlement requests, one to a line");

        routes.MapRpc(V1.BillingService.Descriptor, calls => calls
            .Unary<BillRequest, Bill>("ComputeBill", Bill)
            .Unary<SettlementRequest, SettlementRun>("ComputeSettlement", Settle)
            .Streaming("ComputeBillBatch", method => RpcBatch.Of(method, Bills, app.ServiceProvider))
            .Streaming("ComputeSettlementBatch", method => RpcBatch.Of(method, Settlements, app.ServiceProvider)));
    }

    private static Outcome<Bill> Bill(BillRequest request, CallContext call) => Bills.Calculate(request, call.Catalog);

    private static Outcome<SettlementRun> Settle(SettlementRequest request, CallContext call) =>
        Settlements.Calculate(request, call.Catalog);
}
