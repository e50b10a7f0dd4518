using NetMetering.Engine.Arithmetic;
using NetMetering.Engine.Billing;
using NetMetering.Engine.Charges;
using NetMetering.Engine.Programs;
using NetMetering.Engine.Requests;
using NetMetering.Engine.Validation;

namespace NetMetering.Engine.Reports;

/// <summary>The entry point for the annual report: bills every account's year again, and adds the bills up.</summary>
internal sealed class Reporter
{
    public const int MaxAccounts = 10_000;
    public const int MaxPeriods = 60;

    private readonly Faults _faults = new();
    private readonly UniqueIds _ids = new();
    private readonly OrderedDictionary<string, ReportedAccount> _accounts = [];
    private readonly OrderedDictionary<Warning, bool> _warnings = [];
    private readonly Tally _totals = new();
    private readonly AnnualReportRequest _request;
    private readonly UtilityProgram _program;
    private readonly string _catalogVersion;
    private readonly bool _hasTables;

    private Reporter(UtilityProgram program, AnnualReportRequest request, CatalogSnapshot catalog)
    {
        (_request, _catalogVersion) = (request, catalog.Version);
        catalog.Find(program.Id, request.CatalogVersion, _faults);
        if (_faults.Date("firstDay", Year.First) & _faults.Date("lastDay", Year.Last) && Year.Count is < 1 or > Limits.PeriodDays)
        {
            _faults.Add("lastDay", FaultCodes.PeriodLength, $"A report covers 1 to {Limits.PeriodDays} days. Check the dates.");
        }

        _faults.Quantity("peakLoadKw", request.PeakLoadKw);
        RateTables? tables = program.Tables.ReplacedBy(request.AvoidedCosts, request.RateTables, _faults);
        (_program, _hasTables) = (program with { Tables = tables ?? RateTables.None }, tables is not null);
    }

    private DaySpan Year => new(_request.FirstDay, _request.LastDay);

    /// <summary><paramref name="checkpoint"/> is called before each account, and may throw to stop the report.</summary>
    public static Outcome<AnnualReport> Report(
        string id, AnnualReportRequest request, CatalogSnapshot catalog, Action? checkpoint = null) =>
        CatalogQueries.WithProgram(catalog, id, program => new Reporter(program, request, catalog).Report(checkpoint));

    private Outcome<AnnualReport> Report(Action? checkpoint)
    {
        _faults.Each("accounts", _request.Accounts, MaxAccounts, (_, entry) =>
        {
            checkpoint?.Invoke();
            Add(entry);
        });
        if (_faults.Any)
        {
            return _faults;
        }

        DatedRate? avoidedCost = _program.Tables.AvoidedCosts.LatestBy(Year.Last);
        AccountYear[] accounts = [.. _accounts.Values.Select(account => account.ToAnswer(avoidedCost?.Rate))];
        ReportLiabilities liabilities = Liabilities.Sum([.. accounts.Select(account => account.Liabilities!)]);
        CapacityFigures? given = _request.PeakLoadKw is { } peak
            ? new() { PeakLoadKw = peak, EnrolledKw = 0, QueuedKw = 0 }
            : null;
        var cap = ProgramCap.Of(_program, Year.Last, given);
        bool valuesAtInventedCost = avoidedCost?.Illustrative == true
            && liabilities.BankedKwhValue + liabilities.PendingPayoutValue > 0;
        return new AnnualReport
        {
            Program = _program.Id,
            ProgramName = _program.File.Name,
            FirstDay = Year.First,
            LastDay = Year.Last,
            Capacity = Capacity([.. accounts.Where(account => account.Enrolled)], cap),
            Totals = _totals.Figures,
            Liabilities = liabilities,
            Accounts = accounts,
            Warnings =
            [
                .. _warnings.Keys.Union(valuesAtInventedCost ? [DatedRates.IllustrativeAvoidedCosts] : []),
                .. cap?.Warnings ?? [],
                .. ShortYears(),
            ],
            CatalogVersion = _catalogVersion,
        };
    }

