using System.Net;

namespace NetMetering.Api.Tests;

/// <summary>What the operations tests ask of a service, in memory or in a process.</summary>
internal static class Caller
{
    /// <summary>A POST when there is a body, and otherwise a GET. Headers are "Name: value".</summary>
    public static async Task<HttpResponseMessage> CallAsync(
        this HttpClient client, string route, string? body = null, params string[] headers)
    {
        using var request = new HttpRequestMessage(body is null ? HttpMethod.Get : HttpMethod.Post, route);
        request.Content = body is null ? null : new StringContent(body, null, "application/json");
        foreach (string[] header in headers.Select(header => header.Split(": ", 2)))
        {
            request.Headers.TryAddWithoutValidation(header[0], header[1]);
        }

        return await client.SendAsync(request);
    }

    public static async Task<Reply> AskAsync(
        this HttpClient client, string route, string? body = null, params string[] headers) =>
        await Reply.OfAsync(await client.CallAsync(route, body, headers));

    public static async Task<string> VerdictAsync(
        this HttpClient client, string route, string? body, params string[] headers) =>
        (await client.AskAsync(route, body, headers)).Verdict;

    /// <summary>The amount due on the small catalog's bill, or the first fault's code.</summary>
    public static async Task<string> BillAsync(this HttpClient client, string request = SmallCatalog.June)
    {
        Reply reply = await client.AskAsync("/v1/bills", request);
        return $"{reply.Json["amountDue"] ?? reply.Json["errors"]![0]!["code"]}";
    }

    public static Task UntilBillIsAsync(this HttpClient client, string amountDue, string request = SmallCatalog.June) =>
        Wait.UntilAsync(async () => await client.BillAsync(request) == amountDue, $"the bill is {amountDue}");

    public static async Task<string> VersionAsync(this HttpClient client) =>
        $"{(await client.AskAsync("/health/ready")).Json["catalogVersion"]}";

    /// <summary>Waits for a check's status and words in its detail. The replica must stay ready all the while.</summary>
    public static Task UntilHealthIsAsync(
        this HttpClient client, string check, string status, string detail = "") => Wait.UntilAsync(
        async () =>
        {
            Reply health = await client.AskAsync("/health/ready");
            health.Status.Should().Be(HttpStatusCode.OK);
            return $"{health.Json["checks"]![check]!["status"]}" == status
                && $"{health.Json["checks"]![check]!["detail"]}".Contains(detail, StringComparison.Ordinal);
        },
        $"{check} is {status} {detail}");
}
