using System.Text;
using System.Text.Json;
using CsCheck;
using NetMetering.Engine.Billing;
using NetMetering.Serialization.Json;

namespace NetMetering.Engine.Tests.Properties;

public class RunProperties
{
    private const int Cases = 60;

    [Theory]
    [MemberData(nameof(AnyRun.Programs), MemberType = typeof(AnyRun))]
    public void No_money_is_made_or_lost(string program) => AnyRun.Of(program).ForAll(Cases, request =>
    {
        SettlementRun run = request.Run(AnyRun.Catalog);

        decimal charges =
            run.Bills.Sum(
                bill => Totals(bill).Where(total => total.Kind != LineKind.BalanceTransfers).Sum(total => total.Amount));
        decimal prepaid = run.Bills.Where(bill => PaysYearly(request, bill)).SelectMany(bill => bill.Lines!)
            .Where(line => line.Description.StartsWith("Top-up to the minimum", StringComparison.Ordinal))
            .Sum(line => line.Amount);
        decimal change = run.State.EnergyBalance - run.State.AccountCredit + request.State!.AccountCredit;
        (charges - run.Settlements.Sum(close => close.SurplusAmount) - prepaid).Should()
            .Be(run.AmountDue - run.Payout + run.Settlements.Sum(close => close.EnergyWaived - close.CreditForfeited) + change);
    });

    [Theory]
    [InlineData("highline")]
    [InlineData("surprise-valley-ca")]
    [InlineData("expiring-kwh")]
    [InlineData("time-of-use-banks")]
    public void No_banked_kwh_is_made_or_lost(string program) => AnyRun.Of(program).ForAll(Cases, request =>
    {
        SettlementRun run = request.For(account => account with { Aggregated = program == "surprise-valley-ca" })
            .Run(AnyRun.Catalog);

        request.Periods.SelectMany(period => period.Usage!).Sum(row => row.ImportKwh - row.ExportKwh).Should().Be(
            run.Bills.Sum(bill => bill.Energy.BilledKwh - (bill.Energy.ExpiredKwh ?? 0))
            - run.Settlements.Sum(close => close.SurplusKwh + close.KwhForfeited) - run.State.BankedKwh);
    });

    [Theory]
    [MemberData(nameof(AnyRun.Programs), MemberType = typeof(AnyRun))]
    public void Lines_add_up_to_the_totals_and_the_amount_due(string program) => AnyRun.Of(program).ForAll(Cases, request =>
    {
        foreach (Bill bill in request.Run(AnyRun.Catalog).Bills)
        {
            IReadOnlyList<BillLine> lines = bill.Lines!;
            bill.AmountDue.Should().Be(lines.Sum(line => line.Amount)).And.BeGreaterThanOrEqualTo(0);
            Totals(bill).Where(total => total.Amount != lines.Where(line => line.Kind == total.Kind).Sum(line => line.Amount))
                .Should().BeEmpty();

            // A quantity is shown to six places, so its product may be a hair further off than the half cent.
            lines.Where(line => line.Source.Length == 0 || Math.Abs((line.Quantity * line.Rate) - line.Amount) > 0.0051m)
                .Should().BeEmpty();
        }
    });

    [Theory]
    [MemberData(nameof(AnyRun.Programs), MemberType = typeof(AnyRun))]
    public void Money_is_written_with_two_places(string program) => AnyRun.Of(program).ForAll(Cases / 3, request =>
    {
        SettlementRun run = request.Run(AnyRun.Catalog);

        decimal?[] money =
        [
            run.AmountDue, run.Payout,
            .. run.Bills.SelectMany(bill => (decimal[])
            [
                bill.AmountDue, bill.State.EnergyBalance, bill.State.AccountCredit, bill.State.Cycle!.EnergyBilled,
                bill.State.Cycle.Charges, .. Totals(bill).Select(total => total.Amount),
                .. bill.Lines!.Select(line => line.Amount),
            ]),
            .. run.Settlements.SelectMany(close => (decimal?[])
            [
                close.EnergyBilled, close.EnergyRefunded, close.EnergyWaived, close.CreditForfeited, close.SurplusAmount,
                close.Payout, close.CreditCarried, .. close.Lines.Select(line => line.Amount ?? 0.00m),
            ]),
        ];
        money.Where(amount => amount?.Scale != 2).Should().BeEmpty();
        Json(run).Should().NotMatchRegex(@":-0(\.0+)?[,}]");
    });

