using System.Text;
using NetMetering.CatalogFiles;
using NetMetering.Engine.Programs;
using static NetMetering.Engine.Tests.Given;

namespace NetMetering.Engine.Tests.Docs;

/// <summary>Where a policy's page overturns a ruling with another mechanism, that edit of the shipped file works.</summary>
public class RulingTests
{
    private const string SurpriseValley = "surprise-valley/base.yaml";

    // Net exports of 100 kWh: 100 imported at the peak price of $0.30, and 200 exported off-peak.
    private static readonly Period Mixed = Month("2025-03", Row(100, 0, "peak"), Row(50, 250, "off-peak"));

    [Theory]
    [InlineData("pooled", 0, -4)]
    [InlineData("byTimeOfUse", 30, -8)]
    [InlineData("none", 35, -10)]
    public void Surprise_Valley_can_net_otherwise(string method, decimal energy, decimal credit)
    {
        BillTotals totals = Under("surprise-valley-or", Mixed).On(PeakWindows, PeakPrices)
            .LastBill(Edited(SurpriseValley, "method: pooled", $"method: {method}")).Totals;

        (totals.Energy, totals.ExportCredit).Should().Be((energy, credit));
    }

    [Fact]
    public void Surprise_Valleys_credit_can_offset_everything_and_still_be_refunded()
    {
        SettlementRun run = Under("surprise-valley-or", Month("2025-03", 0, 1500)).Run(Edited(SurpriseValley,
            "offsets: energy", "offsets: everything",
            "onLeaving: pay", "onLeaving: pay, payOutOver: 0, withoutElection: payout"));

        (run.AmountDue, run.Payout).Should().Be((0, 10));
    }

    [Fact]
    public void Anza_can_carry_kwh_instead_of_money()
    {
        SettlementRun run = Under("anza", Month("2025-11", 0, 300), Month("2025-12", 200, 0))
            .Run(Edited("anza/program.yaml", "value: retail, offsets: energy", "value: bank"));

        (run.Bills[0].State.BankedKwh, run.AmountDue, run.Settlements[0].KwhForfeited).Should().Be((300, 60, 100));
    }

    [Fact]
    public void Anza_can_pay_for_a_surplus() => Under("anza", Month("2025-12", 0, 300))
        .Close(Edited("anza/program.yaml", "{ action: forfeit, clause",
            "{ action: pay, price: fixed, rate: 0.05, clause"))
        .Payout.Should().Be(15);

    [Fact]
    public void Highline_can_bank_by_time_of_use()
    {
        Bill bill = Under("highline", Mixed).On(PeakWindows, PeakPrices)
            .LastBill(Edited("highline/program.yaml", "method: pooled", "method: byTimeOfUse"));

        (bill.AmountDue, bill.State.BankedKwh).Should().Be((30, 200));
    }

    private static CatalogSnapshot Edited(string path, params string[] replacements)
    {
        var files = ShippedCatalog.Files.ByPath.ToDictionary();
        files[path] = Encoding.UTF8.GetBytes(replacements.Chunk(2)
            .Aggregate(Encoding.UTF8.GetString(files[path]), (text, pair) => text.Replace(pair[0], pair[1])));
        return ShippedCatalog.Load(new CatalogFileSet(files));
    }
}
