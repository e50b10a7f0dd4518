using System.Net;
using System.Text;
using NetMetering.Serialization.Output;

namespace NetMetering.LoadTests;

/// <summary>One attempt, numbered from 0, and whether its answer was right. NBomber could host it as a scenario's step.</summary>
internal delegate Task<bool> Scenario(long number);

/// <summary>Sends prepared bytes over HTTP/1.1, or over HTTP/2 as gRPC, and compares the answer's.</summary>
internal sealed class Caller(Uri address, bool isGrpc, int connections = 64) : IDisposable
{
    private static readonly Call[] Health = [new([], """{"status":"healthy"}"""u8.ToArray())];

    private readonly HttpMessageInvoker _http = new(new SocketsHttpHandler
    {
        UseProxy = false,
        UseCookies = false,
        AllowAutoRedirect = false,
        ActivityHeadersPropagator = null,
        MaxConnectionsPerServer = connections,
        InitialHttp2StreamWindowSize = 1 << 20,
    });

    public Scenario Liveness => Of("/health/live", Health);

    public Scenario Of(string path, IReadOnlyList<Call> calls)
    {
        var uri = new Uri(address, path);
        return async number =>
        {
            Call call = calls[(int)(number % calls.Count)];
            try
            {
                using HttpResponseMessage response =
                    await SendAsync(uri, call.Request.Length == 0 ? null : new ByteArrayContent(call.Request));
                Stream body = await response.Content.ReadAsStreamAsync();
                using var answer = new PooledBuffer(call.Answer.Length + 1);
                while (await body.ReadAsync(answer.GetMemory()) is > 0 and var count)
                {
                    answer.Advance(count);
                }

                return Succeeded(response) && answer.Written.Span.SequenceEqual(call.Answer);
            }
            catch (Exception error) when (error is HttpRequestException or IOException)
            {
                return false;
            }
        };
    }

    /// <summary>Sends each request once. A refusal is an error, as it would be much quicker than a bill.</summary>
    public async Task<Call[]> WithItsAnswersAsync(string path, Call[] calls)
    {
        List<Call> answered = [];
        foreach (Call call in calls)
        {
            using HttpResponseMessage response = await SendAsync(new Uri(address, path), new ByteArrayContent(call.Request));
            byte[] answer = await response.Content.ReadAsByteArrayAsync();
            answered.Add(Succeeded(response)
                ? call with { Answer = answer }
                : throw new InvalidOperationException(
                    $"{path} refused a request:\n{response}\n{Encoding.UTF8.GetString(answer)}"));
        }

        return [.. answered];
    }

    public Task<HttpResponseMessage> SendAsync(Uri uri, HttpContent? content, CancellationToken cancel = default)
    {
        content?.Headers.TryAddWithoutValidation("Content-Type", isGrpc ? "application/grpc" : "application/json");
        return _http.SendAsync(
            new HttpRequestMessage(content is null ? HttpMethod.Get : HttpMethod.Post, uri)
            {
                Content = content,
                Version = isGrpc ? HttpVersion.Version20 : HttpVersion.Version11,
                VersionPolicy = HttpVersionPolicy.RequestVersionExact,
            },
            cancel);
    }

    /// <summary>Once the body has been read, as gRPC's status follows it.</summary>
    public bool Succeeded(HttpResponseMessage response) => response.StatusCode == HttpStatusCode.OK
        && (!isGrpc || (response.TrailingHeaders.TryGetValues("grpc-status", out var status) && status.Single() == "0"));

    public void Dispose() => _http.Dispose();
}
