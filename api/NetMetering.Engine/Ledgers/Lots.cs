using NetMetering.Engine.Arithmetic;

namespace NetMetering.Engine.Ledgers;

/// <summary>A part of a balance, in kWh or dollars, whose age or time-of-use period matters.</summary>
internal readonly record struct Lot(decimal Size, string? TimeOfUse, DateOnly? EarnedOn);

/// <summary>
/// The parts of one balance after a ledger's entries, oldest first. The oldest are used first. A part serves any period
/// that starts by the same date <c>lifeInMonths</c> after it was earned.
/// </summary>
internal sealed class Lots
{
    private readonly List<Lot> _lots;
    private readonly DaySpan _period;
    private readonly int? _lifeInMonths;
    private readonly bool _byTimeOfUse;

    private Lots(IEnumerable<Lot> opening, DaySpan period, int? lifeInMonths, bool byTimeOfUse)
    {
        _lots = [.. opening.Where(lot => lot.Size > 0).OrderBy(lot => lot.EarnedOn)];
        (_period, _lifeInMonths, _byTimeOfUse) = (period, lifeInMonths, byTimeOfUse);
    }

    public IReadOnlyList<Lot> All => _lots;

    /// <summary>What is in the parts whose life is over by the end of the period.</summary>
    public decimal Expiring => _lots.Where(Expires).Sum(lot => lot.Size);

    /// <summary>What is in the parts whose life was over before the period began. Only a state written by hand has any.</summary>
    public decimal Stale => _lots.Where(lot => LastDayOf(lot) < _period.First).Sum(lot => lot.Size);

    public static Lots OfBank(Ledger ledger, DaySpan period, int? lifeInMonths, bool byTimeOfUse) => new Lots(
        (ledger.Opening.BankLots ?? []).Select(lot => new Lot(lot.Kwh, lot.TimeOfUse, lot.EarnedOn)),
        period, lifeInMonths, byTimeOfUse).After(ledger, LedgerAccount.SurplusKwh, static entry => entry.Kwh);

    public static Lots OfCredit(Ledger ledger, LedgerAccount credit, DaySpan period, int lifeInMonths) => new Lots(
        (ledger.Opening.Credits ?? []).Where(row => row.Id == credit.Key).Select(row => new Lot(row.Amount, null, row.EarnedOn)),
        period, lifeInMonths, byTimeOfUse: false).After(ledger, credit, static entry => entry.Amount.Dollars);

    /// <summary>How much this period may use.</summary>
    public decimal Usable(string? timeOfUse = null) => _lots.Where(lot => Serves(lot, timeOfUse)).Sum(lot => lot.Size);

    private Lots After(Ledger ledger, LedgerAccount account, Func<LedgerEntry, decimal> changeOf)
    {
        // Exports at a negative price can take more than there is. The bill then pays the difference back in.
        decimal overdrawn = 0;
        foreach (LedgerEntry entry in ledger.Entries)
        {
            decimal change = entry.Account == account ? changeOf(entry) : 0;
            if (change > 0)
            {
                Add(change - overdrawn, entry.TimeOfUse);
                overdrawn = 0;
            }
            else if (change < 0)
            {
                overdrawn += Take(-change, entry);
            }
        }

        return this;
    }

    private void Add(decimal size, string? timeOfUse)
    {
        var added = new Lot(size, timeOfUse, _lifeInMonths is null ? null : _period.Last);
        int same = _lots.FindIndex(lot => lot.TimeOfUse == added.TimeOfUse && lot.EarnedOn == added.EarnedOn);
        if (same >= 0)
        {
            _lots[same] = added with { Size = _lots[same].Size + size };
        }
        else if (size > 0)
        {
            _lots.Add(added);
        }
    }

    /// <summary>Returns what it could not find.</summary>
    private decimal Take(decimal wanted, LedgerEntry entry)
    {
        for (int index = 0; index < _lots.Count && wanted > 0; index++)
        {
            Lot lot = _lots[index];
            bool mayTake = entry.Movement switch
            {
                Movement.Used or Movement.Earned => Serves(lot, entry.TimeOfUse),
                Movement.Expired => Expires(lot),
                _ => true,
            };
            decimal taken = mayTake ? Math.Min(lot.Size, wanted) : 0;
            _lots[index] = lot with { Size = lot.Size - taken };
            wanted -= taken;
        }

        _lots.RemoveAll(static lot => lot.Size == 0);
        return wanted;
    }

    private bool Serves(Lot lot, string? timeOfUse) =>
        (!_byTimeOfUse || lot.TimeOfUse == timeOfUse) && !(LastDayOf(lot) < _period.First);

    private bool Expires(Lot lot) => LastDayOf(lot) <= _period.Last;

    private DateOnly? LastDayOf(Lot lot) => _lifeInMonths is { } months ? lot.EarnedOn?.AddMonths(months) : null;
}
