using CsCheck;
using NetMetering.Engine.Charges;
using NetMetering.Engine.Programs;
using NetMetering.Engine.Validation;
using static NetMetering.Engine.Tests.Given;
using static NetMetering.Engine.Tests.Properties.Seeded;

namespace NetMetering.Engine.Tests.Properties;

/// <summary>Random program files that mix every mechanism, whether or not the mix makes sense.</summary>
internal static class AnyProgram
{
    public const string Id = "random";

    private const string Clause = "section 1";

    private static readonly Gen<Disposal> Fate = Gen.Enum<Disposal>();
    private static readonly Gen<Disposal> LastFate = Gen.OneOf(Disposal.Pay, Disposal.Forfeit);
    private static readonly Gen<int?> Life = Gen.Int[1, 14].SometimesValue();
    private static readonly CustomerClass[] Homes = [CustomerClass.Residential, CustomerClass.SmallCommercial];

    public static Gen<ProgramFile> File =>
        from rules in Rules
        from later in Credits.Sometimes()
        select new ProgramFile
        {
            Version = 1,
            Name = "Random",
            Policy = "Random",
            Summary = "Random",
            TimeZone = "America/Denver",
            Billing = rules,
            Changes = later is null ? null : [new DatedRules { From = Day("2025-09-01"), Credits = later }],
        };

    private static Gen<BillingRules> Rules =>
        from netting in Gen.Enum<NettingMethod>()
        from exports in Exports.Sometimes()
        from credits in Credits
        from plan in Gen.Frequency<AnnualPlanRule?>((3, Gen.Const<AnnualPlanRule?>(() => null)), (1, Plan))
        from energyCredit in Gen.Select(Fate, LastFate, Gen.Bool)
        from surplus in Surplus
        from month in Gen.Int[1, 12].SometimesValue()
        from account in Gen.Select(UpTo(100, 0).SometimesValue(), LastFate)
        select new BillingRules
        {
            Netting = new NettingRule { Method = netting, Clause = Clause },
            Exports = exports,
            Credits = credits,
            AnnualPlan = plan,
            Fees = [new FeeRule { Name = "Fee", Component = "grid-fee", PerSystemKw = 0.93m, OverKw = 2, Clause = Clause }],
            Cycle =
                new CycleRule { Closes = month is null ? CycleEnd.Anniversary : CycleEnd.Month, Month = month, Clause = Clause },
            CreditAtClose = exports?.Offsets != CreditUse.Energy && plan is null ? null : new CreditCloseRule
            {
                Action = energyCredit.Item1,
                OnLeaving = energyCredit.Item2,
                RefundsEnergyFor = energyCredit.Item3 ? Homes : null,
                Clause = Clause,
            },
            SurplusAtClose = exports?.Value == ExportValue.Bank ? surplus : null,
            AccountCreditAtClose =
                new AccountCreditCloseRule { PayOutOver = account.Item1, OnLeaving = account.Item2, Clause = Clause },
        };

    private static Gen<ExportRule> Exports => Gen.Select(
        Gen.OneOf(ExportValue.Bank, ExportValue.Retail, ExportValue.AvoidedCost), Gen.Enum<CreditUse>(), Life,
        (value, use, life) => value == ExportValue.Bank
            ? new ExportRule { Value = value, ExpiresAfterMonths = life, Clause = Clause }
            : new ExportRule { Value = value, Offsets = use, Clause = Clause });

    private static Gen<AnnualPlanRule?> Plan =>
        Gen.Select(Gen.Bool, Gen.Int[0, 2], Gen.Bool, (waives, topUps, defers) => (AnnualPlanRule?)new()
        {
            Classes = Homes,
            WaivedForNetProducer = waives,
            MinimumPrepaysEnergy = topUps == 1,
            HoldsTopUps = topUps == 2,
            DefersSurcharges = defers ? ["non-bypassable"] : null,
            Clause = Clause,
        });

    private static Gen<SurplusCloseRule> Surplus => Gen.Select(Fate, Gen.Bool, (fate, refunds) => new SurplusCloseRule
    {
        Action = fate,
        OnLeaving = Disposal.Pay,
        Price = SurplusPrice.Fixed,
        Rate = 0.0567m,
        WithoutElection = SurplusElection.Credit,
        RefundsBilledKwh = refunds && fate != Disposal.Carry,
        Clause = Clause,
    });

    private static Gen<CreditRule[]> Credits =>
        Credit.Array[0, 3].Select(credits => credits.Select((credit, index) => credit with { Id = $"credit-{index}" }).ToArray());

    private static Gen<CreditRule> Credit =>
        from kwh in Gen.Enum<CreditedKwh>()
        from price in Gen.Int[0, 5]
        from rate in UpTo(0.3m, 4)
        from offsets in Gen.OneOf("energy", "supply", "delivery fuel", "supply fixed", "everything")
            .Select(names => names.Split())
        from excepts in Gen.Bool
        from lapses in Gen.Int[0, 3]
        from life in Life
        from fates in Gen.Select(Fate, LastFate)
        select new CreditRule
        {
            Id = "",
            Name = "Credit",
            Clause = Clause,
            EarnedBy = kwh,
            Rate = price == 0 ? rate - 0.03m : null,
            Rates = price == 1 ? [new CreditRate { TimeOfUse = "peak", Rate = rate }, new CreditRate { Rate = 0.02m }] : null,
            RateTable = price == 2 ? AnyTariff.RiderTable : null,
            Value = price == 3 ? ExportValue.Retail : price > 3 ? ExportValue.AvoidedCost : null,
            Percent = price == 3 ? 75 : null,
            Locks = price == 5 ? [new LockedPrice { Years = 4, Rate = rate }] : null,
            Offsets = offsets,
            Except = excepts && offsets is ["everything"] ? ["non-bypassable", "taxes"] : null,
            StopsAtMinimum = excepts && offsets is ["energy" or "supply"],
            LapsesWithBill = lapses == 0,
            ExpiresAfterMonths = lapses == 0 ? null : life,
            AtClose = lapses == 0 ? null : fates.Item1,
            OnLeaving = lapses == 0 ? null : fates.Item2,
        };

    /// <summary>Null for a file that <c>check</c> refuses.</summary>
    public static CatalogSnapshot? CatalogOf(ProgramFile file)
    {
        var faults = new Faults();
        ProgramCheck.Check(faults, file, []);
        return faults.Any
            ? null
            : new CatalogSnapshot(Id, [new UtilityProgram(Id, file, new Dictionary<string, HourlyPrices>())]);
    }
}
