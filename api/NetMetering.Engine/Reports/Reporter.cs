using NetMetering.Engine.Arithmetic;
using NetMetering.Engine.Billing;
using NetMetering.Engine.Charges;
using NetMetering.Engine.Programs;
using NetMetering.Engine.Validation;

namespace NetMetering.Engine.Reports;

/// <summary>The way in for the annual report: bills every account's year again, and adds the bills up.</summary>
internal static class Reporter
{
    public const int MaxAccounts = 10_000;
    public const int MaxPeriods = 60;

    public static Outcome<AnnualReport> Report(string id, AnnualReportRequest request, CatalogSnapshot catalog) =>
        CatalogQueries.WithProgram(catalog, id, program => Report(program, request, catalog));

    private static Outcome<AnnualReport> Report(UtilityProgram program, AnnualReportRequest request, CatalogSnapshot catalog)
    {
        var faults = new Faults();
        catalog.Find(program.Id, request.CatalogVersion, faults);
        var year = new DaySpan(request.FirstDay, request.LastDay);
        CheckYear(faults, year);
        faults.Quantity("peakLoadKw", request.PeakLoadKw);
        RateTables? costs = program.Tables.ReplacedBy(request.AvoidedCosts, null, faults);
        var prices = new CatalogSnapshot(catalog.Version, [program with { Tables = costs ?? RateTables.None }]);

        List<AccountYear> accounts = [];
        List<Warning> warnings = [];
        var ids = new UniqueIds();
        faults.Each("accounts", request.Accounts, MaxAccounts, (_, account) =>
        {
            ids.Check(faults, "account/id", account.Account.Id);
            Nameplate.Check(faults, account.CapacityKw);
            if (faults.Count < Limits.Faults && Settle(faults, account, program.Id, prices, costs is not null) is { } run)
            {
                Bill[] bills = [.. run.Bills.Where(bill => year.First <= bill.LastDay && bill.LastDay <= year.Last)];
                warnings.AddRange(bills.SelectMany(bill => bill.Warnings).Distinct());
                accounts.Add(new AccountYear
                {
                    AccountId = account.Account.Id ?? "",
                    CapacityKw = account.CapacityKw,
                    Enrolled = account.Account.InterconnectedOn <= year.Last
                        && !(run.State.Terminated && run.State.BilledThrough <= year.Last),
                    Figures = Tally.Sum(bills.Select(bill =>
                        Tally.Of(bill, program.RulesOn(bill.FirstDay, account.Account.Aggregated == true)))),
                });
            }
        });
        if (faults.Any)
        {
            return faults;
        }

        CapacityFigures? given = request.PeakLoadKw is { } peak
            ? new() { PeakLoadKw = peak, EnrolledKw = 0, QueuedKw = 0 }
            : null;
        var cap = ProgramCap.Of(program, year.Last, given);
        return new AnnualReport
        {
            Program = program.Id,
            ProgramName = program.File.Name,
            FirstDay = year.First,
            LastDay = year.Last,
            Capacity = Capacity([.. request.Accounts.Where((_, index) => accounts[index].Enrolled)], year, cap),
            Totals = Tally.Sum(accounts.Select(account => account.Figures)),
            Accounts = accounts,
            Warnings = [.. warnings.Distinct(), .. cap?.Warnings ?? [], .. ShortYears(request.Accounts, year)],
            CatalogVersion = catalog.Version,
        };
    }

    private static void CheckYear(Faults faults, DaySpan year)
    {
        if (faults.Date("firstDay", year.First) & faults.Date("lastDay", year.Last) && year.Count is < 1 or > Limits.PeriodDays)
        {
            faults.Add("lastDay", FaultCodes.PeriodLength, $"A report covers 1 to {Limits.PeriodDays} days. Check the dates.");
        }
    }

    /// <summary>Bills one account, and moves its faults under its place in the list. Null when it has any.</summary>
    private static SettlementRun? Settle(Faults faults, ReportAccount account, string program, CatalogSnapshot prices,
        bool hasCosts)
    {
        if (!faults.Size("periods", account.Periods, MaxPeriods))
        {
            return null;
        }

        var request = new SettlementRequest
        {
            Program = program,
            Account = account.Account,
            Tariff = account.Tariff,
            TariffId = account.TariffId,
            State = account.State,
            Intervals = account.Intervals,
            Periods = account.Periods,
        };
        Outcome<SettlementRun> run = Biller.Settle(request, prices);
        foreach ((string pointer, string code, string detail) in run.Faults)
        {
            if (pointer is not ("/avoidedCosts" or "/program"))
            {
                faults.Add(pointer.Length == 0 ? null : pointer[1..], code, detail);
            }
            else if (hasCosts)
            {
                faults.AddAt(pointer == "/program" ? "/id" : pointer, code, detail);
            }
        }

        return run.Value;
    }

    private static ReportCapacity Capacity(ReportAccount[] enrolled, DaySpan year, ProgramCap? cap)
    {
        decimal kw = enrolled.Sum(account => account.CapacityKw);
        decimal? capKw = cap?.Headroom?.CapKw;
        return new ReportCapacity
        {
            Accounts = enrolled.Length,
            NameplateKw = kw,
            AddedKw = enrolled.Where(account => account.Account.InterconnectedOn >= year.First)
                .Sum(account => account.CapacityKw),
            CapKw = capKw,

            // Under a watt the quotient says nothing, and might not fit a decimal.
            PercentOfCap = capKw >= 0.001m ? decimal.Round(kw * 100 / capKw.Value, 1, MidpointRounding.AwayFromZero) : null,
            RemainingKw = capKw is null ? null : Math.Max(0, capKw.Value - kw),
            Source = capKw is null ? null : cap!.Rule.Clause,
        };
    }

    /// <summary>A board would take the totals for the whole year, so it is told when bills seem to be left out.</summary>
    private static IEnumerable<Warning> ShortYears(IReadOnlyList<ReportAccount> accounts, DaySpan year)
    {
        const int DaysInLongMonth = 31;
        string[] ids = [..
            from account in accounts
            let start = DaySpan.Later(year.First, account.Account.InterconnectedOn)
            let last = account.Periods[^1]
            where start <= year.Last && (account.Periods[0].FirstDay > start
                || (last.Final != true && last.LastDay.AddDays(DaysInLongMonth) <= year.Last))
            select account.Account.Id!];
        if (ids.Length > 0)
        {
            yield return new Warning(WarningCodes.ShortYear,
                $"Bills are missing from the year for {ids.Length:N0} of the accounts, starting with {Hints.Quote(ids[0])}.");
        }
    }
}
