using System.Diagnostics;
using NetMetering.Engine.Arithmetic;
using NetMetering.Engine.Charges;
using NetMetering.Engine.Ledgers;
using NetMetering.Engine.Metering;
using NetMetering.Engine.Requests;
using NetMetering.Engine.Stages;

namespace NetMetering.Engine.Statements;

/// <summary>The last stage: reads the finished lines and ledger into a bill. All of a bill's words are in this folder.</summary>
internal static class Statement
{
    private static readonly BillSection[] Sections = Enum.GetValues<BillSection>();
    private static readonly int KindCount = Components.Kinds.Count;

    public static Bill Write(in ClosedBill closed)
    {
        BillDraft draft = closed.Draft;
        BillingPeriod period = draft.Period;
        (Flows kwh, Ledger ledger) = (draft.Usage.Total, draft.Ledger);
        Money amountDue = draft.AmountDue, creditExpired = -ledger.Total(Movement.Expired);
        AccountState state = NextState.After(closed);
        Settlement? settlement = period.Cycle.Closes ? TrueUpStatement.Write(closed) : null;
        if (!period.Faults.Any
            && (amountDue.IsNegative || decimal.Sign(state.AccountCredit) < 0 || decimal.Sign(state.BankedKwh) < 0))
        {
            throw new UnreachableException("A bill, its credit or its bank came out below zero.");
        }

        return new Bill
        {
            AccountId = period.Account.Id,
            Program = period.Program.Id,
            FirstDay = period.Days.First,
            LastDay = period.Days.Last,
            Energy = new BillEnergy
            {
                ImportKwh = kwh.ImportKwh,
                ExportKwh = kwh.ExportKwh,
                NetKwh = kwh.NetKwh,
                BilledKwh = draft.BilledKwh,
                ExpiredKwh = ledger.KwhRemoved(Movement.Expired) is not 0 and var expired ? expired : null,
            },
            Lines = Lines(draft),
            Totals = Totals(draft),
            AmountDue = amountDue.Dollars,
            State = state,
            Settlement = settlement,
            Warnings = BillWarnings.Of(closed),
            CatalogVersion = period.Terms.CatalogVersion,
            Reads = Reads(period),
            CreditExpired = creditExpired.IsZero ? null : creditExpired.Dollars,
            Difference = period.Request.Billed is { } billed ? Difference(amountDue, settlement, billed) : null,
        };
    }

    /// <summary>The bank's moves, then each section's charges with the transfers that belong to them.</summary>
    private static List<BillLine> Lines(BillDraft draft)
    {
        List<BillLine> lines = new(draft.Lines.Count + draft.Ledger.Entries.Count);
        TransferLines.AddBankMoves(lines, draft);
        int next = 0;
        foreach (BillSection section in Sections)
        {
            for (; next < draft.Lines.Count && draft.Lines[next].Label.Section == section; next++)
            {
                lines.Add(ChargeWording.Write(draft.Lines[next]));
            }

            TransferLines.AddMoneyMoves(lines, draft, section);
        }

        TransferLines.AddExpiredCredit(lines, draft);
        return lines;
    }

    private static BillTotals Totals(BillDraft draft)
    {
        Span<Money> of = stackalloc Money[KindCount];
        bool hasAdjustments = AddUp(draft, of);
        return new BillTotals
        {
            Energy = of[(int)LineKind.Energy].Dollars,
            ExportCredit = of[(int)LineKind.ExportCredit].Dollars,
            Fixed = of[(int)LineKind.Fixed].Dollars,
            Demand = of[(int)LineKind.Demand].Dollars,
            Surcharges = of[(int)LineKind.Surcharges].Dollars,
            Minimum = of[(int)LineKind.Minimum].Dollars,
            ProgramFees = of[(int)LineKind.ProgramFees].Dollars,
            Adjustments = hasAdjustments ? of[(int)LineKind.Adjustments].Dollars : null,
            Taxes = of[(int)LineKind.Taxes].Dollars,
            BalanceTransfers = draft.Ledger.Transfers().Dollars,
        };
    }

    /// <summary>Says whether any line is an adjustment.</summary>
    private static bool AddUp(BillDraft draft, Span<Money> byKind)
    {
        bool hasAdjustments = false;
        foreach (ChargeLine line in draft.Lines)
        {
            byKind[(int)line.Label.Kind] += line.Amount;
            hasAdjustments |= line.Label.Kind == LineKind.Adjustments;
        }

        return hasAdjustments;
    }

    private static List<UsageRow>? Reads(BillingPeriod period)
    {
        List<UsageRow>? reads = null;
        IReadOnlyList<UsageRow>? rows = (period.Reads as RegisterReads)?.Rows;
        for (int index = 0; index < rows?.Count; index++)
        {
            if (rows[index] is var row && (row.HasDial() || row.Estimated == true))
            {
                (reads ??= new(rows.Count)).Add(row);
            }
        }

        return reads;
    }

    /// <summary>A payout that is pending counts as none yet.</summary>
    private static BilledAmounts Difference(Money amountDue, Settlement? settlement, BilledAmounts billed) => new()
    {
        AmountDue = (amountDue - Money.Of(billed.AmountDue)).Dollars,
        Payout = (Money.Of(settlement?.Payout ?? 0) - Money.Of(billed.Payout ?? 0)).Dollars,
    };
}
