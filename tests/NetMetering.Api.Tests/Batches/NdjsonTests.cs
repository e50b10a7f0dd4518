using System.Net;
using System.Text;
using System.Text.Json.Nodes;

namespace NetMetering.Api.Tests.Batches;

public class NdjsonTests
{
    public static TheoryData<string> WaysToSave =>
        ["crlf", "no final newline", "blank lines", "bom", "joined files", "utf-16", "utf-16be"];

    [Fact]
    public async Task Each_line_is_what_the_single_route_answers_in_order()
    {
        string[] requests = [.. Enumerable.Range(1, 700).Select(Line)];

        using HttpResponseMessage response =
            await TestService.Client.PostAsync("/v1/bills/batch", new StringContent(string.Join('\n', requests)));

        string[] answers = LinesOf(await Reply.OfAsync(response));
        answers.Should().Equal(
            (await Task.WhenAll(requests.Select(line => TestService.PostAsync("/v1/bills", line)))).Select(reply => reply.Text));
        response.Headers.GetValues("Batch-Count").Should().Equal("700");
        response.Headers.GetValues("Catalog-Version").Should().Equal((string)JsonNode.Parse(answers[0])!["catalogVersion"]!);
    }

    [Fact]
    public async Task A_bad_item_fails_alone_with_its_line_and_account()
    {
        string[] requests = [Line(1), Line(2).Replace("importKwh", "importKWh"), "{not json", Line(-4), Line(5)];

        JsonNode[] answers = [.. LinesOf(await TestService.PostAsync("/v1/bills/batch", string.Join('\n', requests)))
            .Select(line => JsonNode.Parse(line)!)];

        answers.Select(answer => $"{answer["line"]}|{answer["accountId"]}|{answer["error"]?["errors"]![0]!["code"]}")
            .Should().Equal("|A-1|", "2|A-2|unknownField", "3||malformedJson", "4|A--4|outOfRange", "|A-5|");
    }

    [Theory]
    [MemberData(nameof(WaysToSave))]
    public async Task A_file_as_people_save_it_gets_the_same_answers(string way)
    {
        string clean = $"{Line(1)}\n{Line(2).Replace("A-2", "Peña")}\n";
        byte[] saved = way switch
        {
            "crlf" => Encoding.UTF8.GetBytes(clean.Replace("\n", "\r\n")),
            "no final newline" => Encoding.UTF8.GetBytes(clean.TrimEnd()),
            "blank lines" => Encoding.UTF8.GetBytes("\uFEFF\r\n" + clean.Replace("\n", "\n \r\n\n")),
            "bom" => Encoding.UTF8.GetBytes("\uFEFF" + clean),
            "joined files" => Encoding.UTF8.GetBytes("\uFEFF" + clean.Replace("\n", "\n\uFEFF")),
            "utf-16" => Encoding.Unicode.GetBytes("\uFEFF" + clean),
            _ => Encoding.BigEndianUnicode.GetBytes("\uFEFF" + clean),
        };

        LinesOf(await TestService.PostAsync("/v1/bills/batch", saved))
            .Should().HaveCount(2).And.Equal(LinesOf(await TestService.PostAsync("/v1/bills/batch", clean)));
    }

    [Fact]
    public async Task An_over_long_line_fails_alone()
    {
        string[] answers =
            LinesOf(await TestService.PostAsync("/v1/bills/batch", $"{Line(1)}\n{new string('x', (32 << 20) + 1)}\n{Line(3)}"));

        answers.Select(line => JsonNode.Parse(line)!).Select(answer => $"{answer["accountId"]}{answer["error"]?["status"]}")
            .Should().Equal("A-1", "413", "A-3");
    }

    [Theory]
    [InlineData("/v1/bills", "computeBill.catalog-tariff")]
    [InlineData("/v1/settlements", "computeSettlement.a-year")]
    public async Task Lines_can_be_left_out_and_nothing_else_changes(string route, string example)
    {
        string request = Example.Named(example).Body.ToJsonString();
        JsonNode whole = (await TestService.PostAsync(route, request)).Json;
        (whole["bills"]?.AsArray().ToList() ?? [whole]).Should().OnlyContain(bill => bill!.AsObject().Remove("lines"));

        Reply brief = await TestService.PostAsync($"{route}/batch?omitLines=true", request);

        brief.Json.ToJsonString().Should().Be(whole.ToJsonString());
    }

    [Fact]
    public async Task A_misspelt_option_is_refused() =>
        (await TestService.PostAsync("/v1/bills/batch?omitLine=true", Line(1))).Faults.Should().Equal("/omitLine unknownField");

    [Fact]
    public async Task An_empty_batch_has_an_empty_answer() =>
        LinesOf(await TestService.PostAsync("/v1/bills/batch", "")).Should().BeEmpty();

    internal static string Line(int number) => Example.Bill(number).ToJsonString();

    private static string[] LinesOf(Reply reply)
    {
        (reply.Status, reply.ContentType).Should().Be((HttpStatusCode.OK, "application/x-ndjson"));
        return reply.Text.Split('\n')[..^1];
    }
}
