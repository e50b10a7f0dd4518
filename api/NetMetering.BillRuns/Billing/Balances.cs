namespace NetMetering.BillRuns.Billing;

/// <summary>The dollars in a state. Each is positive when it is in the member's favour.</summary>
internal static class Balances
{
    public const string Energy = "energyBalance";
    public const string AccountCredit = "accountCredit";
    public const string HeldTopUps = "heldTopUps";
    public const string CreditPrefix = "credits/";
    public const string SurchargePrefix = "deferredSurcharges/";

    public static decimal Total(AccountState? state) => state is null ? 0
        : state.AccountCredit - state.EnergyBalance + (state.HeldTopUps ?? 0) + Credits(state) - DeferredSurcharges(state);

    public static decimal Credits(AccountState state) => state.Credits?.Sum(credit => credit.Amount) ?? 0;

    public static decimal DeferredSurcharges(AccountState state) => state.DeferredSurcharges?.Sum(owed => owed.Amount) ?? 0;

    public static bool AreZero(AccountState? state) => state is null || (state.BankedKwh == 0 && !Each(state).Any());

    /// <summary>
    /// Those that are not zero, under the names that transfer lines give them. A credit may come in several parts.
    /// </summary>
    public static IEnumerable<(string Name, decimal Dollars)> Each(AccountState? state) =>
        state is null or { EnergyBalance: 0, AccountCredit: 0, HeldTopUps: null, Credits: null, DeferredSurcharges: null }
            ? []
            : All(state).Where(balance => balance.Dollars != 0);

    private static IEnumerable<(string Name, decimal Dollars)> All(AccountState state)
    {
        yield return (Energy, -state.EnergyBalance);
        yield return (AccountCredit, state.AccountCredit);
        yield return (HeldTopUps, state.HeldTopUps ?? 0);
        foreach (CreditBalance credit in state.Credits ?? [])
        {
            yield return (CreditPrefix + credit.Id, credit.Amount);
        }

        foreach (DeferredSurcharge owed in state.DeferredSurcharges ?? [])
        {
            yield return (SurchargePrefix + owed.Component, -owed.Amount);
        }
    }
}
