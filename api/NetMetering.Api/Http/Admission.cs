using System.Diagnostics.Metrics;
using Grpc.AspNetCore.Server;
using NetMetering.Api.Calculation;
using NetMetering.Api.Capacity;

namespace NetMetering.Api.Http;

/// <summary>Lets each request into its route's share. Billing goes straight through; the rest are counted and paced.</summary>
internal static class Admission
{
    public static void AddCapacity(this WebApplicationBuilder builder)
    {
        var billing = new BillingActivity();
        var shares = new Shares(builder.Configuration, billing);
        builder.Services.AddSingleton(_ => shares).AddSingleton(billing).AddSingleton<FloodBrake>();
        builder.Services.AddSingleton(TimeProvider.System).AddSingleton<CallRunner>();
    }

    public static void UseCapacity(this WebApplication app)
    {
        app.Services.GetRequiredService<Shares>().RegisterGauges(app.Services.GetRequiredService<IMeterFactory>());
        FloodBrake brake = app.Service<FloodBrake>();
        app.Use(next => context =>
        {
            switch (context.GetEndpoint()?.Metadata.GetMetadata<Share>())
            {
                case null:
                    return BrakeAsync(context, brake, next);
                case { IsBilling: true } billing:
                    billing.NoteBills();
                    return next(context);
                case var share:
                    return AdmitAsync(context, share, next);
            }
        });
    }

    public static RouteGroupBuilder WithEffort(this RouteGroupBuilder routes, Effort effort) => routes.WithMetadata(effort);

    private static async Task BrakeAsync(HttpContext context, FloodBrake brake, RequestDelegate next)
    {
        await brake.PauseIfFloodedAsync();
        await next(context);
    }

    private static async Task AdmitAsync(HttpContext context, Share share, RequestDelegate next)
    {
        if (!Allowance.Of(context).TryOpen())
        {
            await Refusal.Busy.WriteAsync(context);
            return;
        }

        // A gRPC call is paced by its guard, after its message has been counted. Waiting here would leave it buffered, uncounted.
        if (context.GetEndpoint()!.Metadata.GetMetadata<GrpcMethodMetadata>() is null || !Refusal.IsGrpc(context.Request))
        {
            await share.PaceRequestAsync(context.RequestAborted);
            context.Response.Body = new PacedStream(context.Response.Body, share, context.RequestAborted);
        }

        await next(context);
    }
}
