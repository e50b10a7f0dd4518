using System.Diagnostics;
using NetMetering.Engine.Arithmetic;
using NetMetering.Engine.Programs;
using NetMetering.Engine.Validation;

namespace NetMetering.Engine.Billing;

/// <summary>One bill, in order. docs/billing-rules.md follows the same steps.</summary>
internal static class OneBill
{
    public static Bill Compute(BillSheet sheet)
    {
        DateOnly closingDate =
            sheet.Opening.Cycle?.ClosesOnOrAfter ?? CycleDates.First(sheet.Rules.Cycle, sheet.Account, sheet.Days);
        bool closes = sheet.Days.Last >= closingDate || sheet.Period.Final == true || sheet.EndsBank;
        TrueUp? trueUp = closes ? new TrueUp(sheet) : null;
        bool deferred = PaymentPlan.IsAnnual(sheet);
        BillWarnings.Add(sheet);

        // 1. Energy and export credit.
        NetEnergy energy = Netting.Apply(sheet);
        RetailEnergy.Charge(sheet, energy.Charged);
        ExportCredit.Add(sheet, energy.Surplus);
        decimal expiredKwh = sheet.Bank.Expire(sheet.Days.Last);
        sheet.AddBankMove("Banked energy that expired unused", expiredKwh);

        // 2. Energy due.
        Balances.SettleEnergy(sheet, deferred);

        // 3. Fixed, demand and surcharges.
        TariffCharges.AddFixed(sheet);
        TariffCharges.AddDemand(sheet);
        TariffCharges.AddSurcharges(sheet, energy.BilledKwh);

        // 4. Minimum. The cycle's energy is settled in between: monthly top-ups prepay it, and the yearly minimum counts it.
        Minimums.TopUpMonth(sheet, deferred);
        trueUp?.SettleEnergy();
        if (trueUp is not null)
        {
            Minimums.TopUpYear(sheet, CycleSoFar(sheet, closingDate), trueUp.EnergyRefunded);
        }

        // 5. Program fees.
        ProgramFees.Add(sheet);

        // 6. Taxes.
        TariffCharges.AddTaxes(sheet);

        // 7. Account credit. What the close then adds to it is for the next bill.
        Balances.ApplyAccountCredit(sheet);
        Settlement? settlement = trueUp?.Finish();

        CycleState cycle = settlement is null ? CycleSoFar(sheet, closingDate) : NewCycle(sheet, closingDate);
        return Write(sheet, energy.BilledKwh, expiredKwh, cycle, settlement);
    }

    private static CycleState CycleSoFar(BillSheet sheet, DateOnly closingDate)
    {
        CycleState? before = sheet.Opening.Cycle;
        return new CycleState
        {
            ClosesOnOrAfter = closingDate,
            Bills = (before?.Bills ?? 0) + 1,
            ImportKwh = (before?.ImportKwh ?? 0) + sheet.Usage.ImportKwh,
            ExportKwh = (before?.ExportKwh ?? 0) + sheet.Usage.ExportKwh,
            EnergyBilled = Rounding.AsMoney((before?.EnergyBilled ?? 0) + sheet.EnergyDue),
            Charges = Rounding.AsMoney((before?.Charges ?? 0) + sheet.Charges),
        };
    }

    private static CycleState NewCycle(BillSheet sheet, DateOnly closingDate) => new()
    {
        ClosesOnOrAfter = CycleDates.Next(sheet.Terms.Program!, sheet.Account, closingDate, sheet.Days.Last),
        EnergyBilled = Rounding.NoMoney,
        Charges = Rounding.NoMoney,
    };

    private static decimal[] DemandHistory(BillSheet sheet)
    {
        IReadOnlyList<decimal> before = sheet.Opening.DemandHistoryKw ?? [];
        if (before.Count == 0 && sheet.Usage.PeakKw is null)
        {
            return [];
        }

        // A bill without a demand read still takes a place, so that a ratchet looks back over the right bills.
        decimal[] history = new decimal[Math.Min(before.Count + 1, Limits.RatchetMonths)];
        for (int index = 0, skipped = before.Count + 1 - history.Length; index < history.Length - 1; index++)
        {
            history[index] = before[skipped + index];
        }

        history[^1] = sheet.Usage.PeakKw?.ToDecimal() ?? 0;
        return history;
    }

    private static Bill Write(BillSheet sheet, decimal billedKwh, decimal expiredKwh, CycleState cycle, Settlement? settlement)
    {
        if (!sheet.Faults.Any && (sheet.Total < 0 || sheet.AccountCredit < 0 || sheet.Bank.Kwh < 0))
        {
            throw new UnreachableException("A bill, its credit or its bank came out below zero.");
        }

        return new Bill
        {
            AccountId = sheet.Account.Id,
            Program = sheet.Terms.Program!.Id,
            FirstDay = sheet.Days.First,
            LastDay = sheet.Days.Last,
            Energy = new BillEnergy
            {
                ImportKwh = sheet.Usage.ImportKwh,
                ExportKwh = sheet.Usage.ExportKwh,
                NetKwh = sheet.Usage.NetKwh,
                BilledKwh = billedKwh,
                ExpiredKwh = expiredKwh > 0 ? expiredKwh : null,
            },
            Lines = sheet.Lines,
            Totals = new BillTotals
            {
                Energy = sheet[LineKind.Energy],
                ExportCredit = sheet[LineKind.ExportCredit],
                Fixed = sheet[LineKind.Fixed],
                Demand = sheet[LineKind.Demand],
                Surcharges = sheet[LineKind.Surcharges],
                Minimum = sheet[LineKind.Minimum],
                ProgramFees = sheet[LineKind.ProgramFees],
                Taxes = sheet[LineKind.Taxes],
                BalanceTransfers = sheet[LineKind.BalanceTransfers],
            },
            AmountDue = sheet.Total,
            State = new AccountState
            {
                Version = AccountCheck.StateVersion,
                Program = sheet.Terms.Program.Id,
                AccountId = sheet.Account.Id ?? sheet.Opening.AccountId,
                BilledThrough = sheet.Days.Last,
                BankedKwh = sheet.Bank.Kwh,
                BankLots = sheet.Bank.Lots,
                EnergyBalance = sheet.EnergyBalance,
                AccountCredit = sheet.AccountCredit,
                Cycle = cycle,
                DemandHistoryKw = DemandHistory(sheet),
                Terminated = sheet.Period.Final == true,
            },
            Settlement = settlement,
            Warnings = sheet.Warnings,
            CatalogVersion = sheet.Terms.CatalogVersion,
        };
    }
}