    [Theory]
    [MemberData(nameof(AnyRun.Programs), MemberType = typeof(AnyRun))]
    public void Bill_by_bill_through_the_stored_state_equals_one_run(string program) =>
        AnyRun.Of(program).ForAll(Cases / 3, request =>
    {
        AccountState? state = request.State;
        foreach ((Period period, Bill expected) in request.Periods.Zip(request.Run(AnyRun.Catalog).Bills))
        {
            var one = new BillRequest
            {
                Program = program,
                Account = request.Account,
                Tariff = request.Tariff,
                AvoidedCosts = request.AvoidedCosts,
                State = state,
                Period = period,
            };
            Bill bill = Biller.Bill(one, AnyRun.Catalog).OrThrow();

            Json(bill).Should().Be(Json(expected));
            state = WireJson.Read<AccountState>(WireJson.Write(bill.State)).OrThrow();
        }
    });

    [Theory]
    [MemberData(nameof(AnyRun.Programs), MemberType = typeof(AnyRun))]
    public void A_cycle_closes_once_a_year(string program) => AnyRun.Of(program).ForAll(Cases / 3, request =>
    {
        IReadOnlyList<Bill> bills = request.Run(AnyRun.Catalog).Bills;

        foreach ((Bill before, Bill bill) in bills.Zip(bills.Skip(1)))
        {
            DateOnly date = before.State.Cycle!.ClosesOnOrAfter!.Value, next = bill.State.Cycle!.ClosesOnOrAfter!.Value;
            bool reached = bill.LastDay >= date;
            (next.DayNumber - date.DayNumber).Should().BeInRange(reached ? 365 : 0, reached ? 366 : 0);
            (reached && bill.Settlement is null).Should().BeFalse();
        }
    });

    [Theory]
    [InlineData("anza")]
    [InlineData("district")]
    public void Paying_monthly_costs_the_same_as_paying_yearly(string program) => AnyRun.Of(program).ForAll(Cases, any =>
    {
        // Tax that was paid is not recomputed, and a minimum is met differently on the two plans.
        SettlementRequest request = any.As(CustomerClass.Residential) with
        {
            Tariff = any.Tariff! with { Taxes = null, MinimumCharge = null },
            Periods = [.. any.Periods.SkipLast(1), any.Periods[^1].Final()],
        };

        SettlementRun monthly = request.MonthlySince("2000-01-01").Run(), yearly = request.MonthlySince("2099-01-01").Run();

        (monthly.AmountDue - monthly.Payout).Should().Be(yearly.AmountDue - yearly.Payout);
    });

    [Fact]
    public void One_request_never_affects_another() =>
        Gen.OneOf("highline", "anza", "scenic-rivers").SelectMany(AnyRun.Of).Array[24].ForAll(4, any =>
        {
            // Catalog tariffs, because those are what requests share.
            SettlementRequest[] requests =
                [.. any.Select(request => request with { Tariff = null, TariffId = $"{request.Program}-time-of-use" })];
            string before = JsonSerializer.Serialize(requests, WireJson.Writing);
            var fresh = ShippedCatalog.Load(ShippedCatalog.Files);

            string[] together = [.. requests.Reverse().AsParallel().AsOrdered().Select(request => Json(request.Run(fresh)))];

            together.Reverse().Should().Equal(requests.Select(request => Json(request.Run())));
            JsonSerializer.Serialize(requests, WireJson.Writing).Should().Be(before);
        });

    private static string Json<T>(T answer) => Encoding.UTF8.GetString(WireJson.Write(answer));

    private static (LineKind Kind, decimal Amount)[] Totals(Bill bill) =>
    [
        (LineKind.Energy, bill.Totals.Energy), (LineKind.ExportCredit, bill.Totals.ExportCredit),
        (LineKind.Fixed, bill.Totals.Fixed),
        (LineKind.Demand, bill.Totals.Demand), (LineKind.Surcharges, bill.Totals.Surcharges),
        (LineKind.Minimum, bill.Totals.Minimum),
        (LineKind.ProgramFees, bill.Totals.ProgramFees), (LineKind.Taxes, bill.Totals.Taxes),
        (LineKind.BalanceTransfers, bill.Totals.BalanceTransfers),
    ];

    /// <summary>From the policies, not from the engine.</summary>
    private static bool PaysYearly(SettlementRequest request, Bill bill)
    {
        Account account = request.Account;
        if (request.Program is not ("anza" or "district") || account.CustomerClass > CustomerClass.SmallCommercial)
        {
            return false;
        }

        return account.MonthlyBillingElectedOn is not { } elected || (request.Program == "district"
            ? bill.LastDay < elected
            : elected > account.InterconnectedOn && bill.FirstDay <= Enumerable.Range(1, 20)
                .Select(years => account.InterconnectedOn.AddYears(years).AddDays(-1)).First(eve => eve >= elected.AddDays(30)));
    }
}
