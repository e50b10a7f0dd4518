using Grpc.Core;
using Grpc.Reflection;
using NetMetering.Api.Calculation;
using NetMetering.Api.Http;
using ServiceDescriptor = Google.Protobuf.Reflection.ServiceDescriptor;

namespace NetMetering.Api.Rpc;

/// <summary>gRPC with reflection and health, and how every feature maps its service.</summary>
internal static class RpcSetup
{
    // Kestrel's limit on a body counts the five bytes that frame a message, and would refuse it less clearly.
    public const int MaxMessageBytes = JsonBody.MaxBytes - MessageRoom.FrameBytes;

    public static void AddRpc(this WebApplicationBuilder builder)
    {
        builder.Services.AddGrpc(grpc => grpc.MaxReceiveMessageSize = MaxMessageBytes);
        builder.Services.AddGrpcHealthChecks();
        builder.Services.AddSingleton<List<ServiceDescriptor>>([Grpc.Health.V1.Health.Descriptor]);

        // The library looks for generated base classes, which these services do not have.
        builder.Services.AddSingleton(
            services => new ReflectionServiceImpl(services.GetRequiredService<List<ServiceDescriptor>>()));
        builder.Services.AddSingleton(
            services => new ReflectionV1ServiceImpl(services.GetRequiredService<List<ServiceDescriptor>>()));
        builder.Services.AddGrpcReflection();
    }

    public static void MapRpcTools(this WebApplication app)
    {
        app.MapGrpcHealthChecksService();
        app.MapGrpcReflectionService();
    }

    public static void MapRpc(this WebApplication app, ServiceDescriptor service, Action<RpcCalls> addCalls)
    {
        ServerServiceDefinition.Builder definition = ServerServiceDefinition.CreateBuilder();
        addCalls(new RpcCalls(service, definition, app.Services.GetRequiredService<Calculator>()));
        BodyBudget budget = app.Services.GetRequiredService<BodyBudget>();
        app.MapGrpcService(definition.Build()).Add(endpoint => MessageRoom.Guard(endpoint, budget));
        app.Services.GetRequiredService<List<ServiceDescriptor>>().Add(service);
    }
}
