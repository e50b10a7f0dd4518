using NetMetering.Api.Settings;

namespace NetMetering.Api.Health;

/// <summary>On SIGTERM: report not ready, serve on while a balancer notices, close the ports, finish what is open.</summary>
internal static class GracefulShutdown
{
    public static void AddGracefulShutdown(this WebApplicationBuilder builder)
    {
        var section = new SettingsSection(builder.Configuration, "Shutdown", "DrainSeconds", "GraceSeconds");
        TimeSpan drain = section.Seconds("DrainSeconds", 0, 0, 600), grace = section.Seconds("GraceSeconds", 30, 0, 86_400);
        builder.Services.Configure<HostOptions>(host => host.ShutdownTimeout = drain + grace);
        builder.Services.AddHostedService(_ => new Drain(drain));
    }

    /// <summary>The host runs every StoppingAsync before it stops the server.</summary>
    private sealed class Drain(TimeSpan time) : IHostedLifecycleService
    {
        public Task StoppingAsync(CancellationToken cancellationToken) => Task.Delay(time, CancellationToken.None);

        public Task StartingAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public Task StartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public Task StartedAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public Task StoppedAsync(CancellationToken cancellationToken) => Task.CompletedTask;
    }
}
