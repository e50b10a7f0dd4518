using System.Collections.Concurrent;
using System.Diagnostics;
using System.Net;
using System.Net.Sockets;

namespace NetMetering.LoadTests;

/// <summary>A program that the run starts, with everything that it prints. Disposing kills it.</summary>
internal sealed class Child : IDisposable
{
    private static readonly ConcurrentDictionary<Child, bool> Running = [];

    private readonly ConcurrentQueue<string?> _lines = new();
    private readonly Process _process;

    public Child(string program, params string[] arguments)
        : this(new ProcessStartInfo(program, arguments))
    {
    }

    public Child(ProcessStartInfo start)
    {
        start.RedirectStandardOutput = start.RedirectStandardError = true;
        _process = Process.Start(start)!;
        _process.OutputDataReceived += (_, line) => _lines.Enqueue(line.Data);
        _process.ErrorDataReceived += (_, line) => _lines.Enqueue(line.Data);
        _process.BeginOutputReadLine();
        _process.BeginErrorReadLine();
        Running[this] = true;
    }

    /// <summary>The most resident memory that it has had.</summary>
    public long PeakBytes
    {
        get
        {
            _process.Refresh();
            return _process.PeakWorkingSet64;
        }
    }

    public static bool IsInstalled(string program) => (Environment.GetEnvironmentVariable("PATH") ?? "")
        .Split(Path.PathSeparator).Any(folder => File.Exists(Path.Combine(folder, program)));

    public static int FreePort()
    {
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        return ((IPEndPoint)listener.LocalEndpoint).Port;
    }

    public static void KillAll() => Running.Keys.ToList().ForEach(child => child.Kill());

    public async Task ListensAsync(int port)
    {
        for (int attempt = 0; attempt < 600 && !_process.HasExited; attempt++)
        {
            try
            {
                using var client = new TcpClient();
                await client.ConnectAsync(IPAddress.Loopback, port);
                return;
            }
            catch (SocketException)
            {
                await Task.Delay(100);
            }
        }

        Kill();
        throw new InvalidOperationException($"{_process.StartInfo.FileName} did not listen:\n{string.Join('\n', _lines)}");
    }

    /// <summary>
    /// Waits until it uses no more processor time. After a first load, that is when it has compiled its hot code.
    /// </summary>
    public async Task IdlesAsync()
    {
        TimeSpan look = TimeSpan.FromMilliseconds(200), before;
        int looks = 0;
        do
        {
            before = _process.TotalProcessorTime;
            await Task.Delay(look);
            _process.Refresh();
        }
        while (_process.TotalProcessorTime - before > look / 4 && ++looks < 100);
    }

    public async Task<string> OutputAsync()
    {
        await _process.WaitForExitAsync().WaitAsync(TimeSpan.FromMinutes(2));
        return string.Join('\n', _lines);
    }

    public void Kill()
    {
        _process.Kill(entireProcessTree: true);
        _process.WaitForExit();
    }

    public void Dispose()
    {
        Kill();
        Running.TryRemove(this, out _);
        _process.Dispose();
    }
}
