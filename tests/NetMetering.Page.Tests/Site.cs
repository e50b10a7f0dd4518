using NetMetering.Api.Security;

namespace NetMetering.Page.Tests;

/// <summary>The real service and a real Chromium. The service has a key, so the page gets only the public scope.</summary>
public sealed class Site : IAsyncLifetime
{
    internal const string Key = "nm_key-of-the-page-tests";

    internal static readonly string[] Keyed = [$"Access:Keys:test:Hash={ApiKeys.HashOf(Key)}", "Access:Keys:test:Scopes=public"];

    // The headless shell opens a tab in far less time than the whole browser does.
    private static readonly string[] Names = ["chromium-headless-shell", "chromium", "chromium-browser", "google-chrome"];

    private static readonly string? Chromium = Names
        .SelectMany(name => Environment.GetEnvironmentVariable("PATH")!.Split(Path.PathSeparator)
            .Select(folder => Path.Combine(folder, name)))
        .FirstOrDefault(File.Exists);

    private Replica? _service;
    private Replica? _branded;
    private IPlaywright? _playwright;
    private IBrowser? _browser;

    // The page keeps nothing beyond its tab, so the tests can share a window.
    private IBrowserContext? _window;

    /// <summary>Null in CI whatever is installed, so that a missing browser fails there.</summary>
    internal static string? ReasonToSkip { get; } =
        Chromium is null && string.IsNullOrEmpty(Environment.GetEnvironmentVariable("CI"))
            ? "Chromium is not on the PATH."
            : null;

    /// <summary>A second service, with a cooperative's own settings and the templates as its catalog.</summary>
    internal Uri Branded => _branded!.Rest;

    /// <summary>The programs that it offers: every template, in an order of its own.</summary>
    internal static string[] Offered => [.. Templates.Snapshot.Programs.Keys.Order(StringComparer.Ordinal).Reverse()];

    private static string[] Branding =>
    [
        $"Catalog:Source={Repository.PathOf("templates")}",
        "Catalog:PollSeconds=600",
        "Page:Name=Pine & <b>Prairie</b> {{logo}}",
        $"Page:Logo={Repository.PathOf("api/NetMetering.Api/wwwroot/icon.svg")}",
        "Page:Color=fc0",
        "Page:ContactUrl=mailto:solar@example.org",
        "Page:ContactText=Write to us",
        $"Page:Programs={string.Join(',', Offered)},withdrawn",
        "Page:FrameAncestors=http://localhost:8123",
    ];

    public async Task InitializeAsync()
    {
        if (ReasonToSkip is not null)
        {
            return;
        }

        SetDefaultExpectTimeout((float)Wait.Deadline.TotalMilliseconds);
        _service = Replica.OnSockets([.. Keyed, "Access:Anonymous=public"]);
        _branded = Replica.OnSockets(Branding);
        _playwright = await Playwright.CreateAsync();
        _browser = await _playwright.Chromium.LaunchAsync(new()
        {
            ExecutablePath = Chromium ?? throw new InvalidOperationException("Chromium is not on the PATH."),
            Args = ["--disable-gpu", "--disable-software-rasterizer", "--process-per-site"],
        });

        // West of Greenwich, a date that is mistaken for an instant shows as the day before.
        _window = await _browser.NewContextAsync(new() { TimezoneId = "America/Los_Angeles" });
        _window.SetDefaultTimeout((float)Wait.Deadline.TotalMilliseconds);

        // While one tab of the site stays open, the others share its process instead of each starting one.
        await (await _window.NewPageAsync()).GotoAsync(new Uri(_service.Rest, "health/live").AbsoluteUri);
    }

    public async Task DisposeAsync()
    {
        await (_browser?.CloseAsync() ?? Task.CompletedTask);
        _playwright?.Dispose();
        _service?.Dispose();
        _branded?.Dispose();
    }

    /// <summary>Opens a view on the service that has the program, and waits for its example.</summary>
    internal async Task<Visit> OpenAsync(string view, string program = "anza", int width = 1280)
    {
        Uri service = Templates.Snapshot.Programs.ContainsKey(program) ? Branded : _service!.Rest;
        Visit visit = await ArriveAsync(new Uri(service, $"?program={program}#{view}"), width);
        await visit.AnsweredAsync();
        return visit;
    }

    internal async Task<Visit> ArriveAsync(Uri address, int width = 1280)
    {
        var visit = new Visit(await _window!.NewPageAsync(), address);
        await visit.Page.SetViewportSizeAsync(width, 900);
        await visit.Page.GotoAsync(address.AbsoluteUri);
        return visit;
    }
}

[CollectionDefinition(nameof(Site))]
public sealed class SharedSite : ICollectionFixture<Site>;

internal sealed class BrowserFactAttribute : FactAttribute
{
    public BrowserFactAttribute() => Skip = Site.ReasonToSkip;
}

internal sealed class BrowserTheoryAttribute : TheoryAttribute
{
    public BrowserTheoryAttribute() => Skip = Site.ReasonToSkip;
}
