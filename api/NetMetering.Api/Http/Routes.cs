using NetMetering.Api.Calculation;
using NetMetering.Engine;

namespace NetMetering.Api.Http;

/// <summary>For the contract: a body that a route reads itself. Without a type it is a file.</summary>
internal sealed record RequestBody(Type? Type, params string[] ContentTypes);

/// <summary>For the contract: the record whose fields are a route's query options.</summary>
internal sealed record QueryOptions(Type Type);

/// <summary>How every feature maps its routes.</summary>
internal static class Routes
{
    /// <summary>A POST of one JSON request that gets one JSON answer.</summary>
    public static RouteHandlerBuilder MapCalculation<TRequest, TAnswer>(
        this IEndpointRouteBuilder routes, string pattern, Func<TRequest, Calculator, HttpRequest, Outcome<TAnswer>> calculate)
        where TRequest : class
        where TAnswer : class
    {
        Calculator service = routes.ServiceProvider.GetRequiredService<Calculator>();
        return routes.MapPost(pattern, async ValueTask<Answer<TAnswer>> (HttpRequest http) =>
                Answer.Of(await JsonBody.AnswerAsync(http, (TRequest request) => calculate(request, service, http))))
            .WithMetadata(new RequestBody(typeof(TRequest), "application/json"));
    }

    /// <summary>Names the operation. A file in Examples that starts with this name is its example.</summary>
    public static RouteHandlerBuilder Describe(this RouteHandlerBuilder route, string operationId, string summary) =>
        route.WithName(operationId).WithSummary(summary);

    public static RouteHandlerBuilder WithQuery<TOptions>(this RouteHandlerBuilder route) =>
        route.WithMetadata(new QueryOptions(typeof(TOptions)));
}
