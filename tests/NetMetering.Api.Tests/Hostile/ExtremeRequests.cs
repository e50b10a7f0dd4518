using NetMetering.Engine.Programs;
using NetMetering.Engine.Validation;
using DateTimeZoneProviders = NodaTime.DateTimeZoneProviders;
using LocalDate = NodaTime.LocalDate;

namespace NetMetering.Api.Tests.Hostile;

/// <summary>Requests made of legal extremes, for one of a catalog's programs. Most fit it well enough to be answered.</summary>
internal sealed class ExtremeRequests(Random random, CatalogSnapshot catalog)
{
    private readonly Extremes _any = new(random);
    private readonly UtilityProgram _program = random.Pick([.. catalog.Programs.Values.OrderBy(program => program.Id)]);

    public Call For(string operation) => operation switch
    {
        "ComputeBill" => Call.Of("/v1/bills", Bill(Run(1))),
        "ComputeSettlement" => Call.Of("/v1/settlements", Run(Limits.Periods)),
        "CheckEligibility" => Call.Of("/v1/eligibility", Eligibility()),
        "ComputeEstimate" => Call.Of("/v1/estimates", random.Next(2) == 0 ? Outlook(Run(1)) : Savings()),
        "CompareRates" => Call.Of("/v1/rate-comparisons", Comparison(Run(12))),
        "AllocateQueue" => Call.Of($"/v1/programs/{_program.Id}/queue", Queue()),
        _ => Call.Of($"/v1/programs/{_program.Id}/annual-report", Report(Run(60))),
    };

    private static BillRequest Bill(SettlementRequest run) => new()
    {
        Program = run.Program,
        Account = run.Account,
        Tariff = run.Tariff,
        AvoidedCosts = run.AvoidedCosts,
        RateTables = run.RateTables,
        State = run.State,
        Intervals = run.Intervals,
        Period = run.Periods[0],
    };

    private static RateComparisonRequest Comparison(SettlementRequest run) => new()
    {
        Program = run.Program,
        Account = run.Account,
        Tariff = run.Tariff,
        AvoidedCosts = run.AvoidedCosts,
        State = run.State,
        Intervals = run.Intervals,
        Periods = run.Periods,
    };

    private SettlementRequest Run(int mostPeriods)
    {
        Tariff tariff = _any.Tariff(withDemand: true);
        bool hasIntervals = random.Next(3) == 0;
        int[] lengths = _any.Many(hasIntervals ? Math.Min(3, mostPeriods) : mostPeriods, _ => random.Pick(1, 29, 31, 45, 366));
        DateOnly first = new[] { _any.Day(), Limits.LastDate.AddDays(1 - lengths.Sum()) }.Min();
        Period[] periods = Periods(first, lengths, hasIntervals ? null : tariff);
        periods[^1] = periods[^1] with { Final = _any.Maybe(true) };
        return new SettlementRequest
        {
            Program = _program.Id,
            Account = Account(first),
            Tariff = tariff,
            AvoidedCosts = Costs(),
            RateTables = Tables(),
            State = _any.Often(() => State(first, tariff)),
            Intervals = hasIntervals ? Intervals(first, lengths.Sum(), random.Pick(45, 60, 1440, 1440), exports: true) : null,
            Periods = periods,
        };
    }

    private Period[] Periods(DateOnly day, int[] lengths, Tariff? tariff) => [.. lengths.Select(days => new Period
    {
        FirstDay = day,
        LastDay = (day = day.AddDays(days)).AddDays(-1),
        Inspections = _any.Maybe(Limits.Inspections),
        Usage = tariff is null ? null : _any.Many(lengths.Length > 3 ? 2 : Limits.UsageRows, _ => Row(tariff)),
        Adjustments = Adjustments(lengths.Length > 3 ? 2 : Limits.Adjustments, isStanding: false),
        Billed = _any.Often(() => new BilledAmounts { AmountDue = _any.Money(), Payout = _any.Maybe(_any.Money()) }),
    })];

    private Adjustment[]? Adjustments(int most, bool isStanding) =>
        _any.IsItemised ? _any.Often(() => _any.Many(most, _ => _any.Adjustment(isStanding))) : null;

    private RateTable[]? Tables()
    {
        var row = new RateRow { FirstDay = Limits.FirstDate, LastDay = DateOnly.MaxValue, Rate = _any.Signed(_any.Price()) };
        return _any.IsItemised ? [new RateTable { Name = Extremes.TableName, Rows = [row] }] : null;
    }

