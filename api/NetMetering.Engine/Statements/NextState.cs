using NetMetering.Engine.Arithmetic;
using NetMetering.Engine.Charges;
using NetMetering.Engine.Ledgers;
using NetMetering.Engine.Programs;
using NetMetering.Engine.Requests;
using NetMetering.Engine.Stages;
using NetMetering.Engine.Validation;

namespace NetMetering.Engine.Statements;

/// <summary>Reads a finished bill's ledger into the state that the next bill starts from.</summary>
internal static class NextState
{
    public static AccountState After(in ClosedBill closed)
    {
        (BillingPeriod period, Ledger ledger) = (closed.Draft.Period, closed.Draft.Ledger);
        KwhBank? bank = period.Rules.Bank;
        Money heldTopUps = period.Rules.MayHoldTopUps ? ledger.Balance(LedgerAccount.HeldTopUps) : Money.Zero;
        return new AccountState
        {
            Version = StateCheck.Version,
            Program = period.Program.Id,
            AccountId = period.Account.Id ?? period.Opening.AccountId,
            BilledThrough = period.Days.Last,
            BankedKwh = bank is not null && ledger.BankedKwh() is not 0 and var kwh ? kwh : 0,
            BankLots = bank is { KeepsLots: true }
                ? [.. bank.LotsAfter(ledger, period.Days).All
                    .Select(lot => new BankLot { Kwh = lot.Size, TimeOfUse = lot.TimeOfUse, EarnedOn = lot.EarnedOn })]
                : null,
            EnergyBalance = (-ledger.Balance(LedgerAccount.Energy)).Dollars,
            AccountCredit = ledger.Balance(LedgerAccount.AccountCredit).Dollars,
            Credits = Credits(period, ledger),
            DeferredSurcharges = DeferredSurcharges(period, ledger),
            HeldTopUps = heldTopUps.IsZero ? null : heldTopUps.Dollars,
            Cycle = period.Cycle.Closes ? NewCycle(period) : OpenCycle(period.Cycle, closed.Cycle),
            DemandHistoryKw = Extended(period.Opening.DemandHistoryKw ?? [], closed.Draft.Usage.PeakKw),
            DemandHistories = OwnHistories(closed.Draft.Measured),
            Terminated = period.IsFinal,
        };
    }

    private static CycleState OpenCycle(CyclePosition position, CycleTotals totals) => new()
    {
        ClosesOnOrAfter = position.ClosingDate,
        Bills = totals.Bills,
        ImportKwh = totals.ImportKwh,
        ExportKwh = totals.ExportKwh,
        EnergyBilled = totals.EnergyBilled.Dollars,
        Charges = totals.Charges.Dollars,
        MinimumBills = totals.YearlyMinimum.Twelfths == totals.Bills ? null : totals.YearlyMinimum.Twelfths,
        MinimumPerYear = totals.YearlyMinimum.PerYear,
        Partial = position.IsPartial ? true : null,
        NetUnknown = position.NetIsUnknown ? true : null,
    };

    private static CycleState NewCycle(BillingPeriod period) => new()
    {
        ClosesOnOrAfter = CycleDates.Next(period.Program, period.Account, period.Cycle.ClosingDate, period.Days.Last),
        EnergyBilled = Rounding.NoMoney,
        Charges = Rounding.NoMoney,
    };

    private static List<CreditBalance>? Credits(BillingPeriod period, Ledger ledger)
    {
        List<CreditBalance>? rows = null;
        foreach (Credit credit in period.Rules.Credits)
        {
            if (credit.Account is not { Kind: BalanceKind.Credit, Key: { } id }
                || ledger.Balance(credit.Account) is not { IsPositive: true } balance)
            {
                continue;
            }

            IReadOnlyList<Lot> lots = credit.LotsAfter(ledger, period.Days)?.All ?? [new Lot(balance.Dollars, null, null)];
            for (int index = 0; index < lots.Count; index++)
            {
                (rows ??= []).Add(
                    new CreditBalance { Id = id, Amount = Rounding.AsMoney(lots[index].Size), EarnedOn = lots[index].EarnedOn });
            }
        }

        return rows;
    }

    private static List<DeferredSurcharge>? DeferredSurcharges(BillingPeriod period, Ledger ledger)
    {
        List<DeferredSurcharge>? rows = null;
        foreach (Deferral deferral in period.Rules.Deferrals)
        {
            if (-ledger.Balance(deferral.Account) is { IsZero: false } owed)
            {
                (rows ??= []).Add(new DeferredSurcharge { Component = deferral.Account.Key!, Amount = owed.Dollars });
            }
        }

        return rows;
    }

    /// <summary>
    /// A history for each measure that a ratchet of this tariff looks back on. One that only another tariff keeps goes on
    /// with what was measured now, or with nothing, so that it still counts the right bills.
    /// </summary>
    private static List<DemandHistory>? OwnHistories(MeasuredPeriod measured)
    {
        BillingPeriod period = measured.Period;
        DemandMeasure[] measures = period.Tariff.DemandMeasures;
        List<DemandHistory>? histories = null;
        foreach (Charge charge in period.Tariff.DemandCharges)
        {
            if (charge.Demand is { Ratchet.Basis: RatchetBasis.Own } rule && !Has(histories, measures[rule.Measure]))
            {
                IReadOnlyList<decimal> kw =
                    Extended(BilledDemand.HistoryFor(period, rule), measured.Usage.DemandKw[rule.Measure] ?? 0m);
                (histories ??= []).Add(measures[rule.Measure].With(kw));
            }
        }

        for (int index = 0; index < period.Opening.DemandHistories?.Count && !(histories?.Count >= Limits.OtherCharges); index++)
        {
            DemandHistory earlier = period.Opening.DemandHistories[index];
            var measure = DemandMeasure.Of(earlier);
            if (!Has(histories, measure))
            {
                Fraction? kw = Array.IndexOf(measures, measure) is >= 0 and var place ? measured.Usage.DemandKw[place] : null;
                (histories ??= []).Add(measure.With(Extended(earlier.Kw, kw ?? 0m)));
            }
        }

        return histories;
    }

    private static bool Has(List<DemandHistory>? histories, DemandMeasure measure) =>
        histories?.Exists(history => DemandMeasure.Of(history) == measure) == true;

    /// <summary>Once a history has begun, a bill without a demand read still takes a place in it.</summary>
    private static IReadOnlyList<decimal> Extended(IReadOnlyList<decimal> before, Fraction? kw) =>
        before.Count == 0 && kw is null ? before : RecentValues.After(before, kw?.ToDecimal() ?? 0, Limits.RatchetMonths);
}
