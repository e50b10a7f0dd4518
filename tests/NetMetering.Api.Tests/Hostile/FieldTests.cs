using System.Net;
using System.Text.Json;
using System.Text.Json.Nodes;
using Google.Protobuf;
using Grpc.Core;

namespace NetMetering.Api.Tests.Hostile;

/// <summary>Puts wrong types, nulls and extremes into every field of requests that are otherwise answered.</summary>
public class FieldTests
{
    private const int ShortRequestLength = 3_000;
    private const int ValuesForEachSent = 12;

    private static readonly string[] Values =
    [
        "null", "true", "[]", "{}", "[null]", "[{}]", "[[0]]", "[-1, 1e9]", "[\"9999-12-31\"]", """{"\ud800": 1}""",
        "0", "-0.0", "-1", "0.001", "366", "1e6", "1e9", "1e12", "-1e12", "2147483647", "-2147483648", "1e-28", "1e400",
        "999999999.9999999999999999999", "79228162514264337593543950335", "-79228162514264337593543950335",
        "\"\"", "\"NaN\"", "\"\\u0000\\r\\n\"", "\"\\ud800\"", $"\"x{string.Concat(Enumerable.Repeat("😀", 300))}\"",
        "\"24:00\"", "\"0001-01-01\"", "\"1900-01-01\"", "\"2199-12-31\"", "\"9999-12-31\"", "\"2025-02-29\"",
        "\"0001-01-01T00:00:00+14:00\"", "\"1900-01-01T00:00:00+14:00\"", "\"9999-12-31T23:59:59-00:00\"",
    ];

    public static TheoryData<string> Operations => Call.Names;

    [Theory]
    [MemberData(nameof(Operations))]
    public async Task Any_value_in_any_field_is_answered_or_refused_in_its_place(string operation)
    {
        List<string> findings = [];
        var random = new Random(Fuzz.Seed);
        List<(Call Call, Place Place)> places = await PlacesAsync(operation);
        foreach ((Call call, Place place) in places)
        {
            (string before, string after) = place.Around(call.Body);
            foreach (string value in ValuesFor(place))
            {
                // Bills get every value. The other operations share most fields with them, so the host gets a sample.
                string body = before + value + after;
                Verdicts? verdicts = Fuzz.Scale > 1 || random.Next(ValuesForEachSent) == 0
                    ? await Verdicts.OfHostAsync(call, body).WaitAsync(Wait.Deadline)
                    : operation == "ComputeBill" ? Verdicts.OfBill(call, body) : null;
                if (verdicts is not null && FindingOf(verdicts, place, value) is { } finding)
                {
                    findings.Add($"{place.Pointer} = {Fuzz.Short(value)}: {finding}: {Fuzz.Short(body)}");
                }
            }
        }

        findings.ShouldBeNone();
        IEnumerable<string> untried = Place.FieldsOf(places[0].Call.Method.InputType).Select(field => field.FullName)
            .Except(places.Select(tried => tried.Place.Kind))
            .Where(name => !name.EndsWith("Request.id", StringComparison.Ordinal));
        string.Join(", ", untried).Should().BeEmpty("a new object needs an example, or a place in full-bills.json");
    }

    [Fact]
    public async Task The_full_requests_are_answered_alike_on_both_transports()
    {
        foreach (Call call in FullRequests.All)
        {
            string body = call.Body.ToJsonString();
            Reply rest = await EveryProgram.PostAsync(call.Route, body);
            IMessage? answer = (await call.SendAsync(call.MessageOf(body)!)).Answer;

            rest.Status.Should().Be(HttpStatusCode.OK, $"{call.Route} gave {rest.Text}");
            answer.Should().Be(Rpc.Messages.From(answer!.Descriptor, rest.Json));
        }
    }

    [Theory]
    [InlineData("ComputeBill")]
    [InlineData("ComputeSettlement")]
    public async Task In_a_batch_a_bad_item_gets_the_verdict_that_it_gets_alone(string operation)
    {
        var random = new Random(Fuzz.Seed);
        List<(Call Call, Place Place)> places = await PlacesAsync(operation);
        Call call = places[0].Call;
        string[] items = [..
            from tried in places
            let text = tried.Place.Around(tried.Call.Body)
            from value in random.GetItems(Values, 2)
            select text.Before + value + text.After];
        IMessage[] messages = [.. items.Select(call.MessageOf).OfType<IMessage>()];

        string[] lines = (await EveryProgram.PostAsync($"{call.Route}/batch", string.Join('\n', items))).Text.Split('\n')[..^1];
        List<bool> streamed = await StreamAsync(messages);

        (lines.Length, streamed.Count).Should().Be((items.Length, messages.Length));
        foreach ((string item, string line) in items.Zip(lines))
        {
            JsonNode answer = JsonNode.Parse(line)!;
            Reply alone = await EveryProgram.PostAsync(call.Route, item);
            JsonNode.DeepEquals(answer["error"] ?? answer, alone.Json).Should().BeTrue(line);
        }

        foreach ((IMessage message, bool isAnswered) in messages.Zip(streamed))
        {
            (await call.SendAsync(message)).Status
                .Should().Be(isAnswered ? StatusCode.OK : StatusCode.InvalidArgument);
        }
    }

