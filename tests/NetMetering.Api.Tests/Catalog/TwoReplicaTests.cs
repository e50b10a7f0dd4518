namespace NetMetering.Api.Tests.Catalog;

public class TwoReplicaTests
{
    [RedisFact]
    public async Task Two_processes_follow_an_edit_and_outlive_Redis()
    {
        using var catalog = new SmallCatalog();
        using RedisServer redis = await RedisServer.StartAsync();
        string[] settings = [catalog.Setting, redis.Setting, "Catalog:PollSeconds=0.25", "Catalog:SettleSeconds=0.1"];
        using ServiceProcess first = await ServiceProcess.StartAsync(settings);
        using ServiceProcess second = await ServiceProcess.StartAsync(settings);
        HttpClient[] both = [first.Client, second.Client];
        foreach (HttpClient replica in both)
        {
            await replica.UntilHealthIsAsync("redis", "healthy");
            (await replica.BillAsync()).Should().Be("24.00");
        }

        catalog.SetJuneRate("0.05");
        await Task.WhenAll(both.Select(replica => replica.UntilBillIsAsync("20.00")));
        await redis.UntilItHoldsAsync(catalog.Version);

        redis.Kill();
        foreach (HttpClient replica in both)
        {
            (await replica.BillAsync()).Should().Be("20.00");
            await replica.UntilHealthIsAsync("redis", "degraded");
            (await replica.BillAsync()).Should().Be("20.00");
        }

        catalog.SetJuneRate("0.07");
        await Task.WhenAll(both.Select(replica => replica.UntilBillIsAsync("16.00")));
        (await first.Client.AskAsync("/v1/bills", SmallCatalog.June))
            .Should().Be(await second.Client.AskAsync("/v1/bills", SmallCatalog.June));
        (await Task.WhenAll(first.TerminateAsync(), second.TerminateAsync())).Should().Equal(0, 0);
    }
}
