using NetMetering.Engine.Arithmetic;
using NetMetering.Engine.Ledgers;
using NetMetering.Engine.Programs;
using NetMetering.Engine.Requests;

namespace NetMetering.Engine.Stages;

/// <summary>At the close, buys, forfeits or carries the surplus kWh: the bank, or without one the cycle's net exports.</summary>
internal static class SurplusSettlement
{
    public static Ledger Settle(BillingPeriod period, Ledger ledger, CycleTotals cycle, EnergyRefund refund)
    {
        if (period.Rules.Billing.SurplusAtClose is not { } rule || KwhOf(period, ledger, cycle, refund) is not (> 0 and var kwh))
        {
            return ledger;
        }

        bool cannotCarry = period.IsFinal || (period.Cycle.EndsBank && rule.Action == Disposal.Carry);
        string clause = rule.ClauseFor(period.IsFinal);
        return (cannotCarry ? rule.OnLeaving ?? rule.Action : rule.Action) switch
        {
            Disposal.Carry => ledger.Post(LedgerEntry.OfKwh(Movement.Carried, 0, clause)),
            Disposal.Forfeit => ledger.PostKwh(Movement.Forfeited, -kwh, clause),
            _ => Buy(period, ledger, rule, kwh, clause),
        };
    }

    /// <summary>Whether kWh were bought at a rate that is not known yet.</summary>
    public static bool IsPending(Ledger ledger)
    {
        foreach (LedgerEntry entry in ledger.Entries)
        {
            if (entry.Price is { Rate: null })
            {
                return true;
            }
        }

        return false;
    }

    private static decimal KwhOf(BillingPeriod period, Ledger ledger, CycleTotals cycle, EnergyRefund refund)
    {
        // Where the year's net is not known, a member who still pays for energy is taken to be a net consumer.
        bool paysForEnergy = cycle.EnergyBilled > refund.Total;
        return period.Rules.Bank is not null ? ledger.BankedKwh()
            : period.Cycle.NetIsUnknown && paysForEnergy ? 0
            : -cycle.NetKwh;
    }

    private static Ledger Buy(BillingPeriod period, Ledger ledger, SurplusCloseRule rule, decimal allKwh, string clause)
    {
        (string? TimeOfUse, decimal Kwh)[] parts = period.Rules.Bank is { ByTimeOfUse: true } bank
            ? [.. bank.LotsAfter(ledger, period.Days).All
                .GroupBy(lot => lot.TimeOfUse, (name, lots) => (name, lots.Sum(lot => lot.Size)))]
            : [(null, allKwh)];
        foreach ((string? timeOfUse, decimal kwh) in parts)
        {
            SurplusRate price = SurplusPricing.RateOf(period, rule, timeOfUse);
            Money amount = price.Rate is { } rate ? Rounding.ToCents(kwh, rate) : Money.Zero;
            ledger =
                ledger.Post(LedgerEntry.OfKwh(Movement.Bought, -kwh, clause, timeOfUse) with { Amount = amount, Price = price });
        }

        Money total = ledger.Balance(LedgerAccount.SurplusKwh);
        bool isCredited = !period.IsFinal && rule.WithoutElection is { } defaultElection
            && (period.Election ?? defaultElection) == SurplusElection.Credit;
        return isCredited
            ? ledger.Move(LedgerAccount.SurplusKwh, LedgerAccount.AccountCredit, Movement.Credited, total, clause)
            : ledger.Post(LedgerAccount.SurplusKwh, Movement.PaidOut, -total, clause);
    }
}
