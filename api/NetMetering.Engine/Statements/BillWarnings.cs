using NetMetering.Engine.Charges;
using NetMetering.Engine.Ledgers;
using NetMetering.Engine.Programs;
using NetMetering.Engine.Requests;
using NetMetering.Engine.Stages;
using NetMetering.Engine.Validation;

namespace NetMetering.Engine.Statements;

/// <summary>Tells the caller what is doubtful about a bill that still stands.</summary>
internal static class BillWarnings
{
    private static readonly Warning UnusualRate = new(WarningCodes.UnusualRate,
        $"An avoided cost or a rate table has a rate of over {Limits.UsualRate} dollars a kWh. Check that it is not in cents.");

    private static readonly Warning CycleUnknown = new(WarningCodes.CycleUnknown,
        "The opening balance came without the cycle's kWh, so it is not known whether the member is a net producer. "
        + "If energy is owed at the true-up, nothing is waived and no surplus is bought. Bill again from a state that has "
        + "'cycle.importKwh' and 'cycle.exportKwh'.");

    private static readonly Warning PartialCycle = new(WarningCodes.PartialCycle,
        "The opening state had no totals for the cycle's earlier bills, and the true-up depends on them. "
        + "Bill again from a state that has its 'cycle'.");

    private static readonly Warning MayHaveClosedAlready = new(WarningCodes.PartialCycle,
        "This bill closes the cycle, but the bill before it ended in the closing month too. "
        + "If that one closed the cycle, give the next date in 'state.cycle.closesOnOrAfter'.");

    private static readonly Warning NoDemandHistory = new(WarningCodes.NoDemandHistory,
        "The tariff has a ratchet, but the state has no earlier demand for it to look back on. Load 'demandHistoryKw'.");

    public static IReadOnlyList<Warning> Of(in ClosedBill closed)
    {
        BillDraft draft = closed.Draft;
        var warnings = new WarningList(draft.Period.Tariff.Warnings);
        ReadWarnings.Add(ref warnings, draft.Measured);
        UnusedFields.Add(ref warnings, draft.Period);
        AboutTheOpeningState(ref warnings, draft.Period);
        AboutTheTerm(ref warnings, draft.Period);
        AboutRates(ref warnings, draft);
        return warnings.All;
    }

    private static void AboutTheOpeningState(ref WarningList warnings, BillingPeriod period)
    {
        CyclePosition cycle = period.Cycle;
        bool closeDependsOnTotals = cycle is { IsPartial: true, NetIsUnknown: false }
            && (period.Tariff.HasYearlyMinimum || CyclePosition.CloseDependsOnNet(period.Rules, period.Account));
        warnings.AddIf(cycle.NetIsUnknown, CycleUnknown);
        warnings.AddIf(closeDependsOnTotals, PartialCycle);
        warnings.AddIf(cycle.MayHaveClosedAlready, MayHaveClosedAlready);
        foreach (Charge charge in period.Opening.BilledThrough is null ? [] : period.Tariff.DemandCharges)
        {
            warnings.AddIf(
                charge.Demand is { Ratchet: not null } rule && BilledDemand.HistoryFor(period, rule).Count == 0, NoDemandHistory);
        }
    }

    private static void AboutTheTerm(ref WarningList warnings, BillingPeriod period)
    {
        if (period.Rules.Billing.Term is { } term && Anniversaries.Eve(period.Account.InterconnectedOn, term.Years) is var end
            && period.Days.Last >= end)
        {
            warnings.Add(new Warning(WarningCodes.TermEnding,
                $"The {term.Years}-year term ends on {end:O}, so this is the last bill under the program ({term.Clause}). "
                + "Mark the period final to pay out any account credit."));
        }
    }

    private static void AboutRates(ref WarningList warnings, BillDraft draft)
    {
        RateDoubts doubts = RateDoubts.None;
        foreach (ChargeLine line in draft.Lines)
        {
            doubts |= line.Doubts;
        }

        foreach (LedgerEntry entry in draft.Ledger.Entries)
        {
            doubts |= entry.Price?.Doubts ?? RateDoubts.None;
            if (entry.Price is { Rate: null, AvoidedCostYear: { } year })
            {
                warnings.Add(new Warning(WarningCodes.SettlementPending,
                    $"No avoided-cost row covers the whole of {year} yet, so the payout is pending. "
                    + "The bill stands; send the same request again once that rate is known."));
            }
        }

        warnings.AddIf(doubts.HasFlag(RateDoubts.IllustrativeAvoidedCost), DatedRates.IllustrativeAvoidedCosts);
        warnings.AddIf(doubts.HasFlag(RateDoubts.IllustrativeTable), DatedRates.IllustrativeTable);
        warnings.AddIf(doubts.HasFlag(RateDoubts.UnusuallyHigh), UnusualRate);
    }
}
