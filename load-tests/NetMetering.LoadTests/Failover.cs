using HdrHistogram;

namespace NetMetering.LoadTests;

/// <summary>
/// Two replicas on one Redis behind nginx. One is killed in mid-load, and a client that retries must lose nothing.
/// </summary>
internal static class Failover
{
    private const int Attempts = 5;

    public static async Task MeasureAsync(Run run)
    {
        if (!Child.IsInstalled("nginx") || !Child.IsInstalled("redis-server"))
        {
            run.Skipped.Add("The failover needs nginx and redis-server.");
            return;
        }

        using var folder = new Scratch();
        int redisPort = Child.FreePort(), port = Child.FreePort();
        using var redis =
            new Child("redis-server", "--bind", "127.0.0.1", "--port", $"{redisPort}", "--save", "", "--dir", folder.Folder);
        await redis.ListensAsync(redisPort);
        string setting = $"--ConnectionStrings:Redis=127.0.0.1:{redisPort}";
        using Service first = await Service.StartAsync(setting), second = await Service.StartAsync(setting);
        using var nginx = new Child(
            "nginx", "-p", folder.Folder, "-e", "/dev/null", "-c", folder.Write("nginx.conf", Proxy(port, first, second)));
        await nginx.ListensAsync(port);

        using var caller = new Caller(new Uri($"http://127.0.0.1:{port}"), isGrpc: false);
        Scenario once = caller.Of("/v1/bills", run.Work.JsonBills);
        run.Show("Failover: warming up");
        (_, long early) = await Pace.FlatOutAsync(once, 16, 3 * run.Stretch);

        run.Show("Failover: killing one of two replicas in mid-load");
        (double rate, long retries) = (run.IsQuick ? 200 : 1000, 0);
        Task<(HistogramBase, long)> load = Pace.AtRateAsync(RetryingAsync, rate, 3 * run.Stretch);
        await Task.Delay(run.Stretch);
        first.Process.Kill();
        (HistogramBase latencies, long lost) = await load;
        run.Add(new Result("Bill through nginx, one of two replicas killed", rate, early + lost)
        {
            P50Milliseconds = latencies.GetValueAtPercentile(50) / 1000.0,
            P99Milliseconds = latencies.GetValueAtPercentile(99) / 1000.0,
            Remark = $"a fixed rate; {latencies.TotalCount:N0} bills, {retries:N0} retried, {lost:N0} lost",
        });

        async Task<bool> RetryingAsync(long number)
        {
            for (int attempt = 0; attempt < Attempts; attempt++)
            {
                if (await once(number))
                {
                    return true;
                }

                Interlocked.Increment(ref retries);
                await Task.Delay(10 << attempt);
            }

            return false;
        }
    }

    // nginx does not repeat a POST that a replica may have received, so those are the client's to retry.
    private static string Proxy(int port, Service first, Service second) => $$"""
        daemon off; master_process off; pid nginx.pid;
        events { worker_connections 8192; }
        http {
          access_log off;
          client_body_temp_path body; proxy_temp_path proxy; fastcgi_temp_path fastcgi;
          uwsgi_temp_path uwsgi; scgi_temp_path scgi;
          upstream replicas { server {{first.Rest.Authority}}; server {{second.Rest.Authority}}; keepalive 64; }
          server {
            listen 127.0.0.1:{{port}};
            proxy_http_version 1.1; proxy_set_header Connection ""; proxy_set_header Host $host;
            location / { proxy_pass http://replicas; }
          }
        }
        """;
}
