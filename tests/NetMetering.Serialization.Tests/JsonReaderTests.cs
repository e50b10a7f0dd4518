using System.Globalization;
using System.Text;
using System.Text.Json;
using NetMetering.Serialization.Json;

namespace NetMetering.Serialization.Tests;

/// <summary>The compiled reader takes only what the library takes, and reads it alike.</summary>
public class JsonReaderTests
{
    private static readonly Func<JsonInput, SettlementRequest> Settlement = JsonReader.For<SettlementRequest>();
    private static readonly Func<JsonInput, BillRequest> Bill = JsonReader.For<BillRequest>();

    private static readonly AcceptanceCase[] Cases =
    [
        .. AcceptanceCase.All.Where(known => known.Route is "/v1/bills" or "/v1/settlements"),
        .. FullBills.All.Select(bill => new AcceptanceCase("A full bill", "/v1/bills", bill)),
    ];

    private static readonly string[] Pieces =
    [
        "0", "1", "7", "00", ".", "-", "+", "e", "E-2", ",", ":", " ", "\n", "\"", "\\", "\\u0061", "{", "}", "[", "]",
        "null", "true", "é", "\0", "/", "\"id\":\"{\",", "123456789012345678901234567890",
    ];

    [Fact]
    public void Every_valid_case_is_read_without_the_library()
    {
        Cases.Should().HaveCountGreaterThan(50);
        foreach (AcceptanceCase known in Cases)
        {
            (string? compiled, string? library) = Read(known.Route, known.Request.GetRawText());
            compiled.Should().Be(library);
        }
    }

    [Fact]
    public void Fields_are_read_in_any_order_and_however_they_are_spaced()
    {
        var random = new Random(4);
        string Space() => new(random.GetItems<char>(" \t\r\n", random.Next(3)));
        string Shuffled(JsonElement json) => json.ValueKind switch
        {
            JsonValueKind.Object => "{" + string.Join(',', json.EnumerateObject().OrderBy(_ => random.Next())
                .Select(field => $"{Space()}\"{field.Name}\"{Space()}:{Space()}{Shuffled(field.Value)}{Space()}")) + "}",
            JsonValueKind.Array when json.EnumerateArray().Any(item => item.ValueKind == JsonValueKind.Object) =>
                $"[{string.Join(',', json.EnumerateArray().Select(item => Space() + Shuffled(item) + Space()))}]",
            _ => json.GetRawText(),
        };

        foreach (AcceptanceCase known in Cases)
        {
            (string? compiled, string? library) = Read(known.Route, Shuffled(known.Request));
            compiled.Should().Be(library);
        }
    }

    [Fact]
    public void A_damaged_request_is_given_up_or_read_as_the_library_reads_it()
    {
        var random = new Random(1);
        AcceptanceCase[] cases = [.. Cases.Where(known => known.Request.GetRawText().Length < 3000)];
        int taken = 0;
        for (int round = 0; round < 8000; round++)
        {
            AcceptanceCase known = cases[random.Next(cases.Length)];
            string text = known.Request.GetRawText();
            int at = random.Next(text.Length);
            text = text.Remove(at, random.Next(2)).Insert(at, random.Next(5) == 0 ? "" : Pieces[random.Next(Pieces.Length)]);

            if (Read(known.Route, text) is ({ } compiled, var library))
            {
                taken++;
                compiled.Should().Be(library, "of {0}", text);
            }
        }

        taken.Should().BeInRange(500, 7000);
    }

    [Fact]
    public void A_reading_of_any_shape_is_read_as_the_library_reads_it()
    {
        var random = new Random(2);
        const string Letters = "0000111999..5 -e\"é";
        string padding = string.Concat(Enumerable.Repeat(",1.5", 30));
        for (int round = 0; round < 20_000; round++)
        {
            string item = new(random.GetItems<char>(Letters.AsSpan(0, round % 4 == 0 ? Letters.Length : 13), random.Next(12)));
            byte[] json = Encoding.UTF8.GetBytes(round % 8 == 1 ? $"[2{padding},{item}]" : $"[2,{item}{padding}]");

            Written(WireJson.TryRead(new JsonInput(json), input => input.Readings())).Should()
                .Be(ByLibrary<Readings>(json), "of '{0}'", item);
        }
    }

    [Theory]
    [InlineData(",")]
    [InlineData(", ")]
    [InlineData(",\n    ")]
    public void Readings_keep_their_places_however_they_are_spaced(string separator)
    {
        var random = new Random(3);
        for (int count = 1; count < 200; count++)
        {
            long[] micro = [.. Enumerable.Range(0, count).Select(_ => random.Next(9) == 0
                ? Readings.Missing
                : random.NextInt64(1L << random.Next(1, 30)) * (long)Math.Pow(10, random.Next(5)))];
            string json = "[" + string.Join(separator, micro.Select(
                reading => reading < 0 ? "null" : Readings.ToKwh(reading).ToString(CultureInfo.InvariantCulture))) + "]";

            new JsonInput(Encoding.UTF8.GetBytes(json)).Readings().MicroKwh.ToArray().Should().Equal(micro);
        }
    }

    private static (string? Compiled, string? Library) Read(string route, string text)
    {
        byte[] json = Encoding.UTF8.GetBytes(text);
        return route == "/v1/bills"
            ? (Written(WireJson.TryRead(new JsonInput(json), Bill)), ByLibrary<BillRequest>(json))
            : (Written(WireJson.TryRead(new JsonInput(json), Settlement)), ByLibrary<SettlementRequest>(json));
    }

    private static string? ByLibrary<T>(byte[] json)
    {
        try
        {
            return Written(JsonSerializer.Deserialize<T>(json, WireJson.Reading));
        }
        catch (JsonException)
        {
            return null;
        }
    }

    private static string? Written<T>(T? value) => value is null ? null : JsonSerializer.Serialize(value, WireJson.Writing);
}
