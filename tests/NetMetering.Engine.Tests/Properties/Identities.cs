using NetMetering.Engine.Programs;

namespace NetMetering.Engine.Tests.Properties;

/// <summary>What must hold over any run of bills, worked out from the answer alone.</summary>
internal static class Identities
{
    public static void Hold(SettlementRequest request, CatalogSnapshot catalog)
    {
        SettlementRun run = request.Run(catalog);
        BillingRules[] rules = [.. run.Bills.Select(bill =>
            catalog.Programs[request.Program].RulesOn(bill.FirstDay, request.Account.Aggregated == true).Billing)];

        NoMoneyIsMadeOrLost(request, run, rules);
        if (rules.All(version => version.Exports?.Value == ExportValue.Bank))
        {
            NoBankedKwhIsMadeOrLost(request, run);
        }

        foreach (Bill bill in run.Bills)
        {
            LinesAddUp(bill);
        }
    }

    public static (LineKind Kind, decimal Amount)[] Totals(Bill bill) =>
    [
        (LineKind.Energy, bill.Totals.Energy), (LineKind.ExportCredit, bill.Totals.ExportCredit),
        (LineKind.Fixed, bill.Totals.Fixed), (LineKind.Demand, bill.Totals.Demand),
        (LineKind.Surcharges, bill.Totals.Surcharges), (LineKind.Minimum, bill.Totals.Minimum),
        (LineKind.ProgramFees, bill.Totals.ProgramFees), (LineKind.Adjustments, bill.Totals.Adjustments ?? 0.00m),
        (LineKind.Taxes, bill.Totals.Taxes), (LineKind.BalanceTransfers, bill.Totals.BalanceTransfers),
    ];

    private static void NoMoneyIsMadeOrLost(SettlementRequest request, SettlementRun run, BillingRules[] rules)
    {
        decimal charges =
            run.Bills.SelectMany(Totals).Where(total => total.Kind != LineKind.BalanceTransfers).Sum(total => total.Amount);
        decimal prepaid = run.Bills.Where((bill, index) => PrepaysWithTopUps(request.Account, bill, rules[index].AnnualPlan))
            .SelectMany(bill => bill.Lines!)
            .Where(line => line.Description.StartsWith("Top-up to the minimum", StringComparison.Ordinal))
            .Sum(line => line.Amount);
        decimal lapsed = run.Settlements.Sum(close => close.CreditForfeited) + run.Bills.Sum(bill => bill.CreditExpired ?? 0);

        (charges - run.Settlements.Sum(close => close.SurplusAmount) - prepaid).Should().Be(
            run.AmountDue - run.Payout - lapsed + run.Settlements.Sum(close => close.EnergyWaived)
            + Owed(run.State) - Owed(request.State!));
    }

    private static decimal Owed(AccountState state) =>
        state.EnergyBalance + (state.DeferredSurcharges?.Sum(row => row.Amount) ?? 0)
        - state.AccountCredit - (state.Credits?.Sum(row => row.Amount) ?? 0) - (state.HeldTopUps ?? 0);

    private static void NoBankedKwhIsMadeOrLost(SettlementRequest request, SettlementRun run) =>
        request.Periods.SelectMany(period => period.Usage!).Sum(row => row.ImportKwh - row.ExportKwh).Should().Be(
            run.Bills.Sum(bill => bill.Energy.BilledKwh - (bill.Energy.ExpiredKwh ?? 0))
            - run.Settlements.Sum(close => close.SurplusKwh + close.KwhForfeited + close.KwhRefunded) - run.State.BankedKwh);

    private static void LinesAddUp(Bill bill)
    {
        IReadOnlyList<BillLine> lines = bill.Lines!;
        bill.AmountDue.Should().Be(lines.Sum(line => line.Amount)).And.BeGreaterThanOrEqualTo(0);
        bill.Totals.Taxes.Should().BeGreaterThanOrEqualTo(0);
        Totals(bill).Where(total => total.Amount != lines.Where(line => line.Kind == total.Kind).Sum(line => line.Amount))
            .Should().BeEmpty();

        // A quantity is shown to six places, so its product may be a hair further off than the half cent.
        lines.Where(line => line.Source.Length == 0 || Math.Abs((line.Quantity * line.Rate) - line.Amount) > 0.0051m)
            .Should().BeEmpty();
    }

    /// <summary>The elections are from the policies, not from the engine.</summary>
    private static bool PrepaysWithTopUps(Account account, Bill bill, AnnualPlanRule? plan)
    {
        if (plan is not ({ MinimumPrepaysEnergy: true } or { HoldsTopUps: true })
            || !plan.Classes.Contains(account.CustomerClass))
        {
            return false;
        }

        return plan.MonthlyElection is null || account.MonthlyBillingElectedOn is not { } elected || (bill.Program == "district"
            ? bill.LastDay < elected
            : elected > account.InterconnectedOn && bill.FirstDay <= Enumerable.Range(1, 20)
                .Select(years => account.InterconnectedOn.AddYears(years).AddDays(-1)).First(eve => eve >= elected.AddDays(30)));
    }
}
