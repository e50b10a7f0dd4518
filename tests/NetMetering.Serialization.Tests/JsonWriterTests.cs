using System.Text;
using System.Text.Json;
using NetMetering.Engine;
using NetMetering.Engine.Billing;
using NetMetering.Serialization.Json;

namespace NetMetering.Serialization.Tests;

/// <summary>The compiled writer gives the library's bytes.</summary>
public class JsonWriterTests
{
    private static readonly SettlementRun[] Runs = [.. AcceptanceCase.All.Where(known => known.Route == "/v1/settlements")
        .Select(known => WireJson.Answer(Encoding.UTF8.GetBytes(known.Request.GetRawText()),
            (SettlementRequest request) => Biller.Settle(request, ShippedCatalog.Snapshot)).Value).OfType<SettlementRun>()];

    [Fact]
    public void Every_policy_case_is_written_alike()
    {
        Runs.Length.Should().BeGreaterThan(10);
        Array.ForEach(Runs, ShouldBeAlike);
    }

    [Fact]
    public void Components_reads_credits_and_differences_are_written_alike()
    {
        foreach (JsonElement json in FullBills.All)
        {
            BillRequest request = WireJson.Read<BillRequest>(Encoding.UTF8.GetBytes(json.GetRawText())).Value!;
            bool isTemplate = Templates.Snapshot.Programs.ContainsKey(request.Program);

            Outcome<Bill> bill = Biller.Bill(request, isTemplate ? Templates.Snapshot : ShippedCatalog.Snapshot);

            bill.Faults.Should().BeEmpty();
            ShouldBeAlike(bill.Value);
        }
    }

    [Theory]
    [InlineData("")]
    [InlineData("a \"quoted\" \\ name,")]
    [InlineData("line\nbreak\t\0\u007f\u2028")]
    [InlineData("§ 3 <b>Peña's</b> 日本 🌞")]
    public void Any_text_is_written_alike(string text) => ShouldBeAlike(Runs[0].Bills[0] with { AccountId = text });

    [Fact]
    public void An_unusual_character_is_found_at_any_place_in_text_of_any_length()
    {
        IEnumerable<string> texts =
            from length in Enumerable.Range(0, 35)
            from place in Enumerable.Range(0, length + 1)
            from unusual in "\"\\\u001f\u007fš"
            select new string('a', length).Insert(place, $"{unusual}");

        texts.ToList().ForEach(text => ShouldBeAlike(Runs[0].Bills[0] with { AccountId = text }));
    }

    [Fact]
    public void Any_decimal_and_date_is_written_alike()
    {
        var random = new Random(1);
        for (int round = 0; round < 5000; round++)
        {
            long digits = random.NextInt64() >> random.Next(64);
            ShouldBeAlike(Runs[0].Bills[0] with
            {
                AmountDue = new decimal((int)digits, (int)(digits >> 32), random.Next(9) / 8, round % 2 == 0,
                    (byte)random.Next(round % 3 == 0 ? 29 : 9)),
                FirstDay = DateOnly.FromDayNumber(random.Next(DateOnly.MaxValue.DayNumber)),
            });
        }
    }

    private static void ShouldBeAlike<T>(T answer) =>
        Encoding.UTF8.GetString(WireJson.Write(answer)).Should().Be(JsonSerializer.Serialize(answer, WireJson.Writing));
}
