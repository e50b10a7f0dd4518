using Microsoft.Net.Http.Headers;
using NetMetering.Api.Calculation;
using NetMetering.Api.Capacity;
using NetMetering.Api.Http;
using NetMetering.Api.Rpc;
using NetMetering.Api.Security;
using NetMetering.Engine;
using NetMetering.Engine.Reports;
using NetMetering.Serialization.Json;

namespace NetMetering.Api.Reports;

internal static class ReportRoutes
{
    private const string Csv = "text/csv";
    private const string Json = "application/json";

    public static void MapReports(this IEndpointRouteBuilder app)
    {
        RouteGroupBuilder routes = app.MapGroup("").WithTags("Reports").RequireScope(Scopes.Billing).WithEffort(Effort.Heavy);
        routes.MapCalculation("/v1/programs/{id}/queue", (QueueRequest request, CallContext call) =>
                Allocator.Allocate(call.PathId, request, call.Catalog, call.Now))
            .Describe("allocateQueue", "Allocate applications under the cap, first come, first served");
        routes.MapJsonPost<AnnualReportRequest>("/v1/programs/{id}/annual-report", AnswerReport)
            .Produces<AnnualReport>(StatusCodes.Status200OK, Json, Csv)
            .WithQuery<ReportOptions>()
            .Describe("computeAnnualReport", "Report a year's capacity and excess energy to the board, as JSON or CSV");

        routes.MapRpc(V1.ReportService.Descriptor, calls => calls
            .Unary("AllocateQueue", (QueueMessage request, CallContext call) =>
                Allocator.Allocate(request.Id, request, call.Catalog, call.Now))
            .Unary("ComputeAnnualReport", (ReportMessage request, CallContext call) =>
                Reporter.Report(request.Id, request, call.Catalog, call.Checkpoint)));
    }

    /// <summary>The report in the format that was asked for. A refusal is always JSON.</summary>
    private static Answer AnswerReport(ReadOnlyMemory<byte> json, CallContext call)
    {
        IHeaderDictionary headers = call.Request.HttpContext.Response.Headers;
        headers.Append(HeaderNames.Vary, HeaderNames.Accept);
        Outcome<ReportOptions> options = Query.Read<ReportOptions>(call.Request);
        Outcome<AnnualReport> outcome = WireJson.Answer(
            json, (AnnualReportRequest request) => Reporter.Report(call.PathId, request, call.Catalog, call.Checkpoint));
        if (!options.Succeeded)
        {
            return Answer.Of(Problems.Of([.. options.Faults, .. outcome.Faults]));
        }

        if (outcome.Value is not { } report || (options.Value.Format ?? Preferred(call.Request)) == ReportFormat.Json)
        {
            return Answer.Of(outcome, call);
        }

        var attachment = new ContentDispositionHeaderValue("attachment");
        attachment.SetHttpFileName($"{report.Program}-{report.LastDay:O}.csv");
        headers.ContentDisposition = attachment.ToString();
        PooledBuffer table = call.NewBuffer();
        table.Append(ReportCsv.Write(report));
        return new Answer(StatusCodes.Status200OK, $"{Csv}; charset=utf-8", table);
    }

    private static ReportFormat Preferred(HttpRequest request) => request.GetTypedHeaders().Accept
        .Where(type => type.Quality is not 0)
        .OrderByDescending(type => type.Quality ?? 1)
        .Select(type => type.MediaType.Value?.ToLowerInvariant())
        .FirstOrDefault(type => type is Csv or Json) == Csv ? ReportFormat.Csv : ReportFormat.Json;

    // Over gRPC the program's id is a field of the request, as there is no path to carry it.
    private sealed record QueueMessage : QueueRequest
    {
        public required string Id { get; init; }
    }

    private sealed record ReportMessage : AnnualReportRequest
    {
        public required string Id { get; init; }
    }
}
