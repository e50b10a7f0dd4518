using CsCheck;
using static NetMetering.Engine.Tests.Given;
using static NetMetering.Engine.Tests.Properties.Seeded;

namespace NetMetering.Engine.Tests.Properties;

public class PolicyProperties
{
    private static readonly Gen<PlainTariff> AnyPlainTariff = Gen.Select(
        UpTo(0.2m, 5), UpTo(0.3m, 5), UpTo(40, 2), UpTo(60, 2), UpTo(1200, 2), UpTo(9, 3),
        (first, second, customer, month, year, tax) => new PlainTariff(first, second, customer, month, year, tax));

    public static TheoryData<string> Policies => ["surprise-valley-or", "scenic-rivers", "anza", "district", "highline"];

    [Theory]
    [MemberData(nameof(Policies))]
    public void Years_of_bills_come_to_what_the_plain_policy_biller_says(string program) =>
        Gen.Select(AnyPlainTariff, AnyMonths(), Gen.Bool, Gen.Bool).ForAll(150, drawn =>
        {
            (PlainTariff tariff, Period[] months, bool isHome, bool electsMonthly) = drawn;
            bool paysYearly = program is "anza" or "district" && isHome && !electsMonthly;
            var plain = new PlainPolicyBiller(program, tariff, isHome, paysYearly, 0.04m);

            SettlementRun run = Request(program, tariff, months, isHome, electsMonthly).Run();

            run.Bills.Select(bill => (bill.AmountDue, bill.Settlement?.Payout ?? 0)).Should().Equal(
                months.Select(month =>
                    plain.Bill(month.FirstDay, month.Usage![0].ImportKwh!.Value, month.Usage[0].ExportKwh!.Value)).ToArray());
        });

    [Theory]
    [MemberData(nameof(Policies))]
    public void An_account_converted_from_its_balances_alone_bills_the_same_or_warns(string program)
    {
        int silent = 0;
        Gen.Select(AnyPlainTariff, AnyMonths(), Gen.Bool, Gen.Bool, Gen.Bool).ForAll(20, drawn =>
        {
            (PlainTariff tariff, Period[] months, bool isHome, bool electsMonthly, bool hasYearlyMinimum) = drawn;
            SettlementRequest request = Request(program, tariff, months, isHome, electsMonthly);
            request = hasYearlyMinimum
                ? request
                : request with { Tariff = request.Tariff! with { MinimumCharge = new() { PerMonth = 45 } } };
            IReadOnlyList<Bill> whole = request.Run().Bills;
            for (int from = 1; from < months.Length; from++)
            {
                AccountState full = whole[from - 1].State;
                SettlementRun converted = (request with
                {
                    Periods = months[from..],
                    State = new AccountState
                    {
                        BilledThrough = full.BilledThrough,
                        BankedKwh = full.BankedKwh,
                        EnergyBalance = full.EnergyBalance,
                        AccountCredit = full.AccountCredit,
                    },
                }).Run();

                if (!converted.Warnings.Any(warning => warning.Code is "cycleUnknown" or "partialCycle"))
                {
                    converted.Bills.Select(Money).Should().Equal(whole.Skip(from).Select(Money));
                    silent++;
                }
            }
        });

        silent.Should().BePositive("a warning on every conversion would prove nothing");
    }

    private static (decimal, decimal?, decimal) Money(Bill bill) =>
        (bill.AmountDue, bill.Settlement?.Payout, bill.State.AccountCredit);

    private static Gen<Period[]> AnyMonths() =>
        from start in Gen.Int[0, 11]
        from sunny in Gen.OneOf(400, 800, 1100)
        from reads in Gen.Select(UpTo(800, 1), UpTo(sunny, 1)).Array[12, 26]
        select reads.Select(
            (read, month) => Month($"{Day("2024-01-01").AddMonths(start + month):yyyy-MM}", read.Item1, read.Item2)).ToArray();

    private static SettlementRequest Request(
        string program, PlainTariff tariff, Period[] months, bool isHome, bool electsMonthly) =>
        Under(program, months)
            .As(isHome ? CustomerClass.Residential : CustomerClass.Commercial)
            .For(account => account with { MonthlyBillingElectedOn = electsMonthly ? account.InterconnectedOn : null })
            .On($"fixedCharges: [{{ name: Customer charge, perMonth: {tariff.Fixed} }}]",
                $"energyCharges: [{{ tiers: [{{ upToKwh: {PlainTariff.FirstTierKwh}, rate: {tariff.FirstRate} }}, "
                + $"{{ rate: {tariff.SecondRate} }}] }}]",
                $"minimumCharge: {{ perMonth: {tariff.MonthlyMinimum}, perYear: {tariff.YearlyMinimum} }}",
                $"taxes: [{{ name: Tax, percent: {tariff.TaxPercent} }}]");
}
