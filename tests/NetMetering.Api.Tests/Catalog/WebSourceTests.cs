using System.Collections.Concurrent;
using Microsoft.AspNetCore.Http;

namespace NetMetering.Api.Tests.Catalog;

public sealed class WebSourceTests : IDisposable
{
    private readonly SmallCatalog _catalog = new();
    private readonly ConcurrentQueue<(int Status, string Authorization)> _served = new();

    public void Dispose() => _catalog.Dispose();

    [Fact]
    public async Task A_zip_is_fetched_with_the_operators_header_and_again_only_when_it_changes()
    {
        await using LocalWebServer server = await LocalWebServer.StartAsync(Serve());
        await using var replica = new Replica(
            $"Catalog:Source={server.Address}/catalog.zip?signature=hush", "Catalog:Authorization=Bearer quiet");
        (await replica.Client.VersionAsync()).Should().Be(_catalog.Version);
        await Wait.UntilAsync(() => _served.Count(answer => answer.Status == 304) >= 2);

        _catalog.SetJuneRate("0.05");
        server.Answer = Serve();

        await replica.Client.UntilBillIsAsync("20.00");
        await Wait.UntilAsync(() => _served.Count(answer => answer.Status == 200) == 2);
        _served.Should().OnlyContain(answer => answer.Authorization == "Bearer quiet");
        replica.Log.Should().Contain($"{server.Address}/catalog.zip").And.NotContain("hush").And.NotContain("quiet");
    }

    [Fact]
    public async Task Whatever_goes_wrong_with_the_server_the_last_good_catalog_stays()
    {
        RequestDelegate good = Serve();
        await using LocalWebServer server = await LocalWebServer.StartAsync(good);
        await using var replica = new Replica($"Catalog:Source={server.Address}/catalog.zip");
        _catalog.SetJuneRate("0.05");
        byte[] zip = _catalog.Zip;
        RequestDelegate[] faults =
        [
            context =>
            {
                context.Response.StatusCode = 503;
                return context.Response.Body.WriteAsync(zip).AsTask();
            },
            context => context.Response.WriteAsync("<html>Sign in</html>"),
            context => context.Response.Body.WriteAsync(zip.AsMemory(..^30)).AsTask(),
            context => context.Response.Body.WriteAsync(new byte[33 << 20]).AsTask(),
            async context =>
            {
                context.Response.ContentLength = zip.Length;
                await context.Response.Body.WriteAsync(zip.AsMemory(..100));
                context.Abort();
            },
        ];
        foreach (RequestDelegate fault in faults)
        {
            server.Answer = fault;
            await replica.Client.UntilHealthIsAsync("catalog", "degraded", "cannot be read");
            (await replica.Client.BillAsync()).Should().Be("24.00");
            server.Answer = good;
            await replica.Client.UntilHealthIsAsync("catalog", "healthy");
        }

        await server.DisposeAsync();
        await replica.Client.UntilHealthIsAsync("catalog", "degraded", "cannot be read");
        (await replica.Client.BillAsync()).Should().Be("24.00");
    }

    [Fact]
    public async Task A_server_that_never_answers_is_given_up_on()
    {
        await using LocalWebServer server =
            await LocalWebServer.StartAsync(context => Task.Delay(Timeout.Infinite, context.RequestAborted));

        using var service = ServiceProcess.Launch([], $"Catalog:Source={server.Address}/c.zip", "Catalog:TimeoutSeconds=0.2");

        (await service.ExitCodeAsync()).Should().Be(1);
        service.Output.Should().Contain("No answer came in 0.2 s.");
    }

    private RequestDelegate Serve()
    {
        (byte[] zip, string tag) = (_catalog.Zip, $"\"{_catalog.Version}\"");
        return async context =>
        {
            context.Response.Headers.ETag = tag;
            context.Response.StatusCode = context.Request.Headers.IfNoneMatch == tag ? 304 : 200;
            _served.Enqueue((context.Response.StatusCode, $"{context.Request.Headers.Authorization}"));
            if (context.Response.StatusCode == 200)
            {
                await context.Response.Body.WriteAsync(zip);
            }
        };
    }
}
