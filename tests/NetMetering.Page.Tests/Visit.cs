using System.Collections.Concurrent;
using System.Text;
using Deque.AxeCore.Commons;

namespace NetMetering.Page.Tests;

/// <summary>One member's tab. Closing it fails the test if a script threw, broke the policy or called another host.</summary>
internal sealed class Visit : IAsyncDisposable
{
    // Every rule is run. Describing the elements that pass, and handing them over, would take longer than that does.
    private const string FindViolations = """
        async () => (await axe.run({ resultTypes: ["violations"] })).violations
          .flatMap((rule) => rule.nodes.map((node) => `${rule.impact} ${rule.id}: ${node.html}`))
        """;

    private readonly ConcurrentQueue<string> _troubles = new();

    public Visit(IPage page, Uri address)
    {
        Page = page;
        page.PageError += (_, error) => _troubles.Enqueue(error);
        page.Console += (_, message) =>
        {
            // Chromium logs every refused request, and some tests ask for one.
            if (message.Type == "error" && !message.Text.StartsWith("Failed to load resource", StringComparison.Ordinal))
            {
                _troubles.Enqueue(message.Text);
            }
        };
        page.Request += (_, request) =>
        {
            if (request.Url.StartsWith("http", StringComparison.Ordinal) && new Uri(request.Url).Authority != address.Authority)
            {
                _troubles.Enqueue(request.Url);
            }
        };
    }

    public IPage Page { get; }

    public ILocator Answer => Page.GetByRole(AriaRole.Region, new() { Name = "Answer", Exact = true });

    public ILocator Headline => Answer.Locator("h2").First;

    public ILocator MeterFile => Field("Drop a meter file");

    public ILocator Field(string label) => Page.Locator("input, select").And(Page.GetByLabel(label)).First;

    /// <summary>The messages in the box of a field.</summary>
    public ILocator ErrorsBeside(string label) => Field(label).Locator("xpath=ancestor::div[1]").Locator(".error");

    /// <summary>The rows of one of the answer's tables.</summary>
    public ILocator Rows(string table) => Answer.GetByRole(AriaRole.Region, new() { Name = table }).Locator("tbody tr");

    public Task AnsweredAsync() => Expect(Answer).ToHaveAttributeAsync("aria-busy", "false");

    public Task UnfoldAsync(string summary) => Page.Locator("summary", new() { HasText = summary }).ClickAsync();

    /// <summary>Fills each field, and presses Enter in the last. Typing in each would ask for an answer each time.</summary>
    public async Task EnterAsync(params (string Label, string Text)[] entries)
    {
        foreach ((string label, string text) in entries[..^1])
        {
            await Field(label).EvaluateAsync("(field, text) => { field.value = text; }", text);
        }

        await Field(entries[^1].Label).FillAsync(entries[^1].Text);
        await Field(entries[^1].Label).PressAsync("Enter");
        await AnsweredAsync();
    }

    public async Task ChooseAsync(string label, string value)
    {
        await Field(label).SelectOptionAsync(value);
        await AnsweredAsync();
    }

    public Task UploadAsync(string name, string text) =>
        MeterFile.SetInputFilesAsync(
            new FilePayload { Name = name, MimeType = "text/csv", Buffer = Encoding.UTF8.GetBytes(text) });

    public async Task ShouldPassAxeAsync()
    {
        await Page.EvaluateAsync(new BundledAxeScriptProvider().GetScript());
        (await Page.EvaluateAsync<string[]>(FindViolations)).Should().BeEmpty();
    }

    public async ValueTask DisposeAsync()
    {
        await Page.CloseAsync();
        _troubles.Should().BeEmpty();
    }
}
