using System.Globalization;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using Google.Protobuf;
using NetMetering.Engine;
using NetMetering.Serialization.Json;
using NetMetering.Serialization.Protobuf;

namespace NetMetering.Api.Tests.Hostile;

/// <summary>
/// Damages requests byte by byte. A reader may refuse one but never throw, and what it accepts must mean the same to a
/// library's reader.
/// </summary>
public class ReaderFuzzTests
{
    private static readonly byte[][] JsonScraps = [.. new[]
    {
        "\"", "\\", "\\u0041", "\\ud800", "\\n", ",", ":", "{", "}", "[", "]", "null", "true", " ", "\t", "\0", "é",
        "-", "+", ".", "0", "00", "e5", "E-30", "e999999999999", "9999999999999999999", "/**/",
        "\"id\":\"B\",", "\"state\":null,", new string('[', 40),
    }.Select(Encoding.UTF8.GetBytes), [0xFF], [0xC3], [0xEF, 0xBB, 0xBF]];

    private static readonly byte[][] WireScraps =
    [
        [0], [1], [0x7F], [0x80], [0xFF], [0x0A, 0], [0x08, 0], [0x10, 1], [0x0B], [0x0C], [0x80, 0], [0x3A, 0], [0x22, 1, 0x41],
        [0xFF, 0xFF, 0xFF, 0xFF, 0x07], [.. Enumerable.Repeat((byte)0xFF, 9), 1], [.. Enumerable.Repeat((byte)0x80, 10), 1],
        [(byte)'"'], [(byte)'\\'], [(byte)'-'], [(byte)'e'], [(byte)'9'],
    ];

    private static readonly Call[] Sound = [.. Call.Known.Where(call => call.Operation == "ComputeBill")
        .Concat(Enumerable.Range(0, 40).Select(seed =>
            new ExtremeRequests(new Random(seed), ShippedCatalog.Snapshot).For("ComputeBill")))
        .Where(call => call.Body.ToJsonString().Length < 6_000)];

    [Fact]
    public void Json() => Run([.. Sound.Select(call => Encoding.UTF8.GetBytes(call.Body.ToJsonString()))], JsonScraps, bytes =>
    {
        if (Accepted(WireJson.Answer<BillRequest, string>(bytes, AsJson)) is not { } read)
        {
            return false;
        }

        string text = new UTF8Encoding(false, throwOnInvalidBytes: true).GetString(bytes).TrimStart('\uFEFF');
        var strict = new JsonDocumentOptions { AllowDuplicateProperties = false };
        ShouldHold(JsonNode.Parse(read), JsonNode.Parse(text, null, strict));
        return true;
    });

    [Fact]
    public void Protobuf()
    {
        var reader = new ProtoReader<BillRequest>(V1.ComputeBillRequest.Descriptor);
        string? Read(byte[] bytes) => Accepted(reader.Answer(bytes, AsJson));
        Run([.. Sound.Select(call => call.MessageOf(call.Body.ToJsonString()).ToByteArray())], WireScraps, bytes =>
        {
            string? read = Read(bytes);

            // The library leaves out an empty text, which is then refused as missing. As given, the engine refuses it as blank.
            if (read?.Contains(":\"\"", StringComparison.Ordinal) == false)
            {
                IMessage parsed = V1.ComputeBillRequest.Parser.WithDiscardUnknownFields(true).ParseFrom(bytes);
                read.Should().Be(Read(parsed.ToByteArray()));
            }

            return read is not null;
        });
    }

    [Fact]
    public void A_field_given_again_as_empty_is_empty()
    {
        byte[] bytes = [.. Sound[0].MessageOf(Sound[0].Body.ToJsonString()).ToByteArray(), 0x0A, 0];

        new ProtoReader<BillRequest>(V1.ComputeBillRequest.Descriptor).Answer<string>(bytes, bill => $"[{bill.Program}]").Faults
            .Select(fault => $"{fault.Pointer} {fault.Code}").Should().Equal("/program required");
    }

    private static void Run(byte[][] sound, byte[][] scraps, Func<byte[], bool> accepts)
    {
        List<string> findings = [];
        int accepted = 0, refused = 0;
        foreach ((int round, Random random) in Fuzz.Rounds(2_000))
        {
            byte[] bytes = Enumerable.Range(0, random.Pick(1, 1, 2, 4))
                .Aggregate(random.Pick(sound), (each, _) => Damage(each, scraps, random));
            try
            {
                _ = accepts(bytes) ? accepted++ : refused++;
            }
            catch (Exception error)
            {
                findings.Add($"Round {round}: {Fuzz.Short($"{error}")}\n{Convert.ToBase64String(bytes)}");
            }
        }

        findings.ShouldBeNone();
        Math.Min(accepted, refused).Should().BeGreaterThan(30, "both outcomes are to be tried");
    }

    private static byte[] Damage(byte[] bytes, byte[][] scraps, Random random)
    {
        int at = random.Next(bytes.Length + 1), from = random.Next(bytes.Length + 1);
        byte[] put = random.Next(4) switch
        {
            0 => [(byte)random.Next(256)],
            1 => [.. bytes.Skip(from).Take(random.Next(40))],
            _ => random.Pick(scraps),
        };

        // Writing over as many bytes keeps protobuf's lengths true, so that the damage reaches the inner messages.
        int dropped = random.Pick(put.Length, put.Length, put.Length, 0, 0, 1, 20, bytes.Length);
        return [.. bytes[..at], .. put, .. bytes.Skip(at + dropped)];
    }

    private static Outcome<string> AsJson(BillRequest request) => Encoding.UTF8.GetString(WireJson.Write(request));

    private static string? Accepted(Outcome<string> outcome)
    {
        if (outcome.Succeeded)
        {
            return outcome.Value;
        }

        // An assertion that takes an expression would compile it in every round.
        Assert.InRange(outcome.Faults.Max(fault => fault.Detail.Length), 1, 999);
        return null;
    }

    private static void ShouldHold(JsonNode? read, JsonNode? given)
    {
        if (given is JsonObject fields)
        {
            fields.ToList().ForEach(field => ShouldHold(read![field.Key], field.Value));
        }
        else if (given is JsonArray items)
        {
            Assert.Equal(items.Count, read!.AsArray().Count);
            items.Zip(read.AsArray()).ToList().ForEach(pair => ShouldHold(pair.Second, pair.First));
        }
        else if (read?.GetValueKind() == JsonValueKind.Number)
        {
            Assert.Equal(decimal.Parse($"{given}", NumberStyles.Float, CultureInfo.InvariantCulture), (decimal)read);
        }
        else if (read?.GetPath() == "$.intervals.start")
        {
            ((DateTimeOffset)read).Should().Be((DateTimeOffset)given!);
        }
        else
        {
            Assert.Equal($"{given}", $"{read}");
        }
    }
}
