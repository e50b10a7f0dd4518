using System.Diagnostics;
using System.Runtime.InteropServices;
using NetMetering.Engine.Charges;

namespace NetMetering.BillRuns.Billing;

/// <summary>One component's net amount in the bills that end in a month. Only one of the two sides is above zero.</summary>
internal sealed record JournalRow(
    DateOnly Month, string Component, string Kind, string Description, decimal Debit, decimal Credit);

/// <summary>
/// The run in double entry, from the cooperative's side: a charge is a credit, and what members owe is a debit.
/// </summary>
internal sealed class Journal
{
    private static readonly Heading Receivable = new(0, "accountsReceivable", "receivable");
    private static readonly Heading SurplusBought = new(30, "surplusBought", "trueUp");
    private static readonly Heading EnergyWaived = new(31, "energyWaived", "trueUp");
    private static readonly Heading TopUpsPrepaid = new(32, "topUpsPrepaid", "trueUp");
    private static readonly Heading CreditForfeited = new(33, "creditForfeited", "trueUp");
    private static readonly Heading CreditExpired = new(34, "creditExpired", "trueUp");
    private static readonly Heading Payable = new(40, "payoutsPayable", "payable");

    private readonly Dictionary<DateOnly, Dictionary<Heading, decimal>> _debitsByMonth = [];

    public IEnumerable<JournalRow> Rows =>
        from month in _debitsByMonth.OrderBy(month => month.Key)
        from entry in month.Value.OrderBy(entry => entry.Key.Order).ThenBy(entry => entry.Key.Component, StringComparer.Ordinal)
        where entry.Value != 0
        select new JournalRow(
            month.Key, entry.Key.Component, entry.Key.Kind, Describe(entry.Key),
            Math.Max(entry.Value, 0), Math.Max(-entry.Value, 0));

    /// <summary>Throws unless every cent of each bill is accounted for.</summary>
    public static void CheckBalances(BilledAccount account)
    {
        for (int index = 0; index < account.Run.Bills.Count; index++)
        {
            _ = PrepaidTopUp(account.Run.Bills[index], account.StateBefore(index));
        }
    }

    public void Add(Journal other)
    {
        foreach ((DateOnly month, Dictionary<Heading, decimal> more) in other._debitsByMonth)
        {
            foreach ((Heading heading, decimal dollars) in more)
            {
                CollectionsMarshal.GetValueRefOrAddDefault(DebitsOf(month), heading, out _) += dollars;
            }
        }
    }

    public void Add(Bill bill, AccountState? opening)
    {
        Dictionary<Heading, decimal> debits = DebitsOf(new DateOnly(bill.LastDay.Year, bill.LastDay.Month, 1));
        void Debit(Heading heading, decimal dollars)
        {
            if (dollars != 0)
            {
                CollectionsMarshal.GetValueRefOrAddDefault(debits, heading, out _) += dollars;
            }
        }

        Debit(Receivable, bill.AmountDue);
        foreach (BillLine line in bill.Lines!)
        {
            var heading = new Heading(1 + (int)line.Kind, line.Component, Components.NameOf(line.Kind));
            Debit(heading, IsCharge(line) ? -line.Amount : 0);
        }

        // Transfer lines show only what passed through the bill. The change in each balance also holds what a true-up did.
        foreach ((string name, decimal dollars) in Balances.Each(opening))
        {
            Debit(Balance(name), dollars);
        }

        foreach ((string name, decimal dollars) in Balances.Each(bill.State))
        {
            Debit(Balance(name), -dollars);
        }

        Debit(TopUpsPrepaid, PrepaidTopUp(bill, opening));
        Debit(CreditExpired, -bill.CreditExpired ?? 0);
        if (bill.Settlement is { } trueUp)
        {
            Debit(SurplusBought, trueUp.SurplusAmount ?? 0);
            Debit(EnergyWaived, trueUp.EnergyWaived);
            Debit(CreditForfeited, -trueUp.CreditForfeited);
            Debit(Payable, -trueUp.Payout ?? 0);
        }
    }

    private static bool IsCharge(BillLine line) => line.Kind != LineKind.BalanceTransfers;

    private static Heading Balance(string name) => new(20, name, "balance");

    /// <summary>
    /// An annual plan may count a top-up to the minimum towards the true-up. No field of a bill says so: it is what the other
    /// entries leave over, and anything but the amount of a top-up line there is a fault.
    /// </summary>
    private static decimal PrepaidTopUp(Bill bill, AccountState? opening)
    {
        decimal left = Balances.Total(bill.State) - Balances.Total(opening) + (bill.CreditExpired ?? 0) - bill.AmountDue;
        foreach (BillLine line in bill.Lines!)
        {
            left += IsCharge(line) ? line.Amount : 0;
        }

        if (bill.Settlement is { } trueUp)
        {
            left += (trueUp.Payout ?? 0) + trueUp.CreditForfeited - trueUp.EnergyWaived - (trueUp.SurplusAmount ?? 0);
        }

        return left == 0 || HasTopUpOf(bill, left)
            ? left
            : throw new UnreachableException($"The bill that ends on {bill.LastDay:O} is out of balance by {left}.");
    }

    private static bool HasTopUpOf(Bill bill, decimal dollars) =>
        bill.Lines!.Any(line => line.Kind == LineKind.Minimum && line.Amount == dollars);

    private static string Describe(Heading heading) => (heading.Kind, heading.Component) switch
    {
        ("receivable", _) => "Amounts due from members",
        ("payable", _) => "Payouts owed to members",
        ("energy", _) => "Energy charges",
        ("exportCredit", _) => "Credit earned by exports",
        ("fixed", _) => "Fixed charges",
        ("demand", _) => "Demand charges",
        ("surcharges", _) => "Surcharges",
        ("minimum", _) => "Top-ups to the minimum",
        ("programFees", _) => "Program fees",
        ("taxes", _) => "Taxes collected",
        ("adjustments", _) => "Accounts' own charges and discounts",
        ("balance", Balances.Energy) => "Change in energy charges held and energy credit carried",
        ("balance", Balances.AccountCredit) => "Change in members' account credit",
        ("balance", Balances.HeldTopUps) => "Change in top-ups held for the true-up",
        ("balance", var name) => name.StartsWith(Balances.CreditPrefix, StringComparison.Ordinal)
            ? "Change in members' unused credit"
            : "Change in surcharges held for the true-up",
        _ when heading == SurplusBought => "Surplus kWh bought at true-ups",
        _ when heading == EnergyWaived => "Energy charges waived at true-ups",
        _ when heading == TopUpsPrepaid => "Top-ups counted towards the true-up",
        _ when heading == CreditForfeited => "Credit forfeited at true-ups",
        _ when heading == CreditExpired => "Credit that expired",
        _ => heading.Kind,
    };

    private Dictionary<Heading, decimal> DebitsOf(DateOnly month) =>
        CollectionsMarshal.GetValueRefOrAddDefault(_debitsByMonth, month, out _) ??= [];

    private readonly record struct Heading(int Order, string Component, string Kind);
}
