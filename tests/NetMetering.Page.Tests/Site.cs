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
        .SelectMany(_ => Environment.GetEnvironmentVariable("PATH")!.Split(Path.PathSeparator), (name, at) => Path.Combine(at, name))
        .FirstOrDefault(File.Exists);

    private ServiceProcess? _service;
    private IPlaywright? _playwright;
    private IBrowser? _browser;

    /// <summary>Null in CI whatever is installed, so that a missing browser fails there.</summary>
    internal static string? ReasonToSkip { get; } =
        Chromium is null && string.IsNullOrEmpty(Environment.GetEnvironmentVariable("CI"))
            ? "Chromium is not on the PATH."
            : null;

    public async Task InitializeAsync()
    {
        if (ReasonToSkip is not null)
        {
            return;
        }

        SetDefaultExpectTimeout((float)Wait.Deadline.TotalMilliseconds);
        _playwright = await Playwright.CreateAsync();
        _browser = await _playwright.Chromium.LaunchAsync(
            new() { ExecutablePath = Chromium ?? throw new InvalidOperationException("Chromium is not on the PATH.") });
        _service = await ServiceProcess.StartAsync([.. Keyed, "Access:Anonymous=public"]);
    }

    public async Task DisposeAsync()
    {
        _service?.Dispose();
        await (_browser?.CloseAsync() ?? Task.CompletedTask);
        _playwright?.Dispose();
    }

    /// <summary>Opens a view, and waits for its example.</summary>
    internal async Task<Visit> OpenAsync(string view, string program = "anza", int width = 1280)
    {
        Visit visit = await ArriveAsync(new Uri(_service!.Rest, $"?program={program}#{view}"), width);
        await visit.AnsweredAsync();
        return visit;
    }

    internal async Task<Visit> ArriveAsync(Uri address, int width = 1280)
    {
        // West of Greenwich, a date that is mistaken for an instant shows as the day before.
        IBrowserContext context = await _browser!.NewContextAsync(
            new() { ViewportSize = new() { Width = width, Height = 900 }, TimezoneId = "America/Los_Angeles" });
        context.SetDefaultTimeout((float)Wait.Deadline.TotalMilliseconds);
        var visit = new Visit(await context.NewPageAsync(), address);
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
