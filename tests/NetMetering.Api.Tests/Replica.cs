using System.Collections.Concurrent;
using System.Net;
using Grpc.Net.Client;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Hosting.Server;
using Microsoft.AspNetCore.Hosting.Server.Features;
using Microsoft.AspNetCore.Mvc.Testing;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;

namespace NetMetering.Api.Tests;

/// <summary>The real host in memory, with its own settings ("Section:Name=value") and a catalog polled often.</summary>
internal sealed class Replica : WebApplicationFactory<Program>
{
    /// <summary>A header that gives a request the address that it would have come from.</summary>
    public const string From = "X-Test-From";

    public static readonly string[] Quick = ["Catalog:PollSeconds=0.05", "Catalog:SettleSeconds=0.05"];

    public static readonly string[] FreePorts =
        ["Kestrel:Endpoints:Rest:Url=http://127.0.0.1:0", "Kestrel:Endpoints:Grpc:Url=http://127.0.0.1:0"];

    private static readonly string[] Seldom = ["Catalog:PollSeconds=600"];

    private readonly ConcurrentQueue<string> _log = new();
    private readonly string[] _settings;
    private readonly Action<IServiceCollection> _changeServices;

    public Replica(params string[] settings)
        : this(_ => { }, settings)
    {
    }

    public Replica(Action<IServiceCollection> changeServices, params string[] settings)
        : this(hasSockets: false, changeServices, settings)
    {
    }

    private Replica(bool hasSockets, Action<IServiceCollection> changeServices, string[] settings)
    {
        // The shipped catalog never changes, and is too large to read twenty times a second.
        bool hasOwnCatalog = settings.Any(setting => setting.StartsWith("Catalog:Source=", StringComparison.Ordinal));
        (_changeServices, _settings) = (changeServices, [.. Quick, .. hasOwnCatalog ? [] : Seldom, .. settings]);
        if (hasSockets)
        {
            UseKestrel();
            StartServer();
        }

        Client = hasSockets ? new HttpClient { BaseAddress = Rest, Timeout = Wait.Deadline } : CreateClient();
    }

    public HttpClient Client { get; }

    // Kestrel binds its endpoints in the order of their names.
    public Uri Grpc => Address(0);

    public Uri Rest => Address(1);

    public string Log => string.Join('\n', _log);

    /// <summary>On the real server and free loopback ports. It is far cheaper than a process, whose code starts cold.</summary>
    public static Replica OnSockets(params string[] settings) =>
        new(hasSockets: true, _ => { }, [.. FreePorts, .. settings]);

    public GrpcChannel OpenChannel() =>
        GrpcChannel.ForAddress(Server.BaseAddress, new GrpcChannelOptions { HttpHandler = Server.CreateHandler() });

    protected override void ConfigureWebHost(IWebHostBuilder builder)
    {
        foreach (string[] setting in _settings.Select(setting => setting.Split('=', 2)))
        {
            builder.UseSetting(setting[0], setting[1]);
        }

        builder.ConfigureLogging(logging => logging.ClearProviders().AddProvider(new Recorder(_log)));
        builder.ConfigureServices(services => services.AddSingleton<IStartupFilter, RemoteAddress>());
        builder.ConfigureServices(_changeServices);
    }

    private Uri Address(int index) =>
        new(Services.GetRequiredService<IServer>().Features.Get<IServerAddressesFeature>()!.Addresses.ElementAt(index));

    private sealed class RemoteAddress : IStartupFilter
    {
        public Action<IApplicationBuilder> Configure(Action<IApplicationBuilder> next) => app => next(app.Use((context, rest) =>
        {
            context.Connection.RemoteIpAddress = IPAddress.Parse(context.Request.Headers[From].FirstOrDefault() ?? "127.0.0.1");
            return rest(context);
        }));
    }

    private sealed class Recorder(ConcurrentQueue<string> lines) : ILoggerProvider, ILogger
    {
        public ILogger CreateLogger(string categoryName) => this;

        public IDisposable? BeginScope<TState>(TState state)
            where TState : notnull => null;

        public bool IsEnabled(LogLevel logLevel) => true;

        public void Log<TState>(
            LogLevel logLevel, EventId eventId, TState state, Exception? exception, Func<TState, Exception?, string> formatter) =>
            lines.Enqueue($"{logLevel}: {formatter(state, exception)}{exception}");

        public void Dispose()
        {
        }
    }
}
