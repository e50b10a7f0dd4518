namespace NetMetering.Api.Tests.Security;

public sealed class LoopbackTests : IDisposable
{
    private const string Remote = $"{Replica.From}: 192.0.2.7";

    private readonly SmallCatalog _catalog = new();

    public void Dispose() => _catalog.Dispose();

    [Theory]
    [InlineData($"{Replica.From}: 127.0.0.1", "200")]
    [InlineData($"{Replica.From}: ::1", "200")]
    [InlineData($"{Replica.From}: ::ffff:127.0.0.1", "200")]
    [InlineData(Remote, "403 loopbackOnly")]
    [InlineData($"{Replica.From}: 2001:db8::1", "403 loopbackOnly")]
    [InlineData("X-Forwarded-For: 192.0.2.7", "403 loopbackOnly")]
    [InlineData("Forwarded: for=192.0.2.7", "403 loopbackOnly")]
    public async Task Without_keys_only_this_machine_is_served_and_not_through_a_proxy(string header, string verdict)
    {
        await using var replica = new Replica(_catalog.Setting);

        (await replica.Client.VerdictAsync("/v1/bills", SmallCatalog.June, header)).Should().Be(verdict);
        (await replica.Client.VerdictAsync("/v1/programs", null, header)).Should().Be(verdict);
        (await replica.Client.VerdictAsync("/metrics", null, header)).Should().Be(verdict);
        (await replica.Client.VerdictAsync("/health/ready", null, header)).Should().Be("200");
    }

    [Fact]
    public async Task Without_keys_a_caller_is_local_only_under_a_local_or_listed_host_name()
    {
        await using var replica = new Replica(_catalog.Setting, "Access:LocalHosts=billing.example.org");
        Task<string> Under(string host) => replica.Client.VerdictAsync("/v1/bills", SmallCatalog.June, $"Host: {host}");

        foreach (string host in (string[])["localhost:5080", "127.0.0.1:5080", "[::1]:5080", "Billing.Example.org:5080"])
        {
            (await Under(host)).Should().Be("200", host);
        }

        foreach (string host in (string[])["example.org", "localhost.example.org", "127.0.0.1.example.org", "192.0.2.7:5080"])
        {
            (await Under(host)).Should().Be("403 loopbackOnly", host);
        }

        (await replica.Client.VerdictAsync("/v1/bills", SmallCatalog.June, "Host: billing.example.org", Remote))
            .Should().Be("403 loopbackOnly");
    }

    [Fact]
    public async Task A_trusted_proxy_cannot_make_a_caller_local()
    {
        await using var replica = new Replica(_catalog.Setting, "Access:TrustedProxies=192.0.2.0/24");

        (await replica.Client.VerdictAsync("/v1/bills", SmallCatalog.June, Remote, "X-Forwarded-For: 127.0.0.1"))
            .Should().Be("403 loopbackOnly");
    }

    [Theory]
    [InlineData("all", "200", "200")]
    [InlineData("public", "403 loopbackOnly", "200")]
    [InlineData("billing,metrics", "200", "403 loopbackOnly")]
    public async Task The_operator_can_open_scopes_to_anyone(string scopes, string bill, string catalog)
    {
        await using var replica = new Replica(_catalog.Setting, $"Access:Anonymous={scopes}");

        (await replica.Client.VerdictAsync("/v1/bills", SmallCatalog.June, Remote)).Should().Be(bill);
        (await replica.Client.VerdictAsync("/v1/programs", null, Remote)).Should().Be(catalog);
    }
}
