using System.Security.Cryptography;
using Grpc.Net.Client;
using Microsoft.AspNetCore.Http;

namespace NetMetering.Api.Tests.Security;

public sealed class JwtTests(MockIssuer issuer) : IClassFixture<MockIssuer>, IDisposable
{
    private const string Billing = """{"scope": "billing"}""";

    private readonly SmallCatalog _catalog = new();

    public void Dispose() => _catalog.Dispose();

    [Fact]
    public async Task A_token_opens_the_scopes_in_its_claim_on_both_transports_and_keys_still_work()
    {
        await using var replica = new Replica([_catalog.Setting, .. issuer.Settings, .. KeyedService.Keys]);
        using GrpcChannel channel = replica.OpenChannel();
        Task<string> List(string claims) =>
            RpcAccessTests.VerdictAsync(channel, "/netmetering.v1.CatalogService/ListPrograms", issuer.Bearer(claims));

        (await BillAsync(replica, issuer.Bearer("""{"scope": "openid billing"}"""))).Should().Be("200");
        (await BillAsync(replica, issuer.Bearer("""{"scope": ["public", "billing"]}"""))).Should().Be("200");
        (await BillAsync(replica, issuer.Bearer("""{"scope": "public billing.read all"}"""))).Should().Be("403 scopeRequired");
        (await BillAsync(replica, issuer.Bearer("{}"))).Should().Be("403 scopeRequired");
        (await BillAsync(replica, KeyedService.Bearer("billing"))).Should().Be("200");
        (await BillAsync(replica, KeyedService.Bearer("nobody"))).Should().Be("401 unknownKey");
        (await List("""{"scope": "public"}""")).Should().Be("OK");
        (await List(Billing)).Should().Be("PermissionDenied scopeRequired");
        (await List("""{"scope": "public", "exp": 1000}""")).Should().Be("Unauthenticated invalidToken");
    }

    [Fact]
    public async Task A_bad_token_is_refused_where_one_is_needed_and_ignored_elsewhere()
    {
        await using var replica = new Replica([_catalog.Setting, "Access:Anonymous=public", .. issuer.Settings]);
        using var otherKey = RSA.Create(2048);
        string[] tokens =
        [
            issuer.Bearer("""{"scope": "billing", "exp": 1000}"""),
            issuer.Bearer("""{"scope": "billing", "aud": "another-service"}"""),
            issuer.Bearer("""{"scope": "billing", "iss": "another-issuer"}"""),
            issuer.Bearer(Billing, otherKey),
            issuer.Bearer(Billing, algorithm: "none"),
            "Authorization: Bearer not.a.token",
        ];

        foreach (string token in tokens)
        {
            (await BillAsync(replica, token)).Should().Be("401 invalidToken");
            (await replica.Client.VerdictAsync("/v1/programs", null, token)).Should().Be("200");
        }

        (await BillAsync(replica, issuer.Bearer(Billing))).Should().Be("200");
        (await BillAsync(replica)).Should().Be("401 keyRequired", "a local caller needs a token too");
    }

    [Fact]
    public async Task The_operator_names_the_claim_and_a_prefix_and_each_subject_has_its_own_rate_limit()
    {
        await using var replica = new Replica(
        [
            _catalog.Setting, .. issuer.Settings, "Access:Jwt:ScopeClaim=roles", "Access:Jwt:ScopePrefix=nm.",
            "RateLimits:Billing=1", "RateLimits:WindowSeconds=3600",
        ]);
        Task<string> BillAs(string subject) =>
            BillAsync(replica, issuer.Bearer($$"""{"sub": "{{subject}}", "roles": ["nm.billing"]}"""));

        (await BillAsync(replica, issuer.Bearer("""{"scope": "nm.billing", "roles": ["billing"]}""")))
            .Should().Be("403 scopeRequired");
        new[] { await BillAs("a"), await BillAs("b"), await BillAs("a") }.Should().Equal("200", "200", "429 rateLimited");
    }

    [Fact]
    public async Task While_the_provider_is_down_tokens_are_refused_and_keys_still_bill()
    {
        await using LocalWebServer down = await LocalWebServer.StartAsync(context =>
        {
            context.Response.StatusCode = StatusCodes.Status500InternalServerError;
            return Task.CompletedTask;
        });
        await using var replica = new Replica(
            [_catalog.Setting, $"Access:Jwt:Authority={down.Address}", "Access:Jwt:Audience=netmetering", .. KeyedService.Keys]);

        (await BillAsync(replica, issuer.Bearer(Billing))).Should().Be("401 invalidToken");
        (await BillAsync(replica, KeyedService.Bearer("billing"))).Should().Be("200");
        await Wait.UntilAsync(() => replica.Log.Contains("provider's keys cannot be read", StringComparison.Ordinal));
    }

    private static Task<string> BillAsync(Replica replica, params string[] headers) =>
        replica.Client.VerdictAsync("/v1/bills", SmallCatalog.June, headers);
}
