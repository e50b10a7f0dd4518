using NetMetering.Engine.Arithmetic;
using NetMetering.Engine.Programs;
using NetMetering.Engine.Requests;
using NetMetering.Engine.Stages;
using NetMetering.Engine.Statements;
using NetMetering.Engine.Validation;

namespace NetMetering.Engine.Billing;

/// <summary>
/// The entry point for bills: checks a request and bills its periods, each from the state that the last one left.
/// </summary>
internal static class Biller
{
    private static readonly AccountState NewAccount = new();

    public static Outcome<Bill> Bill(BillRequest request, CatalogSnapshot catalog)
    {
        var faults = new Faults();
        var terms = BillingTerms.From(request, catalog, faults);
        using Faults.Scope place = faults.At("period");
        int room = Limits.Lines;
        Bill? bill = Next(terms, request.Period, request.State?.BilledThrough, request.State ?? NewAccount, ref room, faults);
        return faults.Any ? faults : bill!;
    }

    public static Outcome<SettlementRun> Settle(SettlementRequest request, CatalogSnapshot catalog)
    {
        var faults = new Faults();
        return Settle(BillingTerms.From(request, catalog, faults), request.Periods, faults);
    }

    /// <summary>For a caller that has made the terms itself.</summary>
    /// <param name="terms">What the periods share.</param>
    /// <param name="periods">The periods to bill.</param>
    /// <param name="faults">Holds those that the caller found in the terms.</param>
    /// <param name="onBill">Sees each bill with the lines and ledger that it was written from.</param>
    public static Outcome<SettlementRun> Settle(
        BillingTerms terms, IReadOnlyList<Period> periods, Faults faults, Action<ClosedBill, Bill>? onBill = null)
    {
        int count = faults.Size("periods", periods, Limits.Periods, mayBeEmpty: false) ? periods.Count : 0;
        var bills = new List<Bill>(count);
        AccountState state = terms.Request.State ?? NewAccount;
        for (int index = 0, room = Limits.Lines; index < count && faults.Count < Limits.Faults && room >= 0; index++)
        {
            using Faults.Scope place = faults.At("periods", index);
            if (periods[index].Final == true && index < count - 1)
            {
                faults.Add("final", FaultCodes.Conflict, "Only the last period can be final. Remove those after it.");
            }

            DateOnly? billedThrough = index == 0 ? state.BilledThrough : periods[index - 1].LastDay;
            if (Next(terms, periods[index], billedThrough, state, ref room, faults, onBill) is { } bill)
            {
                bills.Add(bill);
                state = bill.State;
            }
        }

        return faults.Any ? faults : Sum(bills, terms.CatalogVersion);
    }

    /// <summary>Finds the faults of a period and its reads without pricing it. The current place is the period.</summary>
    public static void Check(BillingTerms terms, Period period, Faults faults)
    {
        AccountState opening = terms.Request.State ?? NewAccount;
        if (PeriodCheck.Check(terms, period, opening.BilledThrough, opening, Limits.Lines, faults) is { } sound)
        {
            Measuring.Measure(sound);
        }
    }

    /// <summary>One bill, stage by stage. docs/billing-rules.md follows the same steps.</summary>
    private static Bill Compute(MeasuredPeriod measured, Action<ClosedBill, Bill>? onBill)
    {
        NettedBill netted = Netting.Net(measured);
        PricedBill priced = Pricing.PriceUsage(netted);
        EnergyCreditedBill credited = Crediting.ApplyToEnergy(priced);
        EnergySettledBill settled = Closing.SettleEnergy(credited);
        TaxedBill taxed = Pricing.PriceFeesAndTaxes(settled);
        PaidBill paid = Crediting.ApplyToBill(taxed);
        ClosedBill closed = Closing.SettleBalances(paid);
        Bill bill = Statement.Write(closed);
        onBill?.Invoke(closed, bill);
        return bill;
    }

    /// <summary>
    /// Null when a fault leaves nothing to price. <paramref name="room"/> is the lines that the answer may still have.
    /// </summary>
    private static Bill? Next(
        BillingTerms terms, Period period, DateOnly? billedThrough, AccountState opening, ref int room, Faults faults,
        Action<ClosedBill, Bill>? onBill = null)
    {
        // Every bill of a run repeats the state's lists, so their rows count as its lines do.
        room -= Math.Min(opening.BankLots?.Count ?? 0, Limits.BankLots) + Math.Min(opening.Credits?.Count ?? 0, Limits.BankLots)
            + Math.Min(opening.DemandHistories?.Count ?? 0, Limits.OtherCharges);
        Bill? bill = PeriodCheck.Check(terms, period, billedThrough, opening, room, faults) is { } sound
            && Measuring.Measure(sound) is { } measured
            ? Compute(measured, onBill)
            : null;
        room -= bill?.Lines!.Count ?? 0;
        if (room < 0)
        {
            faults.AddAt(
                "", FaultCodes.TooLarge, $"The answer would have more than {Limits.Lines:N0} lines. Send fewer periods.");
        }

        return bill;
    }

    private static SettlementRun Sum(List<Bill> bills, string catalogVersion)
    {
        List<Settlement> settlements = [];
        List<Warning> warnings = [];
        (Money due, Money payout) = (Money.Zero, Money.Zero);
        BilledAmounts? difference = null;
        IReadOnlyList<Warning>? lastWarnings = null;
        foreach (Bill bill in bills)
        {
            due += Money.Of(bill.AmountDue);
            difference = bill.Difference is { } more ? Add(difference, more) : difference;
            for (int index = 0; bill.Warnings != lastWarnings && index < bill.Warnings.Count; index++)
            {
                if (!warnings.Contains(bill.Warnings[index]))
                {
                    warnings.Add(bill.Warnings[index]);
                }
            }

            lastWarnings = bill.Warnings;
            if (bill.Settlement is { } settlement)
            {
                settlements.Add(settlement);
                payout += Money.Of(settlement.Payout ?? 0);
            }
        }

        return new SettlementRun
        {
            Bills = bills,
            Settlements = settlements,
            AmountDue = due.Dollars,
            Payout = payout.Dollars,
            State = bills[^1].State,
            Warnings = warnings,
            CatalogVersion = catalogVersion,
            Difference = difference,
        };
    }

    private static BilledAmounts Add(BilledAmounts? sum, BilledAmounts more) => sum is null ? more : new BilledAmounts
    {
        AmountDue = (Money.Of(sum.AmountDue) + Money.Of(more.AmountDue)).Dollars,
        Payout = (Money.Of(sum.Payout!.Value) + Money.Of(more.Payout!.Value)).Dollars,
    };
}
