using NetMetering.Engine.Arithmetic;
using NetMetering.Engine.Ledgers;
using NetMetering.Engine.Programs;
using NetMetering.Engine.Requests;
using NetMetering.Engine.Stages;
using static NetMetering.Engine.Statements.ChargeWording;

namespace NetMetering.Engine.Statements;

/// <summary>Reads a closing bill's ledger into its settlement, and explains each entry in a member's words.</summary>
internal static class TrueUpStatement
{
    public static Settlement Write(in ClosedBill closed)
    {
        (BillingPeriod period, Ledger ledger) = (closed.Draft.Period, closed.Draft.Ledger);
        BillingRules rules = period.Rules.Billing;
        bool isPending = SurplusSettlement.IsPending(ledger);
        Money payout = -ledger.Total(Movement.PaidOut);
        decimal boughtKwh = ledger.KwhRemoved(Movement.Bought);
        DateOnly? payBy = (isPending || payout.IsPositive) && rules.Cycle.PayWithinDays is { } days
            ? period.Days.Last.AddDays(days)
            : null;
        return new Settlement
        {
            Reason = period.IsFinal ? SettlementReason.Termination : SettlementReason.CycleEnd,
            LastDay = period.Days.Last,
            NetKwh = closed.Cycle.NetKwh,
            EnergyBilled = closed.Cycle.EnergyBilled.Dollars,
            EnergyRefunded = Refund(ledger).Dollars,
            EnergyWaived = ledger.Total(Movement.Waived).Dollars,
            CreditForfeited = (-ledger.Total(Movement.Forfeited)).Dollars,
            KwhForfeited = ledger.KwhRemoved(Movement.Forfeited),
            KwhRefunded = ledger.KwhRemoved(Movement.Refunded),
            SurplusKwh = boughtKwh,
            SurplusRate = OnlyRate(ledger),
            SurplusAmount = isPending ? null : ledger.Total(Movement.Bought).Dollars,
            Payout = isPending ? null : payout.Dollars,
            PayBy = payBy,
            Pending = isPending,
            RecKwh = rules.SurplusAtClose?.TakesRecs == true ? boughtKwh : 0,
            CreditCarried = ledger.Balance(LedgerAccount.AccountCredit).Dollars,
            Lines = Explain(period, ledger, closed.Cycle, payBy),
        };
    }

    private static Money Refund(Ledger ledger) =>
        ledger.Total(Movement.Refunded, LedgerAccount.AccountCredit) + ledger.Total(Movement.Waived, LedgerAccount.AccountCredit);

    /// <summary>Null when no kWh were bought, or they had several rates.</summary>
    private static decimal? OnlyRate(Ledger ledger)
    {
        decimal? only = null;
        foreach (LedgerEntry entry in ledger.Entries)
        {
            if (entry.Price is { } price && (only ??= price.Rate) != price.Rate)
            {
                return null;
            }
        }

        return only;
    }

    private static List<SettlementLine> Explain(BillingPeriod period, Ledger ledger, CycleTotals cycle, DateOnly? payBy)
    {
        BillingRules rules = period.Rules.Billing;
        string cycleClause = rules.Cycle.ClauseFor(period.IsFinal);
        string opening = Opening(period, cycle) + AboutBilledKwh(period, ledger, cycle);
        List<SettlementLine> lines = [new() { Description = opening, Kwh = cycle.NetKwh, Source = cycleClause }];
        for (int index = 0; index < ledger.Entries.Count; index++)
        {
            LedgerEntry entry = ledger.Entries[index];
            LedgerEntry? next = index + 1 < ledger.Entries.Count ? ledger.Entries[index + 1] : null;
            SettlementLine? line = entry.Account == LedgerAccount.SurplusKwh
                ? ExplainKwh(period, ledger, entry)
                : ExplainMoney(period, ledger, entry, next);
            if (line is not null)
            {
                lines.Add(line);
            }

            if (entry.Price?.Rate is not null && next?.Price is null && rules.SurplusAtClose?.TakesRecs == true)
            {
                lines.Add(Line("The renewable energy credits for that energy pass to the utility.", entry,
                    kwh: ledger.KwhRemoved(Movement.Bought)));
            }
        }

        if (payBy is not null)
        {
            lines.Add(
                new SettlementLine { Description = $"The payment is due to you by {payBy:MMMM d, yyyy}.", Source = cycleClause });
        }

        return lines;
    }

    private static string Opening(BillingPeriod period, CycleTotals cycle)
    {
        string net = cycle.NetKwh switch
        {
            < 0 => $"sent {Kwh(-cycle.NetKwh)} more to the grid than you took",
            > 0 => $"took {Kwh(cycle.NetKwh)} more from the grid than you sent",
            _ => "sent as much to the grid as you took",
        };
        string ending = period.IsFinal ? "The account ends with this bill." : "The cycle closes with this bill.";
        return period.Cycle.IsPartial
            ? $"{ending} {(cycle.Bills == 1 ? "On this bill" : $"Over the last {cycle.Bills} bills")} you {net}. "
                + "The cycle's earlier bills count only through the balance that you brought forward."
            : $"{ending} Over the cycle you {net}.";
    }

