using NetMetering.Engine.Metering;
using NetMetering.Engine.Programs;
using NetMetering.Engine.Tariffs;
using NetMetering.Engine.Validation;

namespace NetMetering.Engine.Billing;

/// <summary>
/// What all the periods of one request share. A part that has faults is null, and the others are still checked.
/// </summary>
internal sealed class BillingTerms
{
    private int _lines;

    public required BillingRequest Request { get; init; }

    public required string CatalogVersion { get; init; }

    public required UtilityProgram? Program { get; init; }

    public required RateSchedule? Tariff { get; init; }

    public required AvoidedCostTable? AvoidedCosts { get; init; }

    public required Intervals? Intervals { get; init; }

    /// <summary>Whether the account's and the state's values are in range.</summary>
    public required bool AccountIsSound { get; init; }

    public Account Account => Request.Account;

    public bool CanPrice => AccountIsSound && Program is not null && Tariff is not null && AvoidedCosts is not null;

    public bool IsOutOfLines => _lines > Limits.Lines;

    public static BillingTerms From(BillingRequest request, CatalogSnapshot catalog, Faults faults)
    {
        UtilityProgram? program = catalog.Find(request.Program, request.CatalogVersion, faults);
        return new BillingTerms
        {
            Request = request,
            CatalogVersion = catalog.Version,
            Program = program,
            AccountIsSound = AccountCheck.Check(faults, request, program),
            Tariff = FindTariff(faults, request.Tariff, request.TariffId, program),
            AvoidedCosts = request.AvoidedCosts is { } rows ? AvoidedCostTable.From(rows, faults) : program?.AvoidedCosts,
            Intervals = UsableIntervals(faults, request.Intervals),
        };
    }

    public static RateSchedule? FindTariff(Faults faults, Tariff? inline, string? id, UtilityProgram? program)
    {
        if ((inline is null) == (id is null))
        {
            faults.AddAt(id is null ? "/tariff" : "/tariffId", id is null ? FaultCodes.Required : FaultCodes.Conflict,
                "Give either an inline 'tariff' or a 'tariffId' from GET /v1/tariffs.");
        }

        if (inline is not null)
        {
            using Faults.Scope place = faults.At("tariff");
            return RateSchedule.From(inline, faults);
        }

        RateSchedule? tariff = null;
        if (id is not null && program?.Tariffs.TryGetValue(id, out tariff) == false)
        {
            faults.AddAt("/tariffId", FaultCodes.UnknownTariff,
                $"The program '{program.Id}' has no tariff {Hints.Quote(id)}. {Hints.Nearest(id, program.Tariffs.Keys)}");
        }

        return tariff;
    }

    public RuleSet? RulesFor(Period period) => Program?.RulesOn(period.FirstDay, Account.Aggregated == true);

    /// <summary>Counts a line against the request's limit, and says whether there was room.</summary>
    public bool TakeLine(Faults faults) => ++_lines <= Limits.Lines
        || faults.AddAt("", FaultCodes.TooLarge, $"The answer would have more than {Limits.Lines:N0} lines. Send fewer periods.");

    private static Intervals? UsableIntervals(Faults faults, Intervals? intervals)
    {
        using Faults.Scope place = faults.At("intervals");
        return intervals is not null && IntervalReads.Check(faults, intervals) ? intervals : null;
    }
}
