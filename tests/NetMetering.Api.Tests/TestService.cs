using System.Net;
using System.Text;
using System.Text.Json.Nodes;
using Microsoft.AspNetCore.Mvc.Testing;

namespace NetMetering.Api.Tests;

/// <summary>The real host in memory, with the shipped catalog and default settings, shared by all tests.</summary>
internal static class TestService
{
    public static WebApplicationFactory<Program> Host { get; } = new();

    public static HttpClient Client { get; } = Host.CreateClient();

    public static Task<Reply> PostAsync(string route, JsonNode request) => PostAsync(route, request.ToJsonString());

    public static Task<Reply> PostAsync(string route, string json) => PostAsync(route, Encoding.UTF8.GetBytes(json));

    public static async Task<Reply> PostAsync(string route, byte[] body, string contentType = "application/json")
    {
        using var content = new ByteArrayContent(body) { Headers = { ContentType = new(contentType) } };
        return await Reply.OfAsync(await Client.PostAsync(route, content));
    }

    public static async Task<Reply> GetAsync(string route) => await Reply.OfAsync(await Client.GetAsync(route));
}

internal sealed record Reply(HttpStatusCode Status, string? ContentType, string Text)
{
    public JsonNode Json => JsonNode.Parse(Text)!;

    /// <summary>"200", or the status and the first fault's code.</summary>
    public string Verdict => Status == HttpStatusCode.OK ? "200" : $"{(int)Status} {Json["errors"]![0]!["code"]}";

    /// <summary>Each fault as "pointer code".</summary>
    public IEnumerable<string> Faults => Json["errors"]!.AsArray().Select(fault => $"{fault!["pointer"]} {fault["code"]}");

    public static async Task<Reply> OfAsync(HttpResponseMessage response)
    {
        using (response)
        {
            return new Reply(
                response.StatusCode, response.Content.Headers.ContentType?.MediaType, await response.Content.ReadAsStringAsync());
        }
    }
}
