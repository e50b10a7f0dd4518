using NetMetering.Engine.Arithmetic;
using NetMetering.Engine.Ledgers;
using NetMetering.Engine.Programs;

namespace NetMetering.Engine.Estimates;

/// <summary>What an account's balances are, and what they are worth to an estimate.</summary>
internal static class Balances
{
    public static CarriedBalances Of(AccountState state) => new(state.BankedKwh, state.EnergyBalance, state.AccountCredit)
    {
        Credits = state.Credits is { Count: > 0 } rows
            ? [.. rows.GroupBy(row => row.Id, (id, same) => new CreditBalance { Id = id, Amount = same.Sum(row => row.Amount) })]
            : null,
        DeferredSurcharges = state.DeferredSurcharges,
        HeldTopUps = state.HeldTopUps,
    };

    /// <summary>What some bills really cost: their amounts due, less their payouts and what they add to the balances.</summary>
    public static decimal CostOf(SettlementRun run, AccountState? opening, RuleSet rules) =>
        Rounding.AsMoney(run.AmountDue - run.Payout - Worth(run.State, rules) + (opening is null ? 0 : Worth(opening, rules)));

    /// <summary>Says how the balances that are left were counted, if there are any.</summary>
    public static void Explain(AccountState closing, RuleSet rules, string when, Notes notes)
    {
        (Credit Credit, decimal Dollars)[] credits = [.. CreditsIn(closing, rules)];
        string[] counted = [.. credits.Where(one => IsAsGoodAsCash(one.Credit)).Select(InWords)];
        string[] uncounted =
        [
            .. closing.BankedKwh > 0 ? [$"{closing.BankedKwh:N0} banked kWh"] : Array.Empty<string>(),
            .. credits.Where(one => !IsAsGoodAsCash(one.Credit)).Select(InWords),
        ];
        string?[] sentences =
        [
            counted.Length > 0 ? $"Left {when} and counted as saved: {string.Join(", ", counted)}." : null,
            uncounted.Length > 0
                ? $"Left {when} and not counted, as it is worth only what later bills use: {string.Join(", ", uncounted)}."
                : null,
            Owed(closing) > 0 ? $"Not yet billed {when}, and counted as a cost: ${Owed(closing):N2}." : null,
        ];
        foreach (string sentence in sentences.OfType<string>())
        {
            notes.AssumeAlso(AssumptionCodes.CreditCounted, sentence);
        }
    }

    /// <summary>Each credit that has dollars left.</summary>
    public static IEnumerable<(Credit Credit, decimal Dollars)> CreditsIn(AccountState state, RuleSet rules) =>
        from credit in rules.Credits
        let dollars = credit.Account == LedgerAccount.AccountCredit ? state.AccountCredit
            : credit.Account == LedgerAccount.Energy ? -state.EnergyBalance
            : state.Credits?.Where(row => row.Id == credit.Account.Key).Sum(row => row.Amount) ?? 0
        where dollars > 0
        select (credit, dollars);

    public static string InWords((Credit Credit, decimal Dollars) held) => $"${held.Dollars:N2} of " + (
        held.Credit.Account == LedgerAccount.AccountCredit ? "account credit"
        : held.Credit.Account == LedgerAccount.Energy ? "energy credit"
        : $"'{held.Credit.Account.Name}'");

    private static decimal Worth(AccountState state, RuleSet rules) =>
        CreditsIn(state, rules).Where(one => IsAsGoodAsCash(one.Credit)).Sum(one => one.Dollars) - Owed(state);

    /// <summary>Any other credit may lapse unused, so it counts only when a bill uses it.</summary>
    private static bool IsAsGoodAsCash(Credit credit) => credit.Account == LedgerAccount.AccountCredit
        || (credit is { LifeInMonths: null, AtClose: { Action: not Disposal.Forfeit } rule }
            && (rule.OnLeaving ?? rule.Action) == Disposal.Pay);

    /// <summary>What an annual plan has put off. Energy credit pays none of the surcharges, and held top-ups pay both.</summary>
    private static decimal Owed(AccountState state) => Math.Max(0,
        Math.Max(0, state.EnergyBalance) + (state.DeferredSurcharges?.Sum(row => row.Amount) ?? 0) - (state.HeldTopUps ?? 0));
}
