using System.Diagnostics;
using System.Text.RegularExpressions;

namespace NetMetering.Api.Tests;

/// <summary>The built service as a real process on free loopback ports. Settings are "Section:Name=value".</summary>
internal sealed partial class ServiceProcess : ChildProcess
{
    private ServiceProcess(ProcessStartInfo start)
        : base(start)
    {
    }

    public Uri Rest => Address(1);

    public Uri Grpc => Address(0);

    public HttpClient Client { get; } = new() { Timeout = Wait.Deadline };

    [GeneratedRegex(@"Now listening on: (https?://[\w.:\[\]]+)")]
    private static partial Regex Listening { get; }

    /// <summary>Starts the service and waits until it listens.</summary>
    public static async Task<ServiceProcess> StartAsync(params string[] settings)
    {
        ServiceProcess service = Launch([], settings);
        try
        {
            await Wait.UntilAsync(() => service.HasExited || Listening.Count(service.Output) == 2);
            service.Client.BaseAddress = service.HasExited
                ? throw new InvalidOperationException($"It ended with {await service.ExitCodeAsync()}:\n{service.Output}")
                : service.Rest;
            return service;
        }
        catch
        {
            service.Dispose();
            throw;
        }
    }

    /// <summary>Starts the program without waiting: for its commands, and for starts that should fail.</summary>
    public static ServiceProcess Launch(string[] arguments, params string[] settings)
    {
        var start = new ProcessStartInfo("dotnet", [typeof(Program).Assembly.Location, .. arguments]);
        foreach (string[] setting in Replica.FreePorts.Concat(settings).Select(setting => setting.Split('=', 2)))
        {
            start.Environment[setting[0].Replace(":", "__", StringComparison.Ordinal)] = setting[1];
        }

        return new ServiceProcess(start);
    }

    /// <summary>Sends SIGTERM and waits for the exit code.</summary>
    public Task<int> TerminateAsync()
    {
        Signal("TERM");
        return ExitCodeAsync();
    }

    public override void Dispose()
    {
        Client.Dispose();
        base.Dispose();
    }

    // Kestrel binds its endpoints in the order of their names: Grpc, then Rest.
    private Uri Address(int index) => new(Listening.Matches(Output)[index].Groups[1].Value);
}
