using NetMetering.Api.Http;
using NetMetering.Api.Security;

namespace NetMetering.Api.Page;

/// <summary>Serves each file of wwwroot as an endpoint, so that no API request passes through a file lookup.</summary>
internal static class PageRoutes
{
    private const string Policy = "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; "
        + "base-uri 'none'; form-action 'none'; frame-ancestors 'none'; require-trusted-types-for 'script'";

    private static readonly Dictionary<string, string> ContentTypes = new()
    {
        [".html"] = "text/html; charset=utf-8",
        [".css"] = "text/css; charset=utf-8",
        [".js"] = "text/javascript; charset=utf-8",
        [".svg"] = "image/svg+xml",
    };

    public static void MapPage(this IEndpointRouteBuilder app)
    {
        if (app.Service<IWebHostEnvironment>().WebRootPath is not { } root || !Directory.Exists(root))
        {
            return;
        }

        RouteGroupBuilder routes = app.MapGroup("").ExcludeFromDescription().OpenToAnyone();
        foreach (string path in Directory.EnumerateFiles(root, "*", SearchOption.AllDirectories))
        {
            if (ContentTypes.TryGetValue(Path.GetExtension(path), out string? type))
            {
                string name = Path.GetRelativePath(root, path).Replace(Path.DirectorySeparatorChar, '/');
                routes.MapGet(name == "index.html" ? "/" : $"/{name}", Serve(File.ReadAllBytes(path), type));
            }
        }
    }

    private static RequestDelegate Serve(byte[] content, string type)
    {
        IResult file = ETags.Tagged(content, type);
        return context =>
        {
            IHeaderDictionary headers = context.Response.Headers;
            headers.ContentSecurityPolicy = Policy;
            headers.XContentTypeOptions = "nosniff";
            headers.CacheControl = "no-cache";
            return file.ExecuteAsync(context);
        };
    }
}
