using System.Reflection;
using Microsoft.AspNetCore.Http.Metadata;
using NetMetering.Api.Http;
using NetMetering.Engine;

namespace NetMetering.Api.Reports;

/// <summary>An annual report in the format that was asked for. A refusal is always JSON.</summary>
internal sealed class ReportAnswer(Outcome<AnnualReport> outcome, ReportFormat? format) : IResult, IEndpointMetadataProvider
{
    private const string Csv = "text/csv";
    private const string Json = "application/json";

    public static void PopulateMetadata(MethodInfo method, EndpointBuilder builder) =>
        builder.Metadata.Add(new ProducesResponseTypeMetadata(StatusCodes.Status200OK, typeof(AnnualReport), [Json, Csv]));

    public Task ExecuteAsync(HttpContext httpContext)
    {
        httpContext.Response.Headers.Append("Vary", "Accept");
        if (outcome.Value is not { } report || (format ?? Preferred(httpContext.Request)) == ReportFormat.Json)
        {
            return Answer.Of(outcome).ExecuteAsync(httpContext);
        }

        httpContext.Response.Headers.XContentTypeOptions = "nosniff";
        return TypedResults.File(ReportCsv.Write(report), $"{Csv}; charset=utf-8", $"{report.Program}-{report.LastDay:O}.csv")
            .ExecuteAsync(httpContext);
    }

    private static ReportFormat Preferred(HttpRequest request) => request.GetTypedHeaders().Accept
        .Where(type => type.Quality is not 0)
        .OrderByDescending(type => type.Quality ?? 1)
        .Select(type => type.MediaType.Value?.ToLowerInvariant())
        .FirstOrDefault(type => type is Csv or Json) == Csv ? ReportFormat.Csv : ReportFormat.Json;
}
