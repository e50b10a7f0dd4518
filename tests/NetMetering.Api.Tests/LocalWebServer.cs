using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;

namespace NetMetering.Api.Tests;

/// <summary>A web server on a free loopback port, which answers as a test tells it to.</summary>
internal sealed class LocalWebServer : IAsyncDisposable
{
    private readonly WebApplication _app;

    private LocalWebServer(RequestDelegate answer)
    {
        Answer = answer;
        WebApplicationBuilder builder = WebApplication.CreateEmptyBuilder(new WebApplicationOptions());
        builder.WebHost.UseKestrelCore().UseUrls("http://127.0.0.1:0");
        _app = builder.Build();
        _app.Run(context => Answer(context));
    }

    public RequestDelegate Answer { get; set; }

    public string Address => _app.Urls.Single();

    public static async Task<LocalWebServer> StartAsync(RequestDelegate answer)
    {
        var server = new LocalWebServer(answer);
        await server._app.StartAsync();
        return server;
    }

    public ValueTask DisposeAsync() => _app.DisposeAsync();
}