    /// <summary>Without this, a member reads one number of kWh sent and is then paid for a larger one.</summary>
    private static string AboutBilledKwh(BillingPeriod period, Ledger ledger, CycleTotals cycle)
    {
        decimal settledKwh = ledger.KwhRemoved(Movement.Bought) + ledger.KwhRemoved(Movement.Forfeited);
        bool bankHoldsOneCycle = period.Rules is { Bank.LifeInMonths: null, Billing.SurplusAtClose.Action: not Disposal.Carry };
        return bankHoldsOneCycle && !period.Cycle.IsPartial && settledKwh > 0
            && settledKwh + cycle.NetKwh is > 0 and var billedKwh
            ? $" You were billed for {Kwh(billedKwh)} when your bank could not cover them, so they are not taken from it."
            : "";
    }

    private static SettlementLine? ExplainKwh(BillingPeriod period, Ledger ledger, LedgerEntry entry)
    {
        decimal kwh = entry.Movement == Movement.Carried ? ledger.BankedKwh() : -entry.Kwh;
        string origin = period.Rules.Bank is null ? "surplus" : "banked";
        string energy = $"{Kwh(kwh)} of {origin} {(entry.TimeOfUse is null ? "" : $"{entry.TimeOfUse} ")}energy";
        string year = entry.Price?.AvoidedCostYear is { } ofYear ? $", the avoided cost for {ofYear}," : "";
        string fate = ledger.Total(Movement.Credited, LedgerAccount.AccountCredit).IsZero
            ? "paid to you"
            : "added to your account credit";
        return entry switch
        {
            { Movement: Movement.Carried } => Line($"{Kwh(kwh)} stay in your bank.", entry, kwh: kwh),
            { Movement: Movement.Refunded } =>
                Line($"{energy} cancel kWh that you were billed for earlier in the cycle.", entry, kwh: kwh),
            { Movement: Movement.Forfeited } => Line($"{energy} lapse without payment.", entry, kwh: kwh),
            { Price.Rate: { } rate } =>
                Line($"{energy} at ${rate}{year} earn {entry.Amount}, {fate}.", entry, entry.Amount, kwh) with { Rate = rate },
            { Price: { } pending } =>
                Line($"{energy} will be paid for once the avoided cost for {pending.AvoidedCostYear} is known.", entry, kwh: kwh),
            _ => null,
        };
    }

    private static SettlementLine? ExplainMoney(BillingPeriod period, Ledger ledger, LedgerEntry entry, LedgerEntry? next)
    {
        LedgerAccount account = entry.Account;
        Money amount = entry.Movement == Movement.Carried ? ledger.Balance(account) : entry.Amount.Abs();
        if (account == LedgerAccount.AccountCredit && entry.Movement is Movement.Refunded or Movement.Waived)
        {
            // Credit and a waiver can each give a part of a refund, which is one sum to the member.
            return next is { Movement: Movement.Waived } ? null : Line(
                $"Energy is netted over the whole cycle, so {Refund(ledger)} of your energy charges comes back as "
                + "account credit.",
                entry, Refund(ledger));
        }

        string? words = (entry.Movement, account.Kind) switch
        {
            (Movement.Waived, _) => $"You took no more than you sent, so energy charges of {amount} are waived.",
            (Movement.Billed, _) when !period.IsOnAnnualPlan => null,
            (Movement.Billed, BalanceKind.Energy) => $"The cycle's net energy charges of {amount} are on this bill.",
            (Movement.Billed, _) => $"The cycle's {account.Key} charges of {entry.Amount} are on this bill.",
            (Movement.Used, BalanceKind.HeldTopUps) =>
                $"{amount} of top-ups to the minimum pays the cycle's {(entry.ChangesEnergyDue ? "energy" : "surcharges")}.",
            (Movement.Forfeited, BalanceKind.HeldTopUps) =>
                $"{amount} of top-ups to the minimum is left over, and is not refunded.",
            (Movement.Forfeited, _) => $"{amount} of {NameOf(period, account)} lapses.",
            (Movement.PaidOut, _) => $"{amount} of {NameOf(period, account)} is paid to you.",
            (Movement.Carried, _) => $"{amount} of {NameOf(period, account)} carries to your next bills.",
            _ => null,
        };
        return words is null ? null : Line(words, entry, amount);
    }

    private static string NameOf(BillingPeriod period, LedgerAccount account) => account.Kind switch
    {
        BalanceKind.Energy when period.IsOnAnnualPlan && period.Rules.Billing.AnnualPlan!.MinimumPrepaysEnergy
            && period.Tariff.HasMonthlyMinimum =>
            "unused energy credit, counting any top-ups to the minimum,",
        BalanceKind.Energy => "unused energy credit",
        BalanceKind.AccountCredit => "account credit",
        _ => $"unused credit ({account.Name})",
    };

    private static SettlementLine Line(string description, LedgerEntry entry, Money? amount = null, decimal? kwh = null) =>
        new() { Description = description, Kwh = kwh, Amount = amount?.Dollars, Source = entry.Clause };
}
