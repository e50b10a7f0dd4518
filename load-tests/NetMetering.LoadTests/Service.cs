using System.Diagnostics;

namespace NetMetering.LoadTests;

/// <summary>The service with its default settings, as its own process on free loopback ports.</summary>
internal sealed record Service(Child Process, Uri Rest, Uri Grpc) : IDisposable
{
    public const string Calls = "/netmetering.v1.BillingService/";

    /// <summary>The driver's own, which is Release when it is run as the docs say.</summary>
    public static string Configuration { get; } = new DirectoryInfo(AppContext.BaseDirectory).Parent!.Name;

    public static Task<Service> StartAsync(params string[] settings) => StartAsync(heapBytes: null, settings);

    public static Task<Service> StartAsync(long? heapBytes, params string[] settings) =>
        StartFromAsync(Repository.Root, heapBytes, settings);

    /// <summary>Starts the service that has been built in a checkout, which may be another version's.</summary>
    public static async Task<Service> StartFromAsync(string checkout, long? heapBytes = null, params string[] settings)
    {
        Uri rest = new($"http://127.0.0.1:{Child.FreePort()}"), grpc = new($"http://127.0.0.1:{Child.FreePort()}");
        var start = new ProcessStartInfo("dotnet",
        [
            Path.Combine(checkout, $"api/NetMetering.Api/bin/{Configuration}/net10.0/NetMetering.Api.dll"),
            $"--Kestrel:Endpoints:Rest:Url={rest}", $"--Kestrel:Endpoints:Grpc:Url={grpc}", .. settings,
        ]);
        if (heapBytes is not null)
        {
            start.Environment["DOTNET_GCHeapHardLimit"] = $"{heapBytes:X}";
        }

        var process = new Child(start);
        await process.ListensAsync(rest.Port);
        await process.ListensAsync(grpc.Port);
        return new Service(process, rest, grpc);
    }

    public void Dispose() => Process.Dispose();
}
