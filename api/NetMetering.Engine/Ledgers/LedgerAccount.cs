using NetMetering.Engine.Arithmetic;

namespace NetMetering.Engine.Ledgers;

/// <summary>The kinds of balance that a state can hold.</summary>
internal enum BalanceKind
{
    /// <summary>
    /// Surplus kWh: the bank, or without one the cycle's net exports. Money passes through it when they are bought.
    /// </summary>
    SurplusKwh,

    /// <summary>Energy charges that wait for the true-up, or credit that pays energy.</summary>
    Energy,

    /// <summary>One of the program's own credits.</summary>
    Credit,

    /// <summary>A surcharge that waits for the true-up.</summary>
    DeferredSurcharge,

    /// <summary>Top-ups to the minimum that the true-up counts as paid.</summary>
    HeldTopUps,

    /// <summary>Credit that pays anything.</summary>
    AccountCredit,
}

/// <summary>One of a member's balances. It is positive when it is in the member's favour.</summary>
internal sealed class LedgerAccount
{
    private LedgerAccount(BalanceKind kind, string id, string? key = null, string? name = null) =>
        (Kind, Id, Key, Name) = (kind, id, key, name);

    public static LedgerAccount SurplusKwh { get; } = new(BalanceKind.SurplusKwh, "bankedKwh");

    public static LedgerAccount Energy { get; } = new(BalanceKind.Energy, "energyBalance");

    public static LedgerAccount HeldTopUps { get; } = new(BalanceKind.HeldTopUps, "heldTopUps");

    public static LedgerAccount AccountCredit { get; } = new(BalanceKind.AccountCredit, "accountCredit");

    public BalanceKind Kind { get; }

    /// <summary>Where the state keeps it, such as <c>accountCredit</c> or <c>credits/supply</c>.</summary>
    public string Id { get; }

    /// <summary>A credit's id, or a deferred surcharge's component.</summary>
    public string? Key { get; }

    /// <summary>What the program calls a credit.</summary>
    public string? Name { get; }

    public static LedgerAccount ForCredit(string id, string name) => new(BalanceKind.Credit, $"credits/{id}", id, name);

    public static LedgerAccount ForSurcharge(string component) =>
        new(BalanceKind.DeferredSurcharge, $"deferredSurcharges/{component}", component);

    // Every bill asks for the first two several times, and a jump by kind is hard for the processor to foresee.
    public Money OpeningBalance(AccountState state) => this == AccountCredit ? Money.Of(state.AccountCredit)
        : this == Energy ? -Money.Of(state.EnergyBalance)
        : OtherOpeningBalance(state);

    private Money OtherOpeningBalance(AccountState state) => Kind switch
    {
        BalanceKind.HeldTopUps => Money.Of(state.HeldTopUps ?? 0),
        BalanceKind.Credit => Sum(state.Credits, static row => (row.Id, row.Amount)),
        BalanceKind.DeferredSurcharge => -Sum(state.DeferredSurcharges, static row => (row.Component, row.Amount)),
        _ => Money.Zero,
    };

    private Money Sum<T>(IReadOnlyList<T>? rows, Func<T, (string Key, decimal Amount)> read)
    {
        Money total = Money.Zero;
        for (int index = 0; index < rows?.Count; index++)
        {
            (string key, decimal amount) = read(rows[index]);
            total += key == Key ? Money.Of(amount) : Money.Zero;
        }

        return total;
    }
}
