using System.Collections.Concurrent;
using System.Net;
using System.Net.Sockets;
using System.Text;

namespace NetMetering.Api.Tests.Health;

public sealed class ShutdownTests : IDisposable
{
    private readonly SmallCatalog _catalog = new();

    public void Dispose() => _catalog.Dispose();

    [Fact]
    public async Task Under_load_SIGTERM_finishes_open_requests_gives_no_wrong_answer_and_leaves_no_file()
    {
        string temporary = Directory.CreateDirectory(_catalog.Beside("tmp")).FullName;
        using ServiceProcess service = await StartAsync("Shutdown:GraceSeconds=600", $"TMPDIR={temporary}");
        using TcpClient bill = await BeginAsync(service, "/v1/bills"), batch = await BeginAsync(service, "/v1/bills/batch");
        ConcurrentQueue<string> amounts = new();
        var load = Task.WhenAll(Enumerable.Range(0, 8).Select(_ => BillUntilRefusedAsync(service.Client, amounts)));
        await Wait.UntilAsync(() => amounts.Count > 200);

        service.Signal("TERM");
        await load.WaitAsync(Wait.Deadline);

        service.HasExited.Should().BeFalse("two requests are still open");
        foreach (NetworkStream open in new[] { bill.GetStream(), batch.GetStream() })
        {
            await open.WriteAsync(Encoding.UTF8.GetBytes(SmallCatalog.June));
            string answer = await new StreamReader(open).ReadToEndAsync().WaitAsync(Wait.Deadline);
            answer.Should().StartWith("HTTP/1.1 200").And.Contain("\"amountDue\":24.00");
        }

        (await service.ExitCodeAsync()).Should().Be(0);
        amounts.Should().OnlyContain(amount => amount == "24.00");
        service.Output.Should().NotContainAny("fail:", "crit:");
        Directory.GetFiles(temporary, "*", SearchOption.AllDirectories).Should().BeEmpty();
    }

    [Fact]
    public async Task While_it_drains_a_replica_is_not_ready_and_still_bills()
    {
        using ServiceProcess service = await StartAsync("Shutdown:DrainSeconds=600");
        (await service.Client.AskAsync("/health/ready")).Status.Should().Be(HttpStatusCode.OK);

        service.Signal("TERM");

        await Wait.UntilAsync(async () =>
            (await service.Client.AskAsync("/health/ready")).Status == HttpStatusCode.ServiceUnavailable);
        (await service.Client.AskAsync("/health/live")).Status.Should().Be(HttpStatusCode.OK);
        (await service.Client.BillAsync()).Should().Be("24.00");
    }

    private static async Task BillUntilRefusedAsync(HttpClient client, ConcurrentQueue<string> amounts)
    {
        try
        {
            while (true)
            {
                amounts.Enqueue(await client.BillAsync());
            }
        }
        catch (HttpRequestException error) when (error.InnerException is SocketException or IOException)
        {
            // The port has closed, which a caller can tell from an answer.
        }
    }

    /// <summary>Leaves a request open inside its route. The leading spaces keep it above the server's least data rate.</summary>
    internal static async Task<TcpClient> BeginAsync(ServiceProcess service, string route)
    {
        string spaces = new(' ', 1 << 18);
        var client = new TcpClient(service.Rest.Host, service.Rest.Port);
        NetworkStream stream = client.GetStream();
        await stream.WriteAsync(Encoding.UTF8.GetBytes($"POST {route} HTTP/1.1\r\nHost: localhost\r\nExpect: 100-continue\r\n"
            + $"Content-Length: {spaces.Length + SmallCatalog.June.Length}\r\n\r\n"));
        byte[] interim = new byte["HTTP/1.1 100 Continue\r\n\r\n".Length];
        await stream.ReadExactlyAsync(interim).AsTask().WaitAsync(Wait.Deadline);
        await stream.WriteAsync(Encoding.UTF8.GetBytes(spaces));
        return client;
    }

    private Task<ServiceProcess> StartAsync(params string[] settings) =>
        ServiceProcess.StartAsync([_catalog.Setting, .. Replica.Quick, .. settings]);
}