    /// <summary>Whether each item was answered.</summary>
    private static async Task<List<bool>> StreamAsync(IMessage[] items)
    {
        var client = new V1.BillingService.BillingServiceClient(EveryProgram.Channel);
        if (items[0] is V1.ComputeBillRequest)
        {
            using var bills = client.ComputeBillBatch();
            await bills.RequestStream.WriteAsync(new() { Items = { items.Cast<V1.ComputeBillRequest>() } });
            await bills.RequestStream.CompleteAsync();
            return await bills.ResponseStream.ReadAllAsync().SelectMany(part => part.Results)
                .Select(one => one.Error is null).ToListAsync();
        }

        using var runs = client.ComputeSettlementBatch();
        await runs.RequestStream.WriteAsync(new() { Items = { items.Cast<V1.ComputeSettlementRequest>() } });
        await runs.RequestStream.CompleteAsync();
        return await runs.ResponseStream.ReadAllAsync().SelectMany(part => part.Results)
            .Select(one => one.Error is null).ToListAsync();
    }

    /// <summary>
    /// Each kind of place, in the shortest answered request that has it, or in a long run in several. A request that gives the
    /// field is preferred: elsewhere a value may be refused for its neighbours, and never reach the arithmetic.
    /// </summary>
    private static async Task<List<(Call, Place)>> PlacesAsync(string operation)
    {
        IEnumerable<Call> made = Enumerable.Range(0, 30)
            .Select(seed => new ExtremeRequests(new Random(seed), EveryProgram.Snapshot).For(operation));
        List<(Call, Place)> places = [];
        Dictionary<string, int> tried = [];
        Dictionary<Call, bool> isAnswered = [];
        foreach ((Call call, Place place) in
            from call in Call.Known.Where(known => known.Operation == operation).Concat(made)
            let length = call.Body.ToJsonString().Length
            from place in Place.In(call)
            orderby !place.IsGiven || length > ShortRequestLength, length
            select (call, place))
        {
            int times = tried.GetValueOrDefault(place.Kind);
            if (times < Math.Min(Fuzz.Scale, 5) && await IsAnsweredAsync(call))
            {
                tried[place.Kind] = times + 1;
                places.Add((call, place));
            }
        }

        return places;

        async Task<bool> IsAnsweredAsync(Call call) => isAnswered.TryGetValue(call, out bool known) ? known
            : isAnswered[call] = (await EveryProgram.PostAsync(call.Route, call.Body.ToJsonString())).Status == HttpStatusCode.OK;
    }

    /// <summary>Values of a JSON type that the place cannot hold are refused alike, so a short run tries one of each.</summary>
    private static IEnumerable<string> ValuesFor(Place place) => Values.GroupBy(KindOf)
        .SelectMany(kind => place.Takes(kind.Key) || Fuzz.Scale > 1 ? kind : kind.TakeLast(1));

    private static JsonValueKind KindOf(string value) => JsonElement.Parse(value).ValueKind;

    private static string? FindingOf(Verdicts verdicts, Place place, string value)
    {
        (HttpStatusCode rest, string[] faults, StatusCode? rpc) = verdicts;
        if (rest is not (HttpStatusCode.OK or HttpStatusCode.BadRequest or HttpStatusCode.RequestEntityTooLarge))
        {
            return $"REST gave {rest}";
        }

        if (!place.Takes(KindOf(value)) && !faults.Any(fault => fault.StartsWith($"{place.Pointer} ", StringComparison.Ordinal)))
        {
            return $"the wrong type is not pointed at in [{string.Join(", ", faults)}]";
        }

        // Protobuf cannot tell an empty list or text from none, nor a number from text, and has no null to refuse.
        bool mayDiffer = value is "[]" or "\"\"" or "null" || faults.Contains($"{place.Pointer} wrongType")
            || (value is "{}" or "[{}]" && place.NeedsOnlyLists);
        bool agrees = (rpc == StatusCode.OK) == (faults.Length == 0);
        return rpc is null || (rpc is StatusCode.OK or StatusCode.InvalidArgument && (agrees || mayDiffer))
            ? null
            : $"gRPC gave {rpc} and REST [{string.Join(", ", faults)}]";
    }
}
