using System.Diagnostics;
using System.Net;
using System.Net.Sockets;
using StackExchange.Redis;

namespace NetMetering.Api.Tests.Catalog;

/// <summary>A real redis-server on a free loopback port, which keeps nothing on disk.</summary>
internal sealed class RedisServer : IDisposable
{
    public const string Pointer = "netmetering:catalog:current";

    private ChildProcess? _process;
    private int _port;

    /// <summary>Null in CI whatever is installed, so that a missing server fails there.</summary>
    public static string? ReasonToSkip { get; } = Environment.GetEnvironmentVariable("CI") is { Length: > 0 }
        || Environment.GetEnvironmentVariable("PATH")!.Split(Path.PathSeparator)
            .Any(folder => File.Exists(Path.Combine(folder, "redis-server")))
        ? null
        : "redis-server is not on the PATH.";

    public string Setting => $"ConnectionStrings:Redis=127.0.0.1:{_port}";

    public static async Task<RedisServer> StartAsync()
    {
        var redis = new RedisServer();

        // Another test may take a free port before the server binds it.
        await Wait.UntilAsync(() =>
        {
            using (var probe = new TcpListener(IPAddress.Loopback, 0))
            {
                probe.Start();
                redis._port = ((IPEndPoint)probe.LocalEndpoint).Port;
            }

            return redis.TryStartAsync();
        });
        return redis;
    }

    public Task RestartEmptyAsync() => Wait.UntilAsync(TryStartAsync);

    public void Kill() => _process!.Kill();

    public void Freeze() => _process!.Signal("STOP");

    public void Thaw() => _process!.Signal("CONT");

    public async Task<RedisResult> RunAsync(string command, params object[] arguments)
    {
        await using ConnectionMultiplexer redis = await ConnectionMultiplexer.ConnectAsync(
            $"127.0.0.1:{_port},allowAdmin=true,connectTimeout=60000,asyncTimeout=60000");
        return await redis.GetDatabase().ExecuteAsync(command, arguments);
    }

    public Task UntilItHoldsAsync(string version, string pointer = Pointer) => Wait.UntilAsync(
        async () => $"{await RunAsync("TYPE", pointer)}" == "string"
            && $"{await RunAsync("GET", pointer)}".EndsWith($" {version}", StringComparison.Ordinal),
        $"Redis points at {version}");

    public void Dispose() => _process?.Dispose();

    private async Task<bool> TryStartAsync()
    {
        _process?.Dispose();
        ChildProcess process = _process = new ChildProcess(new ProcessStartInfo(
            "redis-server", ["--bind", "127.0.0.1", "--port", $"{_port}", "--save", "", "--appendonly", "no"]));
        await Wait.UntilAsync(() => process.HasExited || process.Output.Contains("Ready to accept", StringComparison.Ordinal));
        return !process.HasExited;
    }
}

internal sealed class RedisFactAttribute : FactAttribute
{
    public RedisFactAttribute() => Skip = RedisServer.ReasonToSkip;
}

internal sealed class RedisTheoryAttribute : TheoryAttribute
{
    public RedisTheoryAttribute() => Skip = RedisServer.ReasonToSkip;
}
