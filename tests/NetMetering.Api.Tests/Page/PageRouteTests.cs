using System.Net;
using NetMetering.Api.Tests.Security;

namespace NetMetering.Api.Tests.Page;

public sealed class PageRouteTests(KeyedService service) : IClassFixture<KeyedService>
{
    [Fact]
    public async Task Every_file_of_the_page_is_served_without_a_key_under_a_strict_policy()
    {
        string root = Repository.PathOf("api/NetMetering.Api/wwwroot");
        string[] files = Directory.GetFiles(root, "*", SearchOption.AllDirectories);

        files.Should().NotBeEmpty();
        foreach (string file in files)
        {
            string route = file[root.Length..].Replace('\\', '/').Replace("index.html", "", StringComparison.Ordinal);
            using HttpResponseMessage response = await service.Replica.Client.CallAsync(route);

            string text = await File.ReadAllTextAsync(file);
            (await response.Content.ReadAsStringAsync()).Should().Be(route == "/" ? Unbranded(text) : text);
            response.Headers.GetValues("Content-Security-Policy").Single().Should().StartWith("default-src 'none'")
                .And.NotContain("unsafe");
        }
    }

    [Fact]
    public async Task An_unchanged_file_is_not_sent_again()
    {
        using HttpResponseMessage first = await TestService.Client.CallAsync("/");
        using HttpResponseMessage again = await TestService.Client.CallAsync("/", null, $"If-None-Match: {first.Headers.ETag}");

        again.StatusCode.Should().Be(HttpStatusCode.NotModified);
    }

    [Fact]
    public async Task The_settings_beside_the_page_are_not_served() =>
        (await TestService.GetAsync("/appsettings.json")).Status.Should().Be(HttpStatusCode.NotFound);

    /// <summary>The page's blanks as they are filled when no setting is given.</summary>
    private static string Unbranded(string html) => html.Replace("{{name}}", "Net metering").Replace("{{logo}}", "icon.svg")
        .Replace("{{programs}}", "").Replace("{{contactUrl}}", "").Replace("{{contactText}}", "Contact us");
}
