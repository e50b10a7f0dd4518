using NetMetering.Engine.Charges;
using NetMetering.Engine.Metering;
using NetMetering.Engine.Programs;
using NetMetering.Engine.Tariffs;
using NetMetering.Engine.Validation;

namespace NetMetering.Engine.Requests;

/// <summary>
/// What all the periods of one request share. A part that has faults is null, and the others are still checked.
/// </summary>
internal sealed record BillingTerms
{
    public required BillingRequest Request { get; init; }

    public required string CatalogVersion { get; init; }

    public required UtilityProgram? Program { get; init; }

    /// <summary>For periods that name no tariff of their own. Also null when every period names one.</summary>
    public required RateSchedule? Tariff { get; init; }

    public required RateTables? Tables { get; init; }

    public required Intervals? Intervals { get; init; }

    /// <summary>Whether the account's and the state's values are in range.</summary>
    public required bool AccountIsSound { get; init; }

    /// <summary>Whether the request has intervals although every period has usage rows.</summary>
    public bool HasUnusedIntervals { get; init; }

    public Account Account => Request.Account;

    public static BillingTerms From(BillingRequest request, CatalogSnapshot catalog, Faults faults) =>
        From(request, catalog.Find(request.Program, request.CatalogVersion, faults), catalog.Version, faults);

    public static BillingTerms From(BillingRequest request, UtilityProgram? program, string catalogVersion, Faults faults) =>
        new()
        {
            Request = request,
            CatalogVersion = catalogVersion,
            Program = program,
            AccountIsSound = AccountCheck.Check(faults, request, program),
            Tariff = request is { Tariff: null, TariffId: null } && NeedsNoTariff(request)
            ? null
            : FindTariff(faults, request.Tariff, request.TariffId, program),
            Tables = (program?.Tables ?? RateTables.None).ReplacedBy(request.AvoidedCosts, request.RateTables, faults),
            Intervals = UsableIntervals(faults, request.Intervals),
            HasUnusedIntervals = request.Intervals is not null
            && EveryPeriod(request, static period => period.Usage is { Count: > 0 }),
        };

    /// <summary>A fault is reported in the field <c>tariffId</c> of the current place.</summary>
    public static RateSchedule? FindTariff(Faults faults, string id, UtilityProgram? program)
    {
        RateSchedule? tariff = null;
        if (program?.Tariffs.TryGetValue(id, out tariff) == false)
        {
            faults.Add("tariffId", FaultCodes.UnknownTariff,
                $"The program '{program.Id}' has no tariff {Hints.Quote(id)}. {Hints.Nearest(id, program.Tariffs.Keys)}");
        }

        return tariff;
    }

    public RuleSet? RulesFor(Period period) => Program?.RulesOn(period.FirstDay, Account.Aggregated == true);

    private static bool EveryPeriod(BillingRequest request, Func<Period, bool> condition) => request switch
    {
        BillRequest one => condition(one.Period),
        SettlementRequest run => run.Periods.Count > 0 && run.Periods.All(condition),
        _ => false,
    };

    private static bool NeedsNoTariff(BillingRequest request) =>
        request is RateComparisonRequest || EveryPeriod(request, static period => period.TariffId is not null);

    private static RateSchedule? FindTariff(Faults faults, Tariff? inline, string? id, UtilityProgram? program)
    {
        if ((inline is null) == (id is null))
        {
            faults.Add(id is null ? "tariff" : "tariffId", id is null ? FaultCodes.Required : FaultCodes.Conflict,
                "Give either an inline 'tariff' or a 'tariffId' from GET /v1/tariffs.");
        }

        if (inline is not null)
        {
            using Faults.Scope place = faults.At("tariff");
            return RateSchedule.From(inline, faults);
        }

        return id is null ? null : FindTariff(faults, id, program);
    }

    private static Intervals? UsableIntervals(Faults faults, Intervals? intervals)
    {
        using Faults.Scope place = faults.At("intervals");
        return intervals is not null && IntervalCheck.Check(faults, intervals) ? intervals : null;
    }
}
