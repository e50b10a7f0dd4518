using NetMetering.Engine.Arithmetic;
using NetMetering.Engine.Programs;
using NetMetering.Engine.Validation;

namespace NetMetering.Engine.Billing;

/// <summary>The way in for bills: checks a request and bills its periods, each from the state that the last one left.</summary>
internal static class Biller
{
    private static readonly AccountState NewAccount = new();

    public static Outcome<Bill> Bill(BillRequest request, CatalogSnapshot catalog)
    {
        var faults = new Faults();
        var terms = BillingTerms.From(request, catalog, faults);
        using Faults.Scope place = faults.At("period");
        Bill? bill = Next(terms, request.Period, request.State?.BilledThrough, request.State ?? NewAccount, faults);
        return faults.Any ? faults : bill!;
    }

    public static Outcome<SettlementRun> Settle(SettlementRequest request, CatalogSnapshot catalog)
    {
        var faults = new Faults();
        var terms = BillingTerms.From(request, catalog, faults);
        IReadOnlyList<Period> periods = faults.Size("periods", request.Periods, Limits.Periods, mayBeEmpty: false)
            ? request.Periods
            : [];
        var bills = new List<Bill>(periods.Count);
        AccountState state = request.State ?? NewAccount;
        for (int index = 0; index < periods.Count && faults.Count < Limits.Faults && !terms.IsOutOfLines; index++)
        {
            using Faults.Scope place = faults.At("periods", index);
            if (periods[index].Final == true && index < periods.Count - 1)
            {
                faults.Add("final", FaultCodes.Conflict, "Only the last period can be final. Remove those after it.");
            }

            DateOnly? billedThrough = index == 0 ? state.BilledThrough : periods[index - 1].LastDay;
            if (Next(terms, periods[index], billedThrough, state, faults) is { } bill)
            {
                bills.Add(bill);
                state = bill.State;
            }
        }

        return faults.Any ? faults : Sum(bills, catalog.Version);
    }

    /// <summary>Goes as far as the faults so far allow, so that one refusal lists as many as can be found.</summary>
    private static Bill? Next(BillingTerms terms, Period period, DateOnly? billedThrough, AccountState opening, Faults faults) =>
        PeriodCheck.Measure(terms, period, billedThrough, opening, faults) is { } usage && terms.CanPrice
            ? OneBill.Compute(new BillSheet(terms, period, usage, opening, faults))
            : null;

    private static SettlementRun Sum(List<Bill> bills, string catalogVersion)
    {
        List<Settlement> settlements = [];
        List<Warning> warnings = [];
        decimal due = Rounding.NoMoney, payout = Rounding.NoMoney;
        foreach (Bill bill in bills)
        {
            due += bill.AmountDue;
            for (int index = 0; index < bill.Warnings.Count; index++)
            {
                if (!warnings.Contains(bill.Warnings[index]))
                {
                    warnings.Add(bill.Warnings[index]);
                }
            }

            if (bill.Settlement is { } settlement)
            {
                settlements.Add(settlement);
                payout += settlement.Payout ?? 0;
            }
        }

        return new SettlementRun
        {
            Bills = bills,
            Settlements = settlements,
            AmountDue = due,
            Payout = payout,
            State = bills[^1].State,
            Warnings = warnings,
            CatalogVersion = catalogVersion,
        };
    }
}
