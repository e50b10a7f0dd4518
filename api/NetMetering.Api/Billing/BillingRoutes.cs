using NetMetering.Api.Batches;
using NetMetering.Api.Calculation;
using NetMetering.Api.Http;
using NetMetering.Api.Rpc;
using NetMetering.Api.Telemetry;
using NetMetering.Engine.Billing;

namespace NetMetering.Api.Billing;

internal static class BillingRoutes
{
    private static readonly BatchWork<BillRequest, Bill> Bills = new(
        (request, catalog) => Biller.Bill(request, catalog).Counted(), bill => bill with { Lines = null });

    private static readonly BatchWork<SettlementRequest, SettlementRun> Settlements = new(
        (request, catalog) => Biller.Settle(request, catalog).Counted(),
        run => run with { Bills = [.. run.Bills.Select(Bills.WithoutLines)] });

    public static void MapBilling(this WebApplication app)
    {
        RouteGroupBuilder routes = app.MapGroup("/v1").WithTags("Billing");
        routes.MapCalculation(
            "/bills", (BillRequest request, Calculator service, HttpRequest _) => Bills.Calculate(request, service.Catalog))
            .Describe("computeBill", "Bill one period, and settle the cycle if it closes");
        routes.MapCalculation("/settlements", (SettlementRequest request, Calculator service, HttpRequest _) =>
                Settlements.Calculate(request, service.Catalog))
            .Describe("computeSettlement", "Bill a run of periods, with every true-up among them");
        routes.MapBatch("/bills/batch", Bills).Describe("computeBillBatch", "Answer many bill requests, one to a line");
        routes.MapBatch("/settlements/batch", Settlements)
            .Describe("computeSettlementBatch", "Answer many settlement requests, one to a line");

        app.MapRpc(V1.BillingService.Descriptor, calls => calls
            .Unary("ComputeBill", (BillRequest request, Calculator service) => Bills.Calculate(request, service.Catalog))
            .Unary("ComputeSettlement", (SettlementRequest request, Calculator service) =>
                Settlements.Calculate(request, service.Catalog))
            .Streaming("ComputeBillBatch", method => RpcBatch.Of(method, Bills, app.Services))
            .Streaming("ComputeSettlementBatch", method => RpcBatch.Of(method, Settlements, app.Services)));
    }
}
