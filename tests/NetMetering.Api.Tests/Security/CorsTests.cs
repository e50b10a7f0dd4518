using NetMetering.Api.Tests.Catalog;

namespace NetMetering.Api.Tests.Security;

public sealed class CorsTests : IDisposable
{
    private const string Allowed = "Access-Control-Allow-Origin";
    private const string Origins = "Access:CorsOrigins=https://a.example.org/,https://b.example.org";

    private readonly SmallCatalog _catalog = new();

    public void Dispose() => _catalog.Dispose();

    [Theory]
    [InlineData("https://a.example.org", true)]
    [InlineData("http://a.example.org", false)]
    [InlineData("https://a.example.org.example.net", false)]
    public async Task A_preflight_needs_no_key_and_passes_only_for_a_listed_origin(string origin, bool passes)
    {
        await using var replica = new Replica([_catalog.Setting, Origins, .. KeyedService.Keys]);
        using var preflight = new HttpRequestMessage(HttpMethod.Options, "/v1/eligibility")
        {
            Headers = { { "Origin", origin }, { "Access-Control-Request-Method", "POST" } },
        };
        preflight.Headers.Add("Access-Control-Request-Headers", "authorization");

        using HttpResponseMessage answer = await replica.Client.SendAsync(preflight);

        ((int)answer.StatusCode).Should().Be(204);
        Header(answer, Allowed).Should().Be(passes ? origin : null);
        Header(answer, "Access-Control-Allow-Headers").Should().Be(passes ? "authorization" : null);
    }

    [Fact]
    public async Task A_cached_answer_never_carries_another_callers_origin()
    {
        await using var replica = new Replica(_catalog.Setting, Origins);
        foreach (string host in new[] { "a", "b", "c" })
        {
            string origin = $"https://{host}.example.org";
            using HttpResponseMessage answer =
                await OutputCacheTests.FromCacheAsync(replica.Client, "/v1/tariffs", $"Origin: {origin}");
            Header(answer, Allowed).Should().Be(host == "c" ? null : origin);
        }
    }

    [Fact]
    public async Task A_listed_page_can_read_a_refusal()
    {
        await using var replica = new Replica([_catalog.Setting, Origins, .. KeyedService.Keys]);

        using HttpResponseMessage answer = await replica.Client.CallAsync("/v1/programs", null, "Origin: https://a.example.org");

        ((int)answer.StatusCode).Should().Be(401);
        Header(answer, Allowed).Should().Be("https://a.example.org");
        Header(answer, "Access-Control-Expose-Headers").Should().Contain("Retry-After");
    }

    [Fact]
    public async Task No_origin_is_allowed_by_default()
    {
        using HttpResponseMessage answer =
            await TestService.Client.CallAsync("/v1/programs", null, "Origin: https://a.example.org");

        Header(answer, Allowed).Should().BeNull();
    }

    private static string? Header(HttpResponseMessage answer, string name) =>
        answer.Headers.TryGetValues(name, out IEnumerable<string>? values) ? string.Join(',', values) : null;
}
