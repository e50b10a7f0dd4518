using NetMetering.Api.Calculation;
using NetMetering.Api.Http;
using NetMetering.Engine;
using NetMetering.Engine.Reports;

namespace NetMetering.Api.Reports;

internal static class ReportRoutes
{
    public static void MapReports(this WebApplication app)
    {
        RouteGroupBuilder routes = app.MapGroup("/v1/programs").WithTags("Reports");
        routes.MapCalculation("/{id}/queue", (QueueRequest request, Calculator service, HttpRequest http) =>
                Allocator.Allocate((string)http.RouteValues["id"]!, request, service.Catalog, service.Now))
            .Describe("allocateQueue", "Allocate applications under the cap, first come, first served");
        routes.MapPost("/{id}/annual-report", ReportAsync)
            .WithMetadata(new RequestBody(typeof(AnnualReportRequest), "application/json"))
            .WithQuery<ReportOptions>()
            .Describe("computeAnnualReport", "Report a year's capacity and excess energy to the board, as JSON or CSV");
    }

    private static async ValueTask<ReportAnswer> ReportAsync(string id, HttpRequest http, Calculator service)
    {
        Outcome<ReportOptions> options = Query.Read<ReportOptions>(http);
        Outcome<AnnualReport> report =
            await JsonBody.AnswerAsync(http, (AnnualReportRequest request) => Reporter.Report(id, request, service.Catalog));
        return options.Succeeded
            ? new ReportAnswer(report, options.Value.Format)
            : new ReportAnswer(new Outcome<AnnualReport>([.. options.Faults, .. report.Faults]), null);
    }
}
