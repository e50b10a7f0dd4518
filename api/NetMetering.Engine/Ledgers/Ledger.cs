using NetMetering.Engine.Arithmetic;

namespace NetMetering.Engine.Ledgers;

/// <summary>
/// The opening balances of one bill and the entries made since. It is immutable, and a balance is never stored: the
/// transfer lines, the settlement and the next state are all read from the same entries, so they cannot disagree.
/// </summary>
internal readonly record struct Ledger(AccountState Opening, AppendOnlyList<LedgerEntry> Entries = default)
{
    public Ledger Post(LedgerEntry entry) => this with { Entries = Entries.Add(entry) };

    /// <summary>Posts nothing for no money.</summary>
    public Ledger Post(LedgerAccount account, Movement movement, Money amount, string clause) =>
        amount.IsZero ? this : Post(new LedgerEntry(account, movement, amount, clause));

    /// <summary>Posts nothing for no kWh.</summary>
    public Ledger PostKwh(Movement movement, decimal kwh, string clause, string? timeOfUse = null) =>
        kwh == 0 ? this : Post(LedgerEntry.OfKwh(movement, kwh, clause, timeOfUse));

    public Ledger Move(LedgerAccount from, LedgerAccount to, Movement movement, Money amount, string clause) =>
        Post(from, movement, -amount, clause).Post(to, movement, amount, clause);

    public Money Balance(LedgerAccount account)
    {
        Money balance = account.OpeningBalance(Opening);
        foreach (LedgerEntry entry in Entries)
        {
            if (entry.Account == account)
            {
                balance += entry.Amount;
            }
        }

        return balance;
    }

    /// <summary>Only for a program with a kWh bank.</summary>
    public decimal BankedKwh()
    {
        decimal kwh = Opening.BankedKwh;
        foreach (LedgerEntry entry in Entries)
        {
            kwh = entry.Account == LedgerAccount.SurplusKwh ? kwh.Plus(entry.Kwh) : kwh;
        }

        return kwh;
    }

    /// <summary>The money of all entries of one kind, in every account or in one.</summary>
    public Money Total(Movement movement, LedgerAccount? account = null)
    {
        Money total = Money.Zero;
        foreach (LedgerEntry entry in Entries)
        {
            if (entry.Movement == movement && entry.Account == (account ?? entry.Account))
            {
                total += entry.Amount;
            }
        }

        return total;
    }

    /// <summary>The kWh that left the surplus for one reason.</summary>
    public decimal KwhRemoved(Movement movement)
    {
        decimal kwh = 0;
        foreach (LedgerEntry entry in Entries)
        {
            kwh = entry.Movement == movement && entry.Account == LedgerAccount.SurplusKwh ? kwh - entry.Kwh : kwh;
        }

        return kwh;
    }

    /// <summary>What the entries add to the sum of the bill's charge lines.</summary>
    public Money Transfers()
    {
        Money total = Money.Zero;
        foreach (LedgerEntry entry in Entries)
        {
            if (entry.IsOnBill)
            {
                total += entry.Amount;
            }
        }

        return total;
    }
}
