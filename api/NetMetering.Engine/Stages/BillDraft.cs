using NetMetering.Engine.Arithmetic;
using NetMetering.Engine.Charges;
using NetMetering.Engine.Ledgers;
using NetMetering.Engine.Metering;
using NetMetering.Engine.Requests;

namespace NetMetering.Engine.Stages;

/// <summary>A bill's lines and ledger entries so far. It is immutable: adding to it gives a new draft.</summary>
/// <param name="Measured">The period and its usage.</param>
/// <param name="BilledKwh">The kWh left to pay for after netting and the bank.</param>
/// <param name="Lines">The charges, in bill order.</param>
/// <param name="Ledger">The balances.</param>
internal sealed record BillDraft(MeasuredPeriod Measured, decimal BilledKwh, AppendOnlyList<ChargeLine> Lines, Ledger Ledger)
{
    public BillingPeriod Period => Measured.Period;

    public PeriodUsage Usage => Measured.Usage;

    /// <summary>What the bill comes to so far.</summary>
    public Money AmountDue => Lines.Total() + Ledger.Transfers();

    /// <summary>The energy that this bill asks for, after credit on energy and after deferral.</summary>
    public Money EnergyDue
    {
        get
        {
            Money due = Lines.Total(Selector.Energy);
            foreach (LedgerEntry entry in Ledger.Entries)
            {
                if (entry.ChangesEnergyDue)
                {
                    due += entry.Amount;
                }
            }

            return due;
        }
    }

    public BillDraft Add(ChargeLine line) => this with { Lines = Lines.Add(line) };

    /// <summary>For lines that have grown from this draft's.</summary>
    public BillDraft With(AppendOnlyList<ChargeLine> lines) => lines.Count == Lines.Count ? this : this with { Lines = lines };

    /// <summary>For a ledger that has grown from this draft's.</summary>
    public BillDraft With(Ledger ledger) => ledger.Entries.Count == Ledger.Entries.Count ? this : this with { Ledger = ledger };

    /// <summary>Posts nothing for no money.</summary>
    public BillDraft Post(
        LedgerAccount account, Movement movement, Money amount, string clause, BillSection section, Selector? covers = null) =>
        amount.IsZero ? this : this with
        {
            Ledger = Ledger.Post(new LedgerEntry(account, movement, amount, clause) { Section = section, Covers = covers }),
        };
}
