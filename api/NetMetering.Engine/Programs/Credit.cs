using NetMetering.Engine.Arithmetic;
using NetMetering.Engine.Charges;
using NetMetering.Engine.Ledgers;

namespace NetMetering.Engine.Programs;

/// <summary>
/// A balance that pays charges, with how it is earned and when it ends. The energy balance, each of a program's own
/// credits and account credit are all one of these.
/// </summary>
/// <param name="Account">Where it is kept.</param>
/// <param name="Offsets">The charges that it may pay.</param>
/// <param name="Clause">What its transfers cite.</param>
internal sealed record Credit(LedgerAccount Account, Selector Offsets, string Clause)
{
    /// <summary>Null for a balance that nothing earns under these rules.</summary>
    public Earning? Earning { get; init; }

    /// <summary>What the program file says of it. Null for the energy balance and account credit.</summary>
    public CreditRule? Rule { get; init; }

    public bool StopsAtMinimum => Rule?.StopsAtMinimum == true;

    public bool LapsesWithBill => Rule?.LapsesWithBill == true;

    public int? LifeInMonths => Rule?.ExpiresAfterMonths;

    /// <summary>Null where other rules settle it, or nothing is ever left.</summary>
    public CreditCloseRule? AtClose { get; init; }

    /// <summary>Null for a credit whose age does not matter.</summary>
    public Lots? LotsAfter(Ledger ledger, DaySpan period) =>
        LifeInMonths is { } months ? Lots.OfCredit(ledger, Account, period, months) : null;

    public static Credit Of(CreditRule rule, NettingMethod netting, IReadOnlyDictionary<string, HourlyPrices> hourlyTables)
    {
        var account = LedgerAccount.ForCredit(rule.Id, rule.Name);
        Selector offsets = rule.Offsets is [CreditRule.Everything]
            ? Selector.AllBut(rule.Except ?? [])
            : Selector.Of(rule.Offsets);
        return new Credit(account, offsets, rule.Clause)
        {
            Earning = new Earning(rule, netting, account, hourlyTables),
            Rule = rule,
            AtClose = rule.AtClose is { } action
                ? new CreditCloseRule { Action = action, OnLeaving = rule.OnLeaving, Clause = rule.Clause }
                : null,
        };
    }
}
