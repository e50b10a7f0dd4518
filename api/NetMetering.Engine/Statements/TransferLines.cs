using NetMetering.Engine.Arithmetic;
using NetMetering.Engine.Charges;
using NetMetering.Engine.Ledgers;
using NetMetering.Engine.Stages;

namespace NetMetering.Engine.Statements;

/// <summary>Writes the lines that show money and kWh moving between a bill and its balances.</summary>
internal static class TransferLines
{
    private static readonly string Component = Components.NameOf(LineKind.BalanceTransfers);

    /// <summary>kWh move at no charge.</summary>
    public static void AddBankMoves(List<BillLine> lines, BillDraft draft)
    {
        foreach (LedgerEntry entry in draft.Ledger.Entries)
        {
            string? words = entry.Account != LedgerAccount.SurplusKwh ? null : entry.Movement switch
            {
                Movement.Used => "Banked energy used",
                Movement.Earned when IsSettled(draft, entry.Account) => "Surplus energy added to the bank for this true-up",
                Movement.Earned => "Surplus energy banked for later bills",
                Movement.Expired => "Banked energy that expired unused",
                _ => null,
            };
            if (words is not null)
            {
                lines.Add(Line(entry, entry.TimeOfUse is null ? words : $"{words}, {entry.TimeOfUse}", Math.Abs(entry.Kwh),
                    Unit.Kwh, 0, Money.Zero));
            }
        }
    }

    /// <summary>What a balance earned and what it paid are shown as one line: its net change.</summary>
    public static void AddMoneyMoves(List<BillLine> lines, BillDraft draft, BillSection section)
    {
        AppendOnlyList<LedgerEntry> entries = draft.Ledger.Entries;
        Money net = Money.Zero;
        for (int index = 0; index < entries.Count; index++)
        {
            LedgerEntry entry = entries[index];
            if (entry.Section != section || !entry.IsOnBill)
            {
                continue;
            }

            net += entry.Amount;
            if (index + 1 < entries.Count && SharesALine(entry, entries[index + 1]))
            {
                continue;
            }

            if (!net.IsZero)
            {
                lines.Add(Line(entry, Describe(draft, entry, net), net.Abs().Dollars, Unit.Dollar, net.IsNegative ? -1 : 1, net));
            }

            net = Money.Zero;
        }
    }

    /// <summary>Expired credit changes no amount on the bill, but the member must be told of it.</summary>
    public static void AddExpiredCredit(List<BillLine> lines, BillDraft draft)
    {
        foreach (LedgerEntry entry in draft.Ledger.Entries)
        {
            if (entry is { Movement: Movement.Expired, Account.Kind: BalanceKind.Credit }
                && !LapsesWithBill(draft, entry.Account))
            {
                lines.Add(Line(
                    entry, $"{entry.Account.Name} that expired unused", entry.Amount.Abs().Dollars, Unit.Dollar, 0, Money.Zero));
            }
        }
    }

    private static bool SharesALine(LedgerEntry entry, LedgerEntry next) =>
        next.IsOnBill && (next.Account, next.Section) == (entry.Account, entry.Section)
        && entry.Movement != Movement.Billed && next.Movement != Movement.Billed;

    /// <summary><paramref name="net"/> is above zero where the bill goes up.</summary>
    private static string Describe(BillDraft draft, LedgerEntry entry, Money net)
    {
        LedgerAccount account = entry.Account;
        bool closes = draft.Period.Cycle.Closes, isOnAnnualPlan = draft.Period.IsOnAnnualPlan;
        return (account.Kind, entry.Movement) switch
        {
            (BalanceKind.Energy, Movement.Billed) =>
                isOnAnnualPlan
                    ? "True-up: the cycle's net energy charges, now due"
                    : "Energy charges from earlier bills, now due",
            (BalanceKind.DeferredSurcharge, Movement.Billed) => isOnAnnualPlan
                ? $"True-up: the cycle's {account.Key} charges, now due"
                : $"Charges from earlier bills, now due: {account.Key}",
            (BalanceKind.DeferredSurcharge, _) =>
                $"Charges {(closes ? "added to this true-up" : "held until the true-up")}: {account.Key}",
            (BalanceKind.HeldTopUps, _) => "Top-ups to the minimum that you have already paid",
            (BalanceKind.Energy, _) when isOnAnnualPlan => (net.IsNegative, closes) switch
            {
                (true, true) => "Energy charges added to this true-up",
                (true, false) => "Energy charges held until the true-up",
                (false, true) => "Energy credit added to this true-up",
                (false, false) => "Energy credit held until the true-up",
            },
            (BalanceKind.Energy, _) => net.IsNegative ? "Earlier energy credit used"
                : IsSettled(draft, account) ? "Unused energy credit added to this true-up" : "Energy credit carried forward",
            (BalanceKind.AccountCredit, _) => net.IsNegative ? "Account credit used"
                : IsSettled(draft, account) ? "Unused account credit added to this true-up" : "Account credit carried forward",
            _ => net.IsNegative ? $"{account.Name} from earlier bills used"
                : LapsesWithBill(draft, account) ? $"{account.Name} that this bill cannot use, which lapses"
                : IsSettled(draft, account) ? $"{account.Name} left unused, added to this true-up"
                : $"{account.Name} carried forward",
        };
    }

    /// <summary>Whether this bill's true-up takes from a balance, so that it would be untrue to say that it is kept.</summary>
    private static bool IsSettled(BillDraft draft, LedgerAccount account)
    {
        foreach (LedgerEntry entry in draft.Period.Cycle.Closes ? draft.Ledger.Entries : default)
        {
            bool takesFromIt = entry.Movement is Movement.PaidOut or Movement.Forfeited or Movement.Bought
                || (entry.Movement == Movement.Refunded && !entry.Amount.IsPositive);
            if (entry.Account == account && takesFromIt)
            {
                return true;
            }
        }

        return false;
    }

    private static bool LapsesWithBill(BillDraft draft, LedgerAccount account) =>
        Array.Exists(draft.Period.Rules.Credits, credit => credit.Account == account && credit.LapsesWithBill);

    private static BillLine Line(
        LedgerEntry entry, string description, decimal quantity, Unit unit, decimal rate, Money amount) => new()
        {
            Kind = LineKind.BalanceTransfers,
            Description = description,
            Quantity = quantity,
            Unit = ChargeWording.NameOf(unit),
            Rate = rate,
            Amount = amount.Dollars,
            Source = entry.Clause,
            Component = Component,
            Balance = entry.Account.Id,
        };
}
