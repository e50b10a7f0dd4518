using NetMetering.Api.Calculation;
using NetMetering.Api.Capacity;
using NetMetering.Api.Http;
using NetMetering.Engine;

namespace NetMetering.Api.Catalog;

/// <summary>GET routes whose answers depend only on the catalog, the day, the path and the options. Each has an ETag.</summary>
internal static class CachedRoutes
{
    public static RouteHandlerBuilder MapCachedGet<TAnswer>(
        this IEndpointRouteBuilder routes, string pattern, Func<CallContext, Outcome<TAnswer>> lookUp)
        where TAnswer : class
    {
        CallRunner runner = routes.Service<CallRunner>();
        return routes.MapGet(pattern, (HttpRequest request) => AnswerAsync(request.HttpContext, runner, lookUp))
            .CacheOutput(routes.Service<CatalogCachePolicy>())
            .Produces<TAnswer>();
    }

    public static RouteHandlerBuilder MapCachedGet<TOptions, TAnswer>(
        this IEndpointRouteBuilder routes, string pattern, Func<TOptions, CallContext, Outcome<TAnswer>> lookUp)
        where TOptions : class
        where TAnswer : class => routes
        .MapCachedGet(pattern, call => Query.Answer(call.Request, (TOptions options) => lookUp(options, call)))
        .WithQuery<TOptions>();

    private static async Task AnswerAsync<TAnswer>(
        HttpContext context, CallRunner runner, Func<CallContext, Outcome<TAnswer>> lookUp)
        where TAnswer : class
    {
        Answer answer = await runner.RunAsync(context, 0, call => Answer.Of(lookUp(call), call), context.RequestAborted);
        if (answer.Status != StatusCodes.Status200OK)
        {
            await answer.SendAsync(context);
            return;
        }

        using PooledBuffer body = answer.Body;
        Allowance.HoldMessage(context, body.Capacity);
        context.Response.Headers.CacheControl = "private, no-cache";
        context.Response.Headers.XContentTypeOptions = "nosniff";
        await ETags.Tagged(body.Written, answer.ContentType).ExecuteAsync(context);
    }
}
