using NetMetering.Engine.Arithmetic;
using NetMetering.Engine.Charges;
using NetMetering.Engine.Ledgers;

namespace NetMetering.Engine.Programs;

/// <summary>A kWh bank's terms.</summary>
/// <param name="ByTimeOfUse">Whether each time-of-use period has a bank of its own.</param>
/// <param name="LifeInMonths">How long banked kWh last, if not for ever.</param>
/// <param name="Clause">What its moves cite.</param>
internal sealed record KwhBank(bool ByTimeOfUse, int? LifeInMonths, string Clause)
{
    /// <summary>Whether the state must list the bank's parts, and not only its total.</summary>
    public bool KeepsLots => ByTimeOfUse || LifeInMonths is not null;

    public Lots LotsAfter(Ledger ledger, DaySpan period) => Lots.OfBank(ledger, period, LifeInMonths, ByTimeOfUse);

    /// <summary>Whether a bank kept on earlier terms says all that this one needs to know of its kWh.</summary>
    public bool CanTakeOver(KwhBank earlier) =>
        (!ByTimeOfUse || earlier.ByTimeOfUse) && (LifeInMonths is null || earlier.LifeInMonths is not null);
}

/// <summary>A surcharge that an annual plan holds until the close.</summary>
/// <param name="Account">Where it waits.</param>
/// <param name="Lines">Its lines. Null once the plan no longer defers it, and only a balance may be left.</param>
internal sealed record Deferral(LedgerAccount Account, Selector? Lines);

/// <summary>
/// The billing rules in force from one date for one kind of account, compiled into charges, credits and a bank.
/// </summary>
internal sealed class RuleSet
{
    /// <param name="from">The first day of the periods that it bills.</param>
    /// <param name="billing">Rules that have passed their checks.</param>
    /// <param name="earlier">The rules before these. Balances that they left in accounts keep their terms.</param>
    /// <param name="hourlyTables">The program's tables of hourly prices.</param>
    public RuleSet(DateOnly from, BillingRules billing, RuleSet? earlier, IReadOnlyDictionary<string, HourlyPrices> hourlyTables)
    {
        (From, Billing) = (from, billing);
        NettingRule netting = billing.Netting;
        EnergyClauses = new EnergyClauses(netting.Clause, netting.TimeOfUseClause, netting.TierClause);
        Bank = billing.Exports is { Value: ExportValue.Bank } bank
            ? new KwhBank(netting.Method == NettingMethod.ByTimeOfUse, bank.ExpiresAfterMonths, bank.Clause)
            : null;
        Fees = [.. (billing.Fees ?? []).Select(ProgramFees.Compile)];
        Credits = [.. CompileCredits(billing, earlier, hourlyTables)];
        HasOwnCredits = Credits.Any(credit => credit.Account.Kind == BalanceKind.Credit);
        Deferrals =
        [
            .. (billing.AnnualPlan?.DefersSurcharges ?? [])
                .Select(name => new Deferral(LedgerAccount.ForSurcharge(name), Selector.OfSurcharges([name])))
                .UnionBy(earlier?.Deferrals.Select(kept => kept with { Lines = null }) ?? [], deferral => deferral.Account.Id),
        ];
        DeferredSurcharges = Selector.OfSurcharges([.. Deferrals.Select(deferral => deferral.Account.Key!)]);
        MayHoldTopUps = billing.AnnualPlan?.HoldsTopUps == true || earlier?.MayHoldTopUps == true;
        Needs = new RuleNeeds(billing, Credits, Fees);
    }

    /// <summary>Stands for these rules where holding them would keep an old catalog in memory.</summary>
    public object Identity { get; } = new();

    public DateOnly From { get; }

    public BillingRules Billing { get; }

    public EnergyClauses EnergyClauses { get; }

    public KwhBank? Bank { get; }

    public Charge[] Fees { get; }

    /// <summary>
    /// In the order in which they pay: the energy balance if there is one, the program's own, then account credit.
    /// </summary>
    public Credit[] Credits { get; }

    public bool HasOwnCredits { get; }

    public Deferral[] Deferrals { get; }

    /// <summary>The lines of all of <see cref="Deferrals"/>.</summary>
    public Selector DeferredSurcharges { get; }

    public bool MayHoldTopUps { get; }

    public RuleNeeds Needs { get; }

    public bool CarriesEnergyBalance => Billing.CreditAtClose is not null;

    public bool BuysAllGeneration => Billing.Netting.Method == NettingMethod.BuyAllSellAll;

    private static IEnumerable<Credit> CompileCredits(
        BillingRules billing, RuleSet? earlier, IReadOnlyDictionary<string, HourlyPrices> hourlyTables)
    {
        Earning? ExportsInto(LedgerAccount account, CreditUse use) =>
            billing.Exports?.Offsets == use ? new Earning(billing.Exports, billing.Netting.Method, account, hourlyTables) : null;

        if (billing.CreditAtClose is { } atClose)
        {
            yield return new Credit(LedgerAccount.Energy, Selector.Energy, billing.Exports?.Clause ?? atClose.Clause)
            {
                Earning = ExportsInto(LedgerAccount.Energy, CreditUse.Energy),
                AtClose = atClose,
            };
        }

        IEnumerable<Credit> retired = (earlier?.Credits ?? [])
            .Where(credit => credit.Account.Kind == BalanceKind.Credit).Select(credit => credit with { Earning = null });
        foreach (Credit own in (billing.Credits ?? []).Select(rule => Credit.Of(rule, billing.Netting.Method, hourlyTables))
            .UnionBy(retired, credit => credit.Account.Id))
        {
            yield return own;
        }

        yield return new Credit(LedgerAccount.AccountCredit, Selector.Everything, billing.AccountCreditAtClose.Clause)
        {
            Earning = ExportsInto(LedgerAccount.AccountCredit, CreditUse.Everything),
        };
    }
}
