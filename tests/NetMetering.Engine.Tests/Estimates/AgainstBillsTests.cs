using NetMetering.Engine.Billing;
using NetMetering.Engine.Programs;
using NetMetering.Engine.Reports;
using static NetMetering.Engine.Tests.Estimates.Asked;
using static NetMetering.Engine.Tests.Given;
using Instant = NodaTime.Instant;
using LocalDate = NodaTime.LocalDate;

namespace NetMetering.Engine.Tests.Estimates;

/// <summary>Holds estimates against bills computed directly from the same uneven readings, across both clock changes.</summary>
public sealed class AgainstBillsTests
{
    public static TheoryData<string, string, int> Rates => new()
    {
        { "highline", "highline-time-of-use", 60 },
        { "highline", "highline-time-of-use", 15 },
        { "highline", "highline-commercial", 15 },
        { "highline", "highline-residential-pca", 30 },
        { "anza", "anza-time-of-use", 60 },
        { "scenic-rivers", "scenic-rivers-time-of-use", 5 },
        { "hourly-net-billing", "hourly-net-billing-residential", 60 },
        { "separate-credits", "separate-credits-residential", 15 },
        { "time-of-use-banks", "time-of-use-banks-residential", 60 },
        { "annual-greater-of", "annual-greater-of-residential", 60 },
    };

    public static TheoryData<string> EveryTemplate => [.. Templates.Snapshot.Programs.Keys];

    [Theory]
    [MemberData(nameof(Rates))]
    public void Savings_are_the_bills_of_the_same_readings(string id, string tariff, int minutes)
    {
        var site = new Site(id, tariff, minutes);
        Savings savings = (Like(site.Request) with
        {
            Intervals = null,
            Load = new SiteLoad { Intervals = site.Reads(site.Load, _ => 0) },
            System =
                new ProposedSystem { CapacityKw = 6, HourlyKwh = Readings.FromKwh(Enumerable.Range(0, 8760).Select(Site.Sun)) },
        }).Savings();
        Period[] months = [.. savings.Months.Select(month => new Period { FirstDay = month.FirstDay, LastDay = month.LastDay })];

        SettlementRun direct = site.Bill(site.Request with { Periods = months });

        savings.Months.Select(month => (month.Energy, month.TotalsWithSolar, month.DueWithSolar))
            .Should().Equal(direct.Bills.Select(bill => (bill.Energy, bill.Totals, bill.AmountDue)));
        savings.TrueUp.Should().BeEquivalentTo(direct.Settlements[^1]);
        if (id == "highline")
        {
            // With nothing exported, this program adds nothing to the tariff.
            savings.CostWithoutSolar.Should().Be(
                site.Bill(site.Request with { Periods = months, Intervals = site.Reads(site.Load, _ => 0) }).AmountDue);
        }
    }

    [Theory]
    [MemberData(nameof(EveryTemplate))]
    public void An_outlook_is_the_bills_of_the_readings_of_52_weeks_before(string id)
    {
        var site = new Site(id, Templates.Snapshot.Programs[id].DefaultTariffId!, 60);
        SettlementRequest request = site.Request.Since("2025-01-01").For(account => account with { SystemKw = 6 });
        EstimateRequest asked = Like(request) with { Period = Month("2027-06"), ReadThrough = Day("2027-06-10") };
        int unread = site.SlotOf(new LocalDate(2027, 6, 11));
        Readings Repeated(Readings read) =>
            Readings.FromKwh(Enumerable.Range(0, read.Count).Select(slot => read[slot < unread ? slot : slot - (364 * 24)]));

        Outlook outlook = asked.Outlook();
        SettlementRun direct = site.Bill(request with
        {
            Periods = [.. outlook.Bills.Select(bill => new Period { FirstDay = bill.FirstDay, LastDay = bill.LastDay })],
            Intervals = request.Intervals! with
            {
                ImportKwh = Repeated(request.Intervals.ImportKwh),
                ExportKwh = Repeated(request.Intervals.ExportKwh),
                GenerationKwh = Repeated(request.Intervals.GenerationKwh!),
            },
        });

        outlook.TrueUp.Should().BeEquivalentTo(direct.Settlements.Single());
        outlook.Bills.Select(bill => (bill.AmountDue, bill.Balances.BankedKwh, bill.Balances.HeldTopUps,
                bill.Balances.Credits?.Sum(row => row.Amount), bill.Balances.DeferredSurcharges?.Sum(row => row.Amount)))
            .Should().Equal(direct.Bills.Select(bill => (bill.AmountDue, bill.State.BankedKwh, bill.State.HeldTopUps,
                bill.State.Credits?.Sum(row => row.Amount), bill.State.DeferredSurcharges?.Sum(row => row.Amount))));
    }

