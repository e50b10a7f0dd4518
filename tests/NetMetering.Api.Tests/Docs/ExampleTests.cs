using System.Net;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace NetMetering.Api.Tests.Docs;

/// <summary>
/// Runs each curl block of the docs. A json block that follows under the same heading is a part of the answer: an object may
/// leave fields out, and a list shows its first items.
/// </summary>
public partial class ExampleTests
{
    public static TheoryData<string> Examples =>
        [.. from page in Page.All from block in page.Blocks where Command.IsMatch(block.Text) select $"{page.Name}:{block.Line}"];

    [GeneratedRegex(@"^\W*curl ", RegexOptions.Multiline)]
    private static partial Regex Command { get; }

    [Theory]
    [MemberData(nameof(Examples))]
    public async Task An_example_gets_the_answer_that_its_page_shows(string place)
    {
        var page = Page.Named(place.Split(':')[0]);
        Block[] blocks = [.. page.Blocks.SkipWhile(block => $"{page.Name}:{block.Line}" != place).Take(2)];
        JsonNode? shown = blocks is [var command, { Language: "json" } next] && next.Section == command.Section
            ? JsonNode.Parse(next.Text)
            : null;

        using HttpRequestMessage request = Curl.Parse(blocks[0].Text);
        Reply reply = await Reply.OfAsync(await TestService.Client.SendAsync(request));

        if (shown is not JsonObject fields || !fields.ContainsKey("errors"))
        {
            reply.Status.Should().Be(HttpStatusCode.OK, reply.Text);
        }

        if (reply.ContentType == "application/x-ndjson" && shown is null)
        {
            reply.Text.Should().NotBeEmpty().And.NotContain("\"error\":");
        }

        if (shown is not null)
        {
            Differences(shown, JsonNode.Parse(reply.Text.Split('\n')[0]), "").Should().BeEmpty();
        }
    }

    [Theory]
    [InlineData("""{"a": [1.50], "b": {}}""")]
    [InlineData("""{"a": [1.5, 3]}""", "/a/1")]
    [InlineData("""{"a": [1.5, 2, 2], "c": 1}""", "/a/2", "/c")]
    [InlineData("""{"b": {"d": "X"}, "a": {}}""", "/b/d", "/a")]
    public void A_shown_answer_may_leave_things_out_and_never_differ(string shown, params string[] places) =>
        Differences(JsonNode.Parse(shown), JsonNode.Parse("""{"a": [1.5, 2], "b": {"d": "x"}}"""), "")
            .Select(difference => difference.Split(' ')[0]).Should().Equal(places);

    [Theory]
    [InlineData("curl http://127.0.0.1:5080/v1/programs?a=1&b=2")]
    [InlineData("curl http://127.0.0.1:5080/v1/programs | jq")]
    [InlineData("curl http://127.0.0.1:5080/v1/bills\n  -d '{}'")]
    [InlineData("curl http://127.0.0.1:5080/v1/bills -d '{\"name\": \"it's\"}'")]
    [InlineData("curl http://127.0.0.1:5081/v1/programs")]
    public void A_command_that_would_not_run_as_written_fails(string command) =>
        Assert.Throws<FormatException>(() => Curl.Parse(command));

    private static IEnumerable<string> Differences(JsonNode? shown, JsonNode? real, string place) => (shown, real) switch
    {
        (JsonObject part, JsonObject whole) =>
            part.SelectMany(field => Differences(field.Value, whole[field.Key], $"{place}/{field.Key}")),
        (JsonArray part, JsonArray whole) =>
            part.SelectMany((item, index) => Differences(item, whole.ElementAtOrDefault(index), $"{place}/{index}")),
        _ when JsonNode.DeepEquals(shown, real) => [],
        _ => [$"{place} is shown as {shown?.ToJsonString()} but is {real?.ToJsonString() ?? "absent"}"],
    };
}