    private UsageRow Row(Tariff tariff) => _any.IsItemised && random.Next(2) == 0 ? OnDials(KwhRow(tariff)) : KwhRow(tariff);

    /// <summary>The import dial has the most digits, and rolls over.</summary>
    private UsageRow OnDials(UsageRow row) => row with
    {
        ImportKwh = null,
        ExportKwh = null,
        ImportDial = new Dial { Previous = Limits.Balance - 1, Present = _any.Quantity() / 2 },
        ExportDial = new Dial { Previous = 0, Present = row.ExportKwh!.Value },
        Digits = Limits.DialDigits,
        Multiplier = random.Pick(1, 0.0000001m, 1m / 3),
        Estimated = _any.Maybe(true),
    };

    private UsageRow KwhRow(Tariff tariff) => new()
    {
        ImportKwh = random.Next(4) == 0 ? 0 : _any.Quantity(),
        ExportKwh = random.Next(2) == 0 ? 0 : _any.Quantity(),
        GenerationKwh = Limits.Quantity,
        DemandKw = _any.Quantity(),
        TimeOfUse = tariff.TimeOfUse is { } all ? random.Pick([.. all.Where(window => window.Months is null)]).Name : null,
    };

    private Account Account(DateOnly first) => new()
    {
        Id = _any.Name(),
        CustomerClass = _any.Any<CustomerClass>(),
        InterconnectedOn = random.Pick(first, first, Limits.FirstDate),
        TransformerKva = _any.Quantity(),
        Horsepower = _any.Quantity(),
        MonthlyBillingElectedOn = _any.Maybe(_any.Day()),
        SurplusElection = _any.Maybe(_any.Any<SurplusElection>()),
        Adjustments = Adjustments(Limits.Adjustments, isStanding: true),
        SystemKw = Limits.Quantity,
        ExemptFrom = random.Next(6) == 0 ? ["taxes"] : null,
    };

    private AvoidedCost[] Costs() => [new() { FirstDay = Limits.FirstDate, LastDay = DateOnly.MaxValue, Rate = _any.Price() }];

    private AccountState State(DateOnly first, Tariff tariff)
    {
        RuleSet rules = _program.RulesOn(first, aggregated: false);
        decimal kwh = rules.Bank is not null ? _any.UpTo(Limits.Balance) : 0;
        return new AccountState
        {
            BankedKwh = kwh,
            BankLots = [new BankLot { Kwh = kwh, EarnedOn = _any.Day(), TimeOfUse = tariff.TimeOfUse?[0].Name }],
            EnergyBalance = rules.CarriesEnergyBalance ? _any.Signed(_any.Money()) : 0,
            AccountCredit = _any.Money(),
            Credits = [.. rules.Credits.Where(credit => credit is { Account.Key: not null, LapsesWithBill: false })
                .Select(credit => new CreditBalance { Id = credit.Account.Key!, Amount = _any.Money(), EarnedOn = _any.Day() })],
            DeferredSurcharges = [.. rules.Deferrals.Select(deferral =>
                new DeferredSurcharge { Component = deferral.Account.Key!, Amount = _any.Signed(_any.Money()) })],
            HeldTopUps = rules.MayHoldTopUps ? _any.Money() : null,
            DemandHistories = _any.Often<DemandHistory[]>(() => [new() { Kw = [_any.UpTo(Limits.Balance)] }]),
            DemandHistoryKw = _any.Many(Limits.History, _ => _any.UpTo(Limits.Balance)),
            Cycle = _any.Often(() => new CycleState
            {
                ClosesOnOrAfter = _any.Maybe(_any.Day()),
                Bills = random.Pick(0, 100_000),
                ImportKwh = _any.UpTo(Limits.Balance),
                ExportKwh = _any.UpTo(Limits.Balance),
                EnergyBilled = _any.Money(),
                Charges = _any.Signed(_any.Money()),
            }),
        };
    }

    private Intervals Intervals(DateOnly first, int days, int minutes, bool exports)
    {
        int count = (days + 2) * 1440 / minutes;
        long most = Math.Min(Readings.MaxReading, (exports ? Readings.MaxTotal : Readings.MaxReading) / count);
        Readings Channel(params long[] choices) => Readings.FromMicroKwh(random.GetItems(choices, count));
        return new Intervals
        {
            Start = DateTimeZoneProviders.Tzdb[_any.Zone].AtLeniently(LocalDate.FromDateOnly(first).AtMidnight())
                .ToInstant().ToDateTimeOffset(),
            Minutes = minutes,
            ImportKwh = Channel(0, 1, most),
            ExportKwh = Channel(0, exports ? random.Pick(1, most) : 0),
            GenerationKwh = exports ? Channel(most) : null,
        };
    }

