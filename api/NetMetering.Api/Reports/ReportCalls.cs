using NetMetering.Api.Calculation;
using NetMetering.Api.Rpc;
using NetMetering.Engine.Reports;

namespace NetMetering.Api.Reports;

/// <summary>Over gRPC the program's id is a field of the request, as there is no path to carry it.</summary>
internal static class ReportCalls
{
    public static void MapReportCalls(this WebApplication app) => app.MapRpc(V1.ReportService.Descriptor, calls => calls
        .Unary("AllocateQueue", (ProgramQueue request, Calculator service) =>
            Allocator.Allocate(request.Id, request, service.Catalog, service.Now))
        .Unary("ComputeAnnualReport", (ProgramYear request, Calculator service) =>
            Reporter.Report(request.Id, request, service.Catalog)));

    private sealed record ProgramQueue : QueueRequest
    {
        public required string Id { get; init; }
    }

    private sealed record ProgramYear : AnnualReportRequest
    {
        public required string Id { get; init; }
    }
}
