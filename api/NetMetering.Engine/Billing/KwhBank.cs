using NetMetering.Engine.Programs;

namespace NetMetering.Engine.Billing;

/// <summary>Surplus kWh kept for later bills: one pool, or lots where their period or age matters. The oldest go first.</summary>
internal sealed class KwhBank(AccountState opening, RuleSet rules)
{
    private readonly int? _lifeInMonths = rules.Billing.Exports.ExpiresAfterMonths;

    private readonly List<BankLot>? _lots = rules.KeepsBankLots
        ? [.. (opening.BankLots ?? []).Where(lot => lot.Kwh > 0).OrderBy(lot => lot.EarnedOn)]
        : null;

    public decimal Kwh { get; private set; } = opening.BankedKwh;

    /// <summary>Null where the bank is one pool.</summary>
    public IReadOnlyList<BankLot>? Lots => _lots;

    /// <summary>The kWh of each time-of-use period, or all of them under null.</summary>
    public IEnumerable<(string? TimeOfUse, decimal Kwh)> ByPeriod => rules.BanksByTimeOfUse
        ? _lots!.GroupBy(lot => lot.TimeOfUse, (period, lots) => (period, lots.Sum(lot => lot.Kwh)))
        : [(null, Kwh)];

    /// <summary>Takes up to <paramref name="wanted"/> kWh for a period that starts on <paramref name="firstDay"/>.</summary>
    public decimal Draw(decimal wanted, string? timeOfUse, DateOnly firstDay)
    {
        decimal drawn = _lots is null ? Math.Min(wanted, Kwh) : 0;
        for (int index = 0; index < _lots?.Count && drawn < wanted; index++)
        {
            BankLot lot = _lots[index];
            if ((!rules.BanksByTimeOfUse || lot.TimeOfUse == timeOfUse) && !(LastDayOf(lot) < firstDay))
            {
                decimal taken = Math.Min(lot.Kwh, wanted - drawn);
                _lots[index] = lot with { Kwh = lot.Kwh - taken };
                drawn += taken;
            }
        }

        _lots?.RemoveAll(static lot => lot.Kwh == 0);
        Kwh -= drawn;
        return drawn;
    }

    public void Deposit(decimal kwh, string? timeOfUse, DateOnly lastDay)
    {
        Kwh += kwh;
        if (_lots is not null && kwh > 0)
        {
            AddLot(_lots, new BankLot { Kwh = kwh, TimeOfUse = timeOfUse, EarnedOn = _lifeInMonths is null ? null : lastDay });
        }
    }

    /// <summary>
    /// Removes the kWh whose life is over by the end of <paramref name="lastDay"/>, and says how many they were.
    /// </summary>
    public decimal Expire(DateOnly lastDay)
    {
        decimal expired = 0;
        while (_lots is [var oldest, ..] && LastDayOf(oldest) <= lastDay)
        {
            expired += oldest.Kwh;
            _lots.RemoveAt(0);
        }

        Kwh -= expired;
        return expired;
    }

    public void Empty()
    {
        Kwh = 0;
        _lots?.Clear();
    }

    private static void AddLot(List<BankLot> lots, BankLot added)
    {
        int same = lots.FindIndex(lot => lot.TimeOfUse == added.TimeOfUse && lot.EarnedOn == added.EarnedOn);
        if (same >= 0)
        {
            lots[same] = added with { Kwh = lots[same].Kwh + added.Kwh };
        }
        else
        {
            lots.Add(added);
        }
    }

    private DateOnly? LastDayOf(BankLot lot) => _lifeInMonths is { } months ? lot.EarnedOn?.AddMonths(months) : null;
}
