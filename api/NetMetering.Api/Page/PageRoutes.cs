using System.Security.Cryptography;
using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.Net.Http.Headers;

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

    public static void MapPage(this WebApplication app)
    {
        if (app.Environment.WebRootPath is not { } root || !Directory.Exists(root))
        {
            return;
        }

        foreach (string path in Directory.EnumerateFiles(root, "*", SearchOption.AllDirectories))
        {
            if (ContentTypes.TryGetValue(Path.GetExtension(path), out string? type))
            {
                string name = Path.GetRelativePath(root, path).Replace(Path.DirectorySeparatorChar, '/');
                app.MapMethods(name == "index.html" ? "/" : $"/{name}", ["GET", "HEAD"], Serve(File.ReadAllBytes(path), type))
                    .ExcludeFromDescription();
            }
        }
    }

    /// <summary>The tag comes from the content, so every replica gives the same one.</summary>
    private static RequestDelegate Serve(byte[] content, string type)
    {
        var tag = new EntityTagHeaderValue($"\"{Convert.ToHexStringLower(SHA256.HashData(content), 0, 12)}\"");
        FileContentHttpResult file = TypedResults.Bytes(content, type, entityTag: tag);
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
