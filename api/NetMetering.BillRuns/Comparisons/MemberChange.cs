using NetMetering.BillRuns.Billing;

namespace NetMetering.BillRuns.Comparisons;

/// <summary>What an account's reads come to under one set of rules.</summary>
/// <param name="Net">The amounts due less the payouts.</param>
/// <param name="ClosingBalance">Dollars in the member's favour after the last bill.</param>
/// <param name="BankedKwh">The bank after the last bill.</param>
/// <param name="HasPendingPayout">Whether a payout is missing from the net, for want of its rate.</param>
/// <param name="IsIllustrative">Whether an invented rate was used.</param>
internal readonly record struct Cost(
    decimal Net, decimal ClosingBalance, decimal BankedKwh, bool HasPendingPayout, bool IsIllustrative)
{
    public static Cost Of(SettlementRun run) => new(
        run.AmountDue - run.Payout, Balances.Total(run.State), run.State.BankedKwh, run.Settlements.Any(trueUp => trueUp.Pending),
        run.Warnings.Any(warning => warning.Code == WarningCodes.IllustrativeRates));
}

/// <summary>One member under today's rules and under the proposal. A change above zero means that they pay more.</summary>
internal sealed record MemberChange(string Account, string? Name, string TariffId, int Days, Cost Today)
{
    private const int DaysInYear = 365;

    // Twelve bills may run a week over or under a calendar year.
    private const int Leeway = 7;

    /// <summary>Null when the proposal cannot bill the account.</summary>
    public Cost? Proposed { get; init; }

    /// <summary>Why the proposal cannot bill the account.</summary>
    public string? Cause { get; init; }

    /// <summary>Whether both sides left the opening balances out, as the proposal cannot carry them.</summary>
    public bool IsFromZero { get; init; }

    public bool IsPartOfYear => Days < DaysInYear - Leeway;

    public bool IsOverAYear => Days > DaysInYear + Leeway;

    public decimal? Change => Proposed?.Net - Today.Net;

    /// <summary>Several years are averaged. A part of a year is not scaled up, since a solar member's seasons differ.</summary>
    public decimal? YearlyChange => IsOverAYear && Change is { } change
        ? decimal.Round(change * DaysInYear / Days, 2, MidpointRounding.AwayFromZero)
        : Change;
}
