using NetMetering.Engine.Arithmetic;
using NetMetering.Engine.Requests;
using NetMetering.Engine.Stages;

namespace NetMetering.Engine.Reports;

/// <summary>
/// One account's year, gathered from its entries in the request. A change of inline tariff takes a second entry.
/// </summary>
internal sealed class ReportedAccount(ReportAccount first, DaySpan year)
{
    private readonly Account _account = first.Account;
    private readonly DaySpan _year = year;
    private readonly Tally _tally = new();
    private readonly List<Settlement> _trueUps = [];
    private readonly DateOnly? _firstDayBilled = first.Periods is [var period, ..] ? period.FirstDay : null;
    private ReportAccount _latest = first;
    private AccountState _atYearEnd = first.State is { } opening && !(opening.BilledThrough > year.Last) ? opening : new();
    private BillingPeriod? _lastPeriod;

    /// <summary>The state after every period so far, in the year or not.</summary>
    public AccountState? State { get; private set; }

    public string Id => _account.Id!;

    public bool IsNew => _account.InterconnectedOn >= _year.First;

    /// <summary>Whether its bills start after its year does, or stop a month or more early without a final bill.</summary>
    public bool MissesBills
    {
        get
        {
            const int DaysInLongMonth = 31;
            DateOnly start = DaySpan.Later(_year.First, _account.InterconnectedOn);
            DateOnly billedThrough = State?.BilledThrough ?? start.AddDays(-1);
            return start <= _year.Last
                && (_firstDayBilled > start
                    || (State?.Terminated != true && billedThrough.AddDays(DaysInLongMonth) <= _year.Last));
        }
    }

    public bool IsContinuedBy(ReportAccount next) =>
        _latest.Periods is [.., var last] && next.Periods is [var period, ..]
            && last.LastDay.DayNumber + 1 == period.FirstDay.DayNumber;

    public void Continue(ReportAccount next) => _latest = next;

    /// <summary>Whether the bill counts in the year.</summary>
    public bool Add(in ClosedBill closed, Bill bill)
    {
        State = bill.State;
        if (bill.LastDay <= _year.Last)
        {
            (_atYearEnd, _lastPeriod) = (bill.State, closed.Draft.Period);
            if (bill.Settlement is { } trueUp)
            {
                _trueUps.Add(trueUp);
            }
        }

        if (_year.Contains(bill.LastDay))
        {
            _tally.Add(closed, bill);
        }

        return _year.Contains(bill.LastDay);
    }

    public AccountYear ToAnswer(decimal? avoidedCost) => new()
    {
        AccountId = Id,
        CapacityKw = _latest.CapacityKw,
        Enrolled = _account.InterconnectedOn <= _year.Last && !_atYearEnd.Terminated,
        Figures = _tally.Figures,
        Liabilities = Liabilities.Of(_atYearEnd, _lastPeriod, _trueUps, avoidedCost, _year.Last),
    };
}