    private EstimateRequest Outlook(SettlementRequest run) => new()
    {
        Program = run.Program,
        Account = run.Account,
        Tariff = run.Tariff,
        AvoidedCosts = run.AvoidedCosts,
        RateTables = run.RateTables,
        State = run.State,
        Intervals = run.Intervals,
        Period = run.Periods[0],
        ReadThrough = _any.Maybe(run.Periods[0].FirstDay),
        LastYear = run.Intervals is null
            ? _any.Often(() => Periods(run.Periods[0].FirstDay.AddDays(-366), random.Pick<int[]>([366], [1, 365]), run.Tariff))
            : null,
    };

    private EstimateRequest Savings()
    {
        int kind = random.Next(4);
        DateOnly day = _any.Day();
        decimal[] Months() => [.. Enumerable.Range(0, 12).Select(_ => _any.Quantity() / 13)];
        Period WithLoad(Period period) => period with { Usage = [new() { ImportKwh = _any.Quantity() / 3, ExportKwh = 0 }] };
        decimal kw = random.Pick(0.001m, 7, 100_000);
        decimal? usedOnSite = _any.Maybe(_any.UpTo(100));
        var system = new ProposedSystem { CapacityKw = kw, Price = _any.Money(), SelfConsumptionPercent = usedOnSite };
        return new EstimateRequest
        {
            Program = _program.Id,
            Account = Account(day),
            AsOf = day,
            Tariff = _any.Tariff(withDemand: kind == 0),
            AvoidedCosts = _any.Often(Costs),
            RateTables = Tables(),
            Capacity = _any.Often(Capacity),
            System = random.Pick(system with { AnnualKwhPerKw = _any.UpTo(8_784) }, system with { MonthlyKwh = Months() }),
            Lifetime = _any.Often(() => new LifetimeTerms
            {
                Years = random.Pick(1, 3),
                PriceGrowthPercent = random.Pick(-50, 0.000001m, 100),
                DegradationPercent = _any.UpTo(100),
                DiscountPercent = _any.UpTo(100),
            }),
            SweepKw = _any.Often<decimal[]>(() => [0.001m, kw + 0.001m]),
            Load = kind switch
            {
                0 => new SiteLoad { Intervals = Intervals(_any.Day(), 366, 60, exports: false) },
                1 => new SiteLoad { Periods = [.. Periods(_any.Day(), [1, 365], null).Select(WithLoad)] },
                _ => new SiteLoad { MonthlyKwh = Months() },
            },
        };
    }

    private CapacityFigures Capacity() =>
        new() { PeakLoadKw = _any.Quantity(), EnrolledKw = _any.Quantity(), QueuedKw = _any.Quantity() };

    private decimal Size() => Math.Max(0.001m, _any.Quantity());

    private EligibilityRequest Eligibility() => new()
    {
        Program = _program.Id,
        AsOf = _any.Day(),
        InterconnectedOn = _any.Maybe(_any.Day()),
        CustomerClass = _any.Any<CustomerClass>(),
        AnnualLoadKwh = _any.Quantity(),
        Capacity = _any.Often(Capacity),
        Facility = new Facility
        {
            ExpectedAnnualKwh = _any.Quantity(),
            Generators = _any.Many(Limits.Generators, _ =>
                new Generator { Source = _any.Any<EnergySource>(), CapacityKw = Size() }),
        },
    };

    private QueueRequest Queue() => new()
    {
        AsOf = _any.Day(),
        Capacity = Capacity(),
        Applications = _any.Many(2_000, index =>
            new QueueApplication { Id = $"{index}", ReceivedOn = _any.Day(), CapacityKw = Size() }),
    };

    private AnnualReportRequest Report(SettlementRequest run) => new()
    {
        FirstDay = run.Periods[0].FirstDay,
        LastDay = new[] { run.Periods[0].FirstDay.AddDays(365), Limits.LastDate }.Min(),
        PeakLoadKw = _any.Quantity(),
        AvoidedCosts = run.AvoidedCosts,
        RateTables = run.RateTables,
        Accounts = _any.Many(3, index => new ReportAccount
        {
            Account = run.Account with { Id = $"{index}" },
            CapacityKw = Size(),
            Tariff = run.Tariff,
            State = run.State,
            Periods = run.Periods,
            Intervals = run.Intervals,
        }),
    };
}
