using System.Net;
using System.Text;
using System.Text.RegularExpressions;
using NetMetering.Api.Calculation;
using NetMetering.Api.Http;
using NetMetering.Api.Security;

namespace NetMetering.Api.Page;

/// <summary>Serves each file of wwwroot as an endpoint, so that no API request passes through a file lookup.</summary>
internal static partial class PageRoutes
{
    private const string Policy = "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; "
        + "base-uri 'none'; form-action 'none'; require-trusted-types-for 'script'; frame-ancestors ";

    // A drawing keeps its own styles, and can run nothing even when it is opened by itself.
    private const string LogoPolicy = "default-src 'none'; style-src 'unsafe-inline'; img-src data:; sandbox";

    private static readonly Dictionary<string, string> ContentTypes = new()
    {
        [".html"] = "text/html; charset=utf-8",
        [".css"] = "text/css; charset=utf-8",
        [".js"] = "text/javascript; charset=utf-8",
        [".svg"] = "image/svg+xml",
    };

    [GeneratedRegex(@"\{\{(\w+)\}\}")]
    private static partial Regex Blank { get; }

    public static void AddPage(this WebApplicationBuilder builder) =>
        builder.Services.AddSingleton(PageSettings.From(builder.Configuration));

    public static void MapPage(this IEndpointRouteBuilder app)
    {
        if (app.Service<IWebHostEnvironment>().WebRootPath is not { } root || !Directory.Exists(root))
        {
            return;
        }

        PageSettings page = app.Service<PageSettings>();
        string policy = Policy + (page.FrameAncestors.Length > 0 ? string.Join(' ', page.FrameAncestors) : "'none'");
        RouteGroupBuilder routes = app.MapGroup("").ExcludeFromDescription().OpenToAnyone();
        foreach (string path in Directory.EnumerateFiles(root, "*", SearchOption.AllDirectories))
        {
            if (ContentTypes.TryGetValue(Path.GetExtension(path), out string? type))
            {
                string name = Path.GetRelativePath(root, path).Replace(Path.DirectorySeparatorChar, '/');
                byte[] content = name switch
                {
                    "index.html" => Encoding.UTF8.GetBytes(Branded(File.ReadAllText(path), page)),
                    "styles/brand.css" when page.Color is { } color => Encoding.UTF8.GetBytes(color.Css),
                    _ => File.ReadAllBytes(path),
                };
                routes.MapGet(name == "index.html" ? "/" : $"/{name}", Serve(content, type, policy));
            }
        }

        if (page.Logo is { } logo)
        {
            routes.MapGet("/logo", Serve(logo.Content, logo.ContentType, LogoPolicy));
        }

        // The catalog is live, so a program that it lacks now may come later, and is no reason to stop.
        foreach (string id in page.Programs.Except(app.Service<CurrentCatalog>().Snapshot.Programs.Keys))
        {
            LogUnknownProgram(app.Service<ILogger<PageSettings>>(), id);
        }
    }

    /// <summary>Fills the blanks of index.html in one pass, so a setting is only ever text.</summary>
    private static string Branded(string html, PageSettings page) => Blank.Replace(html, blank => WebUtility.HtmlEncode(
        blank.Groups[1].Value switch
        {
            "name" => page.Name ?? "Net metering",
            "logo" => page.Logo is null ? "icon.svg" : "logo",
            "contactUrl" => page.ContactUrl?.AbsoluteUri ?? "",
            "contactText" => page.ContactText ?? "Contact us",
            "programs" => string.Join(',', page.Programs),
            var other => throw new InvalidOperationException($"index.html has a blank '{other}' that no setting fills."),
        }));

    private static RequestDelegate Serve(byte[] content, string type, string policy)
    {
        IResult file = ETags.Tagged(content, type);
        return context =>
        {
            IHeaderDictionary headers = context.Response.Headers;
            headers.ContentSecurityPolicy = policy;
            headers.XContentTypeOptions = "nosniff";
            headers.CacheControl = "no-cache";
            return file.ExecuteAsync(context);
        };
    }

    [LoggerMessage(LogLevel.Warning, "Page:Programs names '{Id}', which the catalog does not have. The page leaves it out.")]
    private static partial void LogUnknownProgram(ILogger logger, string id);
}
