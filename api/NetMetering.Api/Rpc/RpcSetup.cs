using Grpc.AspNetCore.HealthChecks;
using Grpc.AspNetCore.Server;
using Grpc.Core;
using Grpc.Reflection;
using NetMetering.Api.Calculation;
using NetMetering.Api.Capacity;
using NetMetering.Api.Http;
using ServiceDescriptor = Google.Protobuf.Reflection.ServiceDescriptor;

namespace NetMetering.Api.Rpc;

/// <summary>gRPC with reflection and health, and how every feature maps its service.</summary>
internal static class RpcSetup
{
    // Kestrel's limit on a body counts the five bytes that frame a message, and would refuse it less clearly.
    private const int MaxMessageBytes = JsonBody.MaxBytes - GrpcMemoryGuard.FrameBytes;

    // A request of health or reflection holds little more than a name.
    private const int MaxToolMessageBytes = 16 * 1024;

    public static void AddRpc(this WebApplicationBuilder builder)
    {
        builder.Services.AddGrpc(grpc =>
        {
            grpc.MaxReceiveMessageSize = MaxMessageBytes;

            // The library's route for unknown services takes every path of two parts, and would turn REST's 405 into 404.
            grpc.IgnoreUnknownServices = true;
        });
        builder.Services.AddSingleton<List<ServiceDescriptor>>([Grpc.Health.V1.Health.Descriptor]);

        // These options are first read after the services have been mapped.
        builder.Services.AddGrpcHealthChecks();
        builder.Services.AddOptions<GrpcHealthChecksOptions>().Configure<List<ServiceDescriptor>>((health, services) =>
            services.ForEach(service => health.Services.Map(service.FullName, _ => true)));

        // The library looks for generated base classes, which these services do not have.
        builder.Services.AddSingleton(
            services => new ReflectionServiceImpl(services.GetRequiredService<List<ServiceDescriptor>>()));
        builder.Services.AddSingleton(
            services => new ReflectionV1ServiceImpl(services.GetRequiredService<List<ServiceDescriptor>>()));
        builder.Services.AddGrpcReflection();
    }

    public static void MapRpcTools(this IEndpointRouteBuilder app)
    {
        Shares shares = app.Service<Shares>();
        RouteGroupBuilder tools = app.MapGroup("").AllowAnonymous();
        ((IEndpointConventionBuilder)tools).Finally(endpoint => endpoint.Metadata.Add(
            endpoint.Metadata.OfType<GrpcMethodMetadata>().Any(call => call.Method.Type == MethodType.Unary)
                ? shares.Health
                : shares.Streams));
        GrpcMemoryGuard.Guard(tools, MaxToolMessageBytes);
        tools.MapGrpcHealthChecksService();
        tools.MapGrpcReflectionService();
    }

    /// <summary>Maps a service into a feature's group, whose scope and effort its calls then have.</summary>
    public static void MapRpc(this RouteGroupBuilder routes, ServiceDescriptor service, Action<RpcCalls> addCalls)
    {
        ServerServiceDefinition.Builder definition = ServerServiceDefinition.CreateBuilder();
        var calls = new RpcCalls(service, definition, routes.Service<CallRunner>());
        addCalls(calls);
        GrpcServiceEndpointConventionBuilder endpoints = routes.MapGrpcService(definition.Build());
        endpoints.Add(endpoint => calls.Share = endpoint.Metadata.OfType<Share>().LastOrDefault());
        GrpcMemoryGuard.Guard(endpoints, MaxMessageBytes);
        routes.Service<List<ServiceDescriptor>>().Add(service);
    }
}
