using System.Diagnostics.Metrics;
using NetMetering.Api.Calculation;
using NetMetering.Api.Capacity;

namespace NetMetering.Api.Http;

/// <summary>Lets each request into its route's share. Billing goes straight through; the rest are counted and paced.</summary>
internal static class Admission
{
    public static void AddCapacity(this WebApplicationBuilder builder)
    {
        var shares = new Shares(builder.Configuration);
        builder.Services.AddSingleton(_ => shares).AddSingleton(TimeProvider.System).AddSingleton<CallRunner>();
    }

    public static void UseCapacity(this WebApplication app)
    {
        app.Services.GetRequiredService<Shares>().RegisterGauges(app.Services.GetRequiredService<IMeterFactory>());
        app.Use(next => context =>
        {
            Share? share = context.GetEndpoint()?.Metadata.GetMetadata<Share>();
            if (share is { IsBilling: false })
            {
                return AdmitAsync(context, share, next);
            }

            share?.NoteBills();
            return next(context);
        });
    }

    public static RouteGroupBuilder WithEffort(this RouteGroupBuilder routes, Effort effort) => routes.WithMetadata(effort);

    private static async Task AdmitAsync(HttpContext context, Share share, RequestDelegate next)
    {
        if (!Allowance.Of(context).TryOpen())
        {
            await Refusal.Busy.WriteAsync(context);
            return;
        }

        await share.PaceRequestAsync(context.RequestAborted);

        // gRPC's guard paces its messages, and the library needs the server's own writer.
        if (!Refusal.IsGrpc(context.Request))
        {
            context.Response.Body = new PacedStream(context.Response.Body, share, context.RequestAborted);
        }

        await next(context);
    }
}
