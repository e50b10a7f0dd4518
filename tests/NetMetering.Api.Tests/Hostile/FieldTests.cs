using System.Net;
using System.Text.Json;
using System.Text.Json.Nodes;
using Google.Protobuf;
using Grpc.Core;
using NetMetering.Api.Tests.Rpc;

namespace NetMetering.Api.Tests.Hostile;

/// <summary>Puts wrong types, nulls and extremes into every field of requests that are otherwise answered.</summary>
public class FieldTests
{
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

            // Bills share most fields with the other operations, so a short run gives those a sample of the values.
            foreach (string value in Values.Where(_ => operation == "ComputeBill" || Fuzz.Scale > 1 || random.Next(12) == 0))
            {
                if (await FindingAsync(call, place, value, before + value + after).WaitAsync(Wait.Deadline) is { } finding)
                {
                    findings.Add($"{place.Pointer} = {Fuzz.Short(value)}: {finding}: {Fuzz.Short(before + value + after)}");
                }
            }
        }

        findings.ShouldBeNone();
        Place.FieldsOf(places[0].Call.Method.InputType).Select(field => field.FullName)
            .Except(places.Select(tried => tried.Place.Kind))
            .Where(name => !name.EndsWith("Request.id", StringComparison.Ordinal))
            .Should().BeEmpty("every field of the contract is to be tried");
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

        string[] lines = (await TestService.PostAsync($"{call.Route}/batch", string.Join('\n', items))).Text.Split('\n')[..^1];
        List<bool> streamed = await StreamAsync(messages);

        (lines.Length, streamed.Count).Should().Be((items.Length, messages.Length));
        foreach ((string item, string line) in items.Zip(lines))
        {
            JsonNode answer = JsonNode.Parse(line)!;
            Reply alone = await TestService.PostAsync(call.Route, item);
            JsonNode.DeepEquals(answer["error"] ?? answer, alone.Json).Should().BeTrue(line);
        }

        foreach ((IMessage message, bool isAnswered) in messages.Zip(streamed))
        {
            (await RpcClient.CallAsync(call.Method, message)).Status
                .Should().Be(isAnswered ? StatusCode.OK : StatusCode.InvalidArgument);
        }
    }

    /// <summary>Whether each item was answered.</summary>
    private static async Task<List<bool>> StreamAsync(IMessage[] items)
    {
        var client = new V1.BillingService.BillingServiceClient(RpcClient.Channel);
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

    /// <summary>Each kind of place, in the shortest answered request that has it, or in a long run in several.</summary>
    private static async Task<List<(Call, Place)>> PlacesAsync(string operation)
    {
        IEnumerable<Call> made = Enumerable.Range(0, 30)
            .Select(seed => new ExtremeRequests(new Random(seed), ShippedCatalog.Snapshot).For(operation));
        List<(Call, Place)> places = [];
        Dictionary<string, int> tried = [];
        foreach (Call call in Call.Known.Where(known => known.Operation == operation).Concat(made)
            .OrderBy(call => call.Body.ToJsonString().Length))
        {
            Place[] fresh = [.. Place.In(call).Where(place => tried.GetValueOrDefault(place.Kind) < Math.Min(Fuzz.Scale, 5))];
            if (fresh.Length > 0 && (await TestService.PostAsync(call.Route, call.Body)).Status == HttpStatusCode.OK)
            {
                Array.ForEach(fresh, place => tried[place.Kind] = tried.GetValueOrDefault(place.Kind) + 1);
                places.AddRange(fresh.Select(place => (call, place)));
            }
        }

        return places;
    }

    private static async Task<string?> FindingAsync(Call call, Place place, string value, string body)
    {
        Reply rest = await TestService.PostAsync(call.Route, body);
        if (rest.Status is not (HttpStatusCode.OK or HttpStatusCode.BadRequest or HttpStatusCode.RequestEntityTooLarge))
        {
            return $"REST gave {rest.Status}";
        }

        string[] faults = rest.Status == HttpStatusCode.OK ? [] : [.. rest.Faults];
        if (!place.Takes(JsonElement.Parse(value).ValueKind)
            && !faults.Any(fault => fault.StartsWith($"{place.Pointer} ", StringComparison.Ordinal)))
        {
            return $"the wrong type is not pointed at in [{string.Join(", ", faults)}]";
        }

        if (call.MessageOf(body) is not { } message)
        {
            return null;
        }

        // Protobuf cannot tell an empty list or text from none, nor a number from text, and has no null to refuse.
        StatusCode rpc = (await RpcClient.CallAsync(call.Method, message)).Status;
        bool mayDiffer = value is "[]" or "\"\"" or "null" || faults.Contains($"{place.Pointer} wrongType")
            || (value is "{}" or "[{}]" && place.NeedsOnlyLists);
        bool agrees = (rpc == StatusCode.OK) == (faults.Length == 0);
        return rpc is StatusCode.OK or StatusCode.InvalidArgument && (agrees || mayDiffer)
            ? null
            : $"gRPC gave {rpc} and REST [{string.Join(", ", faults)}]";
    }
}
