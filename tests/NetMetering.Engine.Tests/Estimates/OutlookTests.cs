using static NetMetering.Engine.Tests.Estimates.Asked;
using static NetMetering.Engine.Tests.Given;

namespace NetMetering.Engine.Tests.Estimates;

/// <summary>October 2025 is read through the 15th. Projected, the months net -310, 300, 310, 310, 280 and -620 kWh.</summary>
public sealed class OutlookTests
{
    private const string December = "Your true-up comes with the bill that ends on December 31, 2025. Expect that bill to be ";
    private const string March = "Your true-up comes with the bill that ends on March 31, 2026. Expect that bill to be ";
    private const string Producer = "energyBalance: -200, cycle: { importKwh: 3000, exportKwh: 5000 }";

    private static readonly Period[] LastYear =
    [
        Month("2024-10", 310, 620), Month("2024-11", 600, 300), Month("2024-12", 620, 310),
        Month("2025-01", 620, 310), Month("2025-02", 560, 280), Month("2025-03", 310, 930),
    ];

    [Theory]
    [InlineData("highline", "bankedKwh: 1500", 90,
        December + "$30.00. You would be paid $48.00 by March 1, 2026. Nothing would be forfeited.")]
    [InlineData("surprise-valley-or", "energyBalance: -100", 307.6,
        March + "$50.00. You would be paid $24.80. Nothing would be forfeited.")]
    [InlineData("surprise-valley-nv", "energyBalance: -200", 300,
        March + "$50.00. You would be paid $117.20. Nothing would be forfeited.")]
    [InlineData("surprise-valley-ca", "energyBalance: 0", 407.6,
        March + "$50.00. You would be paid $24.80. Nothing would be forfeited.")]
    [InlineData("scenic-rivers", "accountCredit: 500", 0,
        December + "$0.00. $185.68 of credit would carry to later bills. Nothing would be forfeited.")]
    [InlineData("anza", "energyBalance: 200, cycle: { importKwh: 5000, exportKwh: 3000 }", 320,
        December + "$260.00. That includes $230.00 of energy charges for the whole cycle. Nothing would be forfeited.")]
    [InlineData("anza", Producer, 90, December + "$30.00. You would forfeit $170.00 of credit and 1,700 surplus kWh.")]
    [InlineData("district", Producer, 90,
        December + "$30.00. $96.39 of credit would carry to later bills. You would forfeit $170.00 of credit.")]
    public void The_true_up_is_projected_from_last_year(string program, string state, decimal due, string summary)
    {
        Outlook outlook = MidOctober(Under(program).From(state)).Outlook();

        (outlook.Bill.Energy.ImportKwh, outlook.Bill.Energy.ExportKwh).Should().Be((310m, 620m));
        outlook.Bills.Should().OnlyContain(bill => bill.Basis == UsageBasis.LastYear);
        (outlook.AmountDue, outlook.Summary).Should().Be((due, summary));
    }

    [Fact]
    public void An_election_and_aggregation_reach_the_true_up()
    {
        MidOctober(Under("scenic-rivers").From("accountCredit: 500").Electing(SurplusElection.Payout))
            .Outlook().TrueUp.Payout.Should().Be(185.68m);
        MidOctober(Under("surprise-valley-ca").From("bankedKwh: 1500").For(account => account with { Aggregated = true }))
            .Outlook().TrueUp.KwhForfeited.Should().Be(1230);
    }

    [Theory]
    [InlineData("highline")]
    [InlineData("surprise-valley-or")]
    [InlineData("scenic-rivers")]
    [InlineData("anza")]
    [InlineData("district")]
    public void A_period_that_was_read_whole_gets_its_real_bill(string program)
    {
        SettlementRequest request = Under(program, Days("2025-06-12", "2025-07-11", 412.5m, 630));

        Outlook outlook = Like(request).Outlook();

        outlook.Bill.Should().BeEquivalentTo(request.LastBill());
        (outlook.Bills[0].Basis, outlook.Bills[1].FirstDay, outlook.Bills[1].LastDay)
            .Should().Be((UsageBasis.Metered, Day("2025-07-12"), Day("2025-08-11")));
    }

    [Fact]
    public void Without_last_year_the_days_read_repeat_and_the_answer_says_so()
    {
        Estimate estimate = (MidOctober(Under("highline")) with { LastYear = null }).Answer();

        estimate.Outlook!.TrueUp.SurplusKwh.Should().Be(920, "92 days of 10 kWh");
        estimate.Assumed().Should().BeEquivalentTo("prices", "noState", "billDates", "usageSoFar");
        estimate.Warned().Should().Equal("roughEstimate");
    }

    [Fact]
    public void Last_year_is_claimed_only_where_it_was_used()
    {
        EstimateRequest request = MidOctober(Under("highline"));

        (request with { LastYear = [Month("2025-03", 1, 1)] }).Answer().Assumed().Should().NotContain("lastYear");
        (request with { LastYear = [Days("2024-11-01", "2024-11-10", 1, 1)] }).Answer().Assumed().Should().Contain("lastYear");
    }

    [Fact]
    public void A_state_without_the_cycles_totals_is_said_to_lack_them()
    {
        MidOctober(Under("anza").From("energyBalance: 200")).Answer().Assumed().Should().Contain("noCycle");
        MidOctober(Under("anza").From(Producer)).Answer().Assumed().Should().NotContain("noCycle");
    }

    [Fact]
    public void A_rate_that_is_not_known_yet_is_carried_forward_and_said()
    {
        Estimate estimate = (MidOctober(Under("highline").From("bankedKwh: 1500")) with
        {
            AvoidedCosts = [Avoided("2024-01-01", "2024-12-31", 0.05m)],
        }).Answer();

        (estimate.Outlook!.TrueUp.Pending, estimate.Outlook.TrueUp.Payout).Should().Be((false, 60m));
        estimate.Assumptions.Single(one => one.Code == "avoidedCostCarried").Message.Should().Contain("$0.05 a kWh");
    }

