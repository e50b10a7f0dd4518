using System.Net;
using Microsoft.AspNetCore.TestHost;
using Microsoft.Extensions.DependencyInjection;
using NetMetering.Api.Batches;

namespace NetMetering.Api.Tests.Batches;

public class FullDiskTests
{
    [FullDeviceFact]
    public async Task A_full_disk_refuses_a_long_batch_clearly_and_spares_a_short_one()
    {
        FileStream? spool = null;
        var settings = new BatchSettings(() => spool = new FileStream("/dev/full", FileMode.Open), long.MaxValue, Wait.Deadline);
        await using var host =
            TestService.Host.WithWebHostBuilder(web => web.ConfigureTestServices(services => services.AddSingleton(settings)));

        Reply refused = await PostAsync(20_000), answered = await PostAsync(100);

        (refused.Status, refused.Faults.Single()).Should().Be((HttpStatusCode.InsufficientStorage, " spoolFull"));
        refused.Text.Should().NotContain("/dev");
        spool!.CanWrite.Should().BeFalse("the file is closed");
        answered.Text.Split("\"amountDue\"").Should().HaveCount(101);

        async Task<Reply> PostAsync(int items) => await Reply.OfAsync(await host.CreateClient()
            .PostAsync("/v1/bills/batch", new StringContent(string.Join('\n', Enumerable.Repeat(NdjsonTests.Line(1), items)))));
    }

    private sealed class FullDeviceFactAttribute : FactAttribute
    {
        public FullDeviceFactAttribute() =>
            Skip = File.Exists("/dev/full") ? null : "This system has no device that is always full.";
    }
}
