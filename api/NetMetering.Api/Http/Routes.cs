using NetMetering.Api.Calculation;
using NetMetering.Engine;
using NetMetering.Serialization.Json;

namespace NetMetering.Api.Http;

/// <summary>For the contract: a body that a route reads itself. Without a type it is a file.</summary>
internal sealed record RequestBody(Type? Type, params string[] ContentTypes);

/// <summary>The record whose fields are a route's query options.</summary>
internal sealed record QueryOptions(Type Type);

/// <summary>How every feature maps its REST routes.</summary>
internal static class Routes
{
    /// <summary>The group that holds every feature. In it, HEAD works wherever GET does.</summary>
    public static RouteGroupBuilder MapRoot(this WebApplication app)
    {
        RouteGroupBuilder root = app.MapGroup("");
        ((IEndpointConventionBuilder)root).Finally(endpoint =>
        {
            if (endpoint.Metadata.OfType<HttpMethodMetadata>().LastOrDefault() is { HttpMethods: ["GET"] } get)
            {
                endpoint.Metadata[endpoint.Metadata.IndexOf(get)] = new HttpMethodMetadata([HttpMethods.Get, HttpMethods.Head]);
            }
        });
        return root;
    }

    public static T Service<T>(this IEndpointRouteBuilder routes)
        where T : notnull => routes.ServiceProvider.GetRequiredService<T>();

    /// <summary>A POST of one JSON request that gets one JSON answer.</summary>
    public static RouteHandlerBuilder MapCalculation<TRequest, TAnswer>(
        this IEndpointRouteBuilder routes, string pattern, Func<TRequest, CallContext, Outcome<TAnswer>> calculate)
        where TRequest : class
        where TAnswer : class => routes
        .MapJsonPost<TRequest>(pattern, (json, call) =>
            Answer.Of(WireJson.Answer(json, (TRequest request) => calculate(request, call)), call))
        .Produces<TAnswer>();

    /// <summary>A POST of one JSON request, for a route that chooses its answer's format.</summary>
    public static RouteHandlerBuilder MapJsonPost<TRequest>(
        this IEndpointRouteBuilder routes, string pattern, Func<ReadOnlyMemory<byte>, CallContext, Answer> answer)
    {
        CallRunner runner = routes.Service<CallRunner>();
        return routes.MapPost(pattern, (HttpRequest request) => JsonBody.AnswerAsync(request.HttpContext, runner, answer))
            .WithMetadata(new RequestBody(typeof(TRequest), "application/json"));
    }

    /// <summary>Names the operation. A file in Examples that starts with this name is its example.</summary>
    public static RouteHandlerBuilder Describe(this RouteHandlerBuilder route, string operationId, string summary) =>
        route.WithName(operationId).WithSummary(summary);

    public static RouteHandlerBuilder WithQuery<TOptions>(this RouteHandlerBuilder route) =>
        route.WithMetadata(new QueryOptions(typeof(TOptions)));
}
