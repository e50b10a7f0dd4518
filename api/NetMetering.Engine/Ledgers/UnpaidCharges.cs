using NetMetering.Engine.Arithmetic;
using NetMetering.Engine.Charges;

namespace NetMetering.Engine.Ledgers;

/// <summary>Works out what is still to pay of a bill's charges, by going through the ledger's entries in order.</summary>
internal static class UnpaidCharges
{
    /// <summary>
    /// What is unpaid of the charges that a selector picks, which may be below zero. Charges that came back onto the bill
    /// from a balance count too. Lines of the kind <c>exportCredit</c> never do.
    /// </summary>
    public static Money Of(Selector selector, AppendOnlyList<ChargeLine> lines, Ledger ledger)
    {
        if (!HasPaidAnything(ledger))
        {
            Money total = Money.Zero;
            foreach (ChargeLine line in lines)
            {
                if (line.Label.Kind != LineKind.ExportCredit && selector.Picks(line.Label))
                {
                    total += line.Amount;
                }
            }

            return total;
        }

        var items = new List<Item>(lines.Count + 1);
        foreach (ChargeLine line in lines)
        {
            if (line.Label.Kind != LineKind.ExportCredit)
            {
                items.Add(new Item(line.Label.Kind, line.Label.Component, line.Amount));
            }
        }

        foreach (LedgerEntry entry in ledger.Entries)
        {
            if (entry.Movement == Movement.Billed)
            {
                LineKind kind = entry.Account == LedgerAccount.Energy ? LineKind.Energy : LineKind.Surcharges;
                items.Add(new Item(kind, entry.Account.Key ?? Components.NameOf(kind), entry.Amount));
            }
            else if (entry.Covers is { } covered)
            {
                Pay(items, covered, -entry.Amount);
            }
        }

        return Total(items, selector);
    }

    private static bool HasPaidAnything(Ledger ledger)
    {
        foreach (LedgerEntry entry in ledger.Entries)
        {
            if (entry.Covers is not null || entry.Movement == Movement.Billed)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Pays the picked items in bill order. Paying their whole sum settles the negative ones as well.</summary>
    private static void Pay(List<Item> items, Selector selector, Money amount)
    {
        bool settlesAll = amount == Total(items, selector);
        for (int index = 0; index < items.Count; index++)
        {
            Item item = items[index];
            if (selector.Picks(item.Kind, item.Component))
            {
                Money paid = settlesAll ? item.Unpaid : Money.Min(item.Unpaid, amount).NotBelowZero();
                items[index] = item with { Unpaid = item.Unpaid - paid };
                amount -= paid;
            }
        }
    }

    private static Money Total(List<Item> items, Selector selector)
    {
        Money total = Money.Zero;
        foreach (Item item in items)
        {
            total += selector.Picks(item.Kind, item.Component) ? item.Unpaid : Money.Zero;
        }

        return total;
    }

    private readonly record struct Item(LineKind Kind, string Component, Money Unpaid);
}
