namespace NetMetering.Api.Tests.Health;

public class ShutdownTests
{
    [Fact]
    public async Task An_idle_service_ends_cleanly_on_SIGTERM()
    {
        using ServiceProcess service = await ServiceProcess.StartAsync();
        (await service.Client.GetStringAsync("/health/live")).Should().Contain("healthy");

        (await service.TerminateAsync()).Should().Be(0);
    }
}