    [Theory]
    [MemberData(nameof(EveryTemplate))]
    public void The_annual_report_adds_up_the_bills_of_the_same_readings(string id)
    {
        var site = new Site(id, Templates.Snapshot.Programs[id].DefaultTariffId!, 60);
        SettlementRequest request = site.Request.For(account => account with { Id = "A", SystemKw = 6 }) with
        {
            Periods = [.. Enumerable.Range(1, 12).Select(month => Month($"2026-{month:00}"))],
        };
        var member = new ReportAccount
        {
            Account = request.Account,
            CapacityKw = 6,
            TariffId = request.TariffId,
            Periods = request.Periods,
            Intervals = request.Intervals,
        };
        var year = new AnnualReportRequest
        {
            FirstDay = Day("2026-01-01"),
            LastDay = Day("2026-12-31"),
            AvoidedCosts = request.AvoidedCosts,
            Accounts = [member],
        };

        AnnualReport report = Reporter.Report(id, year, Templates.Snapshot).OrThrow();

        SettlementRun direct = site.Bill(request);
        decimal billed = report.Totals.Components!.Sum(one => one.Amount);
        (billed, report.Totals.Payout, report.Liabilities!.Credits.Sum(one => one.Amount))
            .Should().Be((direct.AmountDue, direct.Payout, direct.State.Credits?.Sum(one => one.Amount) ?? 0));
    }

    /// <summary>Readings from midnight on 1 January 2026. They end in June 2028, or in May 2027 where they are short.</summary>
    private sealed class Site
    {
        private readonly UtilityProgram _program;
        private readonly int _minutes;
        private readonly Instant _start;

        public Site(string id, string tariff, int minutes)
        {
            (_program, _minutes) = (CatalogOf(id).Programs[id], minutes);
            _start = _program.Zone.AtStartOfDay(new LocalDate(2026, 1, 1)).ToInstant();
            Request = Under(id).Since("2026-01-01") with
            {
                Tariff = null,
                TariffId = tariff,
                Intervals = Reads(slot => Math.Max(0, Load(slot) - Made(slot)), slot => Math.Max(0, Made(slot) - Load(slot))) with
                {
                    GenerationKwh = Channel(Made),
                },
            };
        }

        public SettlementRequest Request { get; }

        public static decimal? Sun(int hour) => hour % 24 is >= 7 and < 18 ? 0.12m * (hour * 31 % 41) : 0;

        public decimal Load(int slot) => (0.06m + (slot * 7 % 23 * 0.12m)) * _minutes / 60;

        public int SlotOf(LocalDate day) => (int)(_program.Zone.AtStartOfDay(day).ToInstant() - _start).TotalMinutes / _minutes;

        public Intervals Reads(Func<int, decimal> import, Func<int, decimal> export) => new()
        {
            Start = _start.ToDateTimeOffset(),
            Minutes = _minutes,
            ImportKwh = Channel(import),
            ExportKwh = Channel(export),
        };

        public SettlementRun Bill(SettlementRequest request) => Biller.Settle(request, CatalogOf(_program.Id)).OrThrow();

        private decimal Made(int slot) => Sun(slot * _minutes / 60 % 8760)!.Value * _minutes / 60;

        private Readings Channel(Func<int, decimal> kwh) =>
            Readings.FromKwh(
                Enumerable.Range(0, (_minutes == 60 ? 900 : 500) * 1440 / _minutes).Select(slot => (decimal?)kwh(slot)));
    }
}