    private void Add(ReportAccount entry)
    {
        string id = entry.Account.Id ?? "";
        if (_accounts.TryGetValue(id, out ReportedAccount? account) && account.IsContinuedBy(entry))
        {
            account.Continue(entry);
        }
        else
        {
            _ids.Check(_faults, "account/id", entry.Account.Id);
            _accounts[id] = account = new ReportedAccount(entry, Year);
        }

        Nameplate.Check(_faults, entry.CapacityKw);
        if (_faults.Count < Limits.Faults && _faults.Size("periods", entry.Periods, MaxPeriods))
        {
            TakeFaults(Bill(entry, account));
        }
    }

    private IReadOnlyList<Fault> Bill(ReportAccount entry, ReportedAccount account)
    {
        var faults = new Faults();
        var request = new SettlementRequest
        {
            Program = _program.Id,
            Account = entry.Account,
            Tariff = entry.Tariff,
            TariffId = entry.TariffId,
            State = entry.State ?? account.State,
            Intervals = entry.Intervals,
            Periods = entry.Periods,
        };
        if (entry.Periods.Count == 0)
        {
            if (AccountCheck.Check(faults, request, _program) && entry.State is { } state)
            {
                StateCheck.CheckFit(faults, state, _program.RulesOn(Year.Last, entry.Account.Aggregated == true), null);
            }

            return faults.Found;
        }

        return Biller.Settle(
            BillingTerms.From(request, _program, _catalogVersion, faults), entry.Periods, faults, (closed, bill) =>
        {
            if (!faults.Any && account.Add(closed, bill))
            {
                _totals.Add(closed, bill);
                for (int index = 0; index < bill.Warnings.Count && _warnings.Count < Limits.Faults; index++)
                {
                    _warnings.TryAdd(bill.Warnings[index], true);
                }
            }
        }).Faults;
    }

    /// <summary>
    /// Moves an account's faults under its place in the list. Those of the shared prices point at the report's own fields.
    /// </summary>
    private void TakeFaults(IReadOnlyList<Fault> found)
    {
        foreach ((string pointer, string code, string detail) in found)
        {
            if (pointer is not ("/avoidedCosts" or "/rateTables" or "/program"))
            {
                _faults.Add(pointer.Length == 0 ? null : pointer[1..], code, detail);
            }
            else if (_hasTables)
            {
                _faults.AddAt(pointer == "/program" ? "/id" : pointer, code, detail);
            }
        }
    }

    private ReportCapacity Capacity(AccountYear[] enrolled, ProgramCap? cap)
    {
        decimal kw = enrolled.Sum(account => account.CapacityKw);
        decimal? capKw = cap?.Headroom?.CapKw;
        return new ReportCapacity
        {
            Accounts = enrolled.Length,
            NameplateKw = kw,
            AddedKw = enrolled.Where(account => _accounts[account.AccountId].IsNew).Sum(account => account.CapacityKw),
            CapKw = capKw,

            // Dividing by a cap of under a watt could overflow, and the share would mean nothing.
            PercentOfCap = capKw >= 0.001m ? decimal.Round(kw * 100 / capKw.Value, 1, MidpointRounding.AwayFromZero) : null,
            RemainingKw = capKw is null ? null : Math.Max(0, capKw.Value - kw),
            Source = capKw is null ? null : cap!.Rule.Clause,
        };
    }

    /// <summary>A board would take the totals for the whole year, so it is told when bills seem to be left out.</summary>
    private IEnumerable<Warning> ShortYears()
    {
        string[] ids = [.. _accounts.Values.Where(account => account.MissesBills).Select(account => account.Id)];
        if (ids.Length > 0)
        {
            yield return new Warning(WarningCodes.ShortYear,
                $"Bills are missing from the year for {ids.Length:N0} of the accounts, starting with {Hints.Quote(ids[0])}.");
        }
    }
}
