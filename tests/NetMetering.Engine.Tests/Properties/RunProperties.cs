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
    public void Nothing_is_made_or_lost_and_every_bill_adds_up(string program) =>
        AnyRun.Of(program).ForAll(Cases, request => Identities.Hold(request, AnyRun.Catalog));

    [Fact]
    public void The_same_holds_for_any_sound_mix_of_mechanisms()
    {
        int sound = 0;
        Gen.Select(AnyProgram.File, AnyRun.Of(AnyProgram.Id)).ForAll(1500, drawn =>
        {
            if (AnyProgram.CatalogOf(drawn.Item1) is { } catalog)
            {
                Identities.Hold(drawn.Item2.For(account => account with { MonthlyBillingElectedOn = null }), catalog);
                sound++;
            }
        });

        // The check refuses many mixes, and must not refuse so many that this proves nothing.
        sound.Should().BeGreaterThan(Seeded.Scaled(400));
    }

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
                bill.State.Cycle.Charges, .. Identities.Totals(bill).Select(total => total.Amount),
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
                RateTables = request.RateTables,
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
            [
                .. any.Select(request => request.For(account => account with { Adjustments = null }))
                    .Select(request => request with { Tariff = null, TariffId = $"{request.Program}-time-of-use" }),
            ];
            string before = JsonSerializer.Serialize(requests, WireJson.Writing);
            var fresh = ShippedCatalog.Load(ShippedCatalog.Files);

            string[] together = [.. requests.Reverse().AsParallel().AsOrdered().Select(request => Json(request.Run(fresh)))];

            together.Reverse().Should().Equal(requests.Select(request => Json(request.Run())));
            JsonSerializer.Serialize(requests, WireJson.Writing).Should().Be(before);
        });

    private static string Json<T>(T answer) => Encoding.UTF8.GetString(WireJson.Write(answer));
}