    [Fact]
    public void Intervals_repeat_the_readings_of_52_weeks_before()
    {
        // From 1 November 2024 through 15 November 2025: 2 kWh an hour in 2024, and 1 since.
        SettlementRequest read = Under("highline", Month("2025-11"))
            .Reading("2024-11-01T00:00-07:00", 60, 380 * 24, hour => hour < 61 * 24 ? 2 : 1);

        Outlook outlook = (Like(read) with { ReadThrough = Day("2025-11-15") }).Outlook();

        // 31 December goes back to 1 January.
        outlook.Bills.Select(bill => bill.Energy.ImportKwh).Should().Equal((15 * 24) + 1 + (15 * 48), (30 * 48) + 24);
        outlook.Bills.Should().OnlyContain(bill => bill.Basis == UsageBasis.LastYear);
    }

    [Fact]
    public void A_summer_peak_becomes_off_peak_in_months_without_one()
    {
        SettlementRequest request = Under("highline", Month("2025-08", Row(310, 0, "peak"), Row(620, 0, "off-peak")))
            .On("timeOfUse: [{ name: peak, months: [6, 7, 8], from: '16:00', to: '21:00' }, { name: off-peak }]", PeakPrices);

        Like(request).Outlook().Bills.Select(bill => bill.AmountDue).Should().Equal(155, 90, 93, 90, 93);
    }

    [Theory]
    [InlineData("2025-01-31", "2025-02-27", "2025-03-30 2025-04-29 2025-05-30")]
    [InlineData("2025-01-30", "2025-02-27", "2025-03-29 2025-04-29 2025-05-29")]
    [InlineData("2025-01-31", "2025-02-28", "2025-03-30 2025-04-30 2025-05-30")]
    [InlineData("2024-12-31", "2025-01-30", "2025-02-27 2025-03-30 2025-04-29")]
    [InlineData("2025-03-31", "2025-04-29", "2025-05-30 2025-06-29 2025-07-30")]
    [InlineData("2025-01-28", "2025-02-27", "2025-03-27 2025-04-27 2025-05-27")]
    [InlineData("2025-02-01", "2025-02-28", "2025-03-31 2025-04-30 2025-05-31")]
    [InlineData("2025-02-10", "2025-02-28", "2025-03-31 2025-04-30 2025-05-31")]
    public void Later_bills_keep_the_day_on_which_the_meter_is_read(string first, string last, string lastDays) =>
        string.Join(' ',
            Like(Under("highline", Days(first, last, 1, 1))).Outlook().Bills.Skip(1).Take(3).Select(bill => $"{bill.LastDay:O}"))
            .Should().Be(lastDays);

    [Fact]
    public void Dials_serve_for_the_open_period_and_for_last_year()
    {
        static Period AsDials(Period period) => period with
        {
            Usage = [.. period.Usage!.Select(row => new UsageRow
            {
                ImportDial = new Dial { Previous = 9_990, Present = (row.ImportKwh!.Value / 2) - 10 },
                ExportDial = new Dial { Previous = 0, Present = row.ExportKwh!.Value / 2 },
                Digits = 4,
                Multiplier = 2,
            })],
        };
        EstimateRequest request = MidOctober(Under("highline"));

        Outlook outlook =
            (request with { Period = AsDials(request.Period!), LastYear = [.. LastYear.Select(AsDials)] }).Outlook();

        outlook.Bills.Should().BeEquivalentTo(request.Outlook().Bills);
        outlook.Bill.Reads!.Single().ImportKwh.Should().Be(150);
    }

    [Fact]
    public void A_final_bill_is_its_own_true_up()
    {
        Outlook outlook = Like(Under("highline", Month("2025-06", 0, 500).Final())).Outlook();

        (outlook.Bills.Count, outlook.TrueUp.Reason, outlook.TrueUp.Payout).Should().Be((1, SettlementReason.Termination, 20m));
    }

    [Fact]
    public void What_cannot_be_projected_is_refused_at_its_field()
    {
        EstimateRequest good = MidOctober(Under("highline"));
        static string Refusal(EstimateRequest request) => request.Outcome().Refusal();

        Refusal(good with { ReadThrough = Day("2025-11-01") }).Should().Be("/readThrough outOfRange");
        Refusal(good with { SweepKw = [4] }).Should().Be("/sweepKw conflict");
        Refusal(good with { LastYear = [LastYear[1], LastYear[0]] }).Should().Be("/lastYear/1/firstDay periodOverlap");
        Refusal(good with { LastYear = [Month("2024-10", -1, 0)] }).Should().Be("/lastYear/0/usage/0/importKwh outOfRange");
        Refusal(good with { Period = Month("2025-10"), LastYear = null }).Should().Be("/period/usage required");
        Refusal(good with { Period = Days("2025-10-01", "2025-09-01", 1, 1) }).Should().StartWith("/period");
        Refusal(MidOctober(Under("highline").From("billedThrough: 2025-08-31"))).Should().Be("/period/firstDay periodGap");
        Refusal(MidOctober(Under("highline").From("energyBalance: -5"))).Should().Be("/state/energyBalance balanceNotCarried");
        Refusal(MidOctober(Under("highline").From("cycle: { closesOnOrAfter: 2030-12-01 }")))
            .Should().Be("/state/cycle/closesOnOrAfter outOfRange");
    }

    private static EstimateRequest MidOctober(SettlementRequest request) =>
        Like(request) with { Period = Month("2025-10", 150, 300), ReadThrough = Day("2025-10-15"), LastYear = LastYear };
}
