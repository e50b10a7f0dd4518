using System.Reflection;
using Microsoft.AspNetCore.Http.Metadata;
using NetMetering.Engine;

namespace NetMetering.Api.Http;

/// <summary>A route's result: the answer as JSON, or a problem that lists the faults.</summary>
internal sealed class Answer<T>(Outcome<T> outcome) : IResult, IEndpointMetadataProvider
    where T : class
{
    public static void PopulateMetadata(MethodInfo method, EndpointBuilder builder) =>
        builder.Metadata.Add(new ProducesResponseTypeMetadata(StatusCodes.Status200OK, typeof(T), ["application/json"]));

    public Task ExecuteAsync(HttpContext httpContext) => outcome.Succeeded
        ? JsonBody.WriteAsync(httpContext.Response, outcome.Value, "application/json; charset=utf-8")
        : Problems.WriteAsync(httpContext.Response, Problems.Of(outcome.Faults));
}

internal static class Answer
{
    public static Answer<T> Of<T>(Outcome<T> outcome)
        where T : class => new(outcome);
}
