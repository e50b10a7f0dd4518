using NetMetering.Engine.Arithmetic;
using NetMetering.Engine.Programs;
using NetMetering.Engine.Requests;
using NetMetering.Engine.Stages;

namespace NetMetering.Engine.Reports;

/// <summary>What an account and the utility owe each other at the end of a year.</summary>
internal static class Liabilities
{
    /// <param name="state">The account's state at the end of the year.</param>
    /// <param name="lastPeriod">The period that left that state, if the report billed it. Its rules and tariff value the
    /// bank.</param>
    /// <param name="trueUps">Its true-ups up to then.</param>
    /// <param name="avoidedCost">The latest that is known.</param>
    /// <param name="lastDay">The year's last day.</param>
    public static ReportLiabilities Of(
        AccountState state, BillingPeriod? lastPeriod, IReadOnlyList<Settlement> trueUps, decimal? avoidedCost, DateOnly lastDay)
    {
        IEnumerable<(string? TimeOfUse, decimal Kwh)> lots = state.BankedKwh == 0 ? []
            : state.BankLots?.GroupBy(lot => lot.TimeOfUse, (name, same) => (name, same.Sum(lot => lot.Kwh)))
                ?? [(null, state.BankedKwh)];
        (decimal Kwh, decimal? Rate)[] banked =
            [.. lots.Select(lot => (lot.Kwh, BankRate(lastPeriod, lot.TimeOfUse, avoidedCost)))];
        (decimal Kwh, decimal? Rate)[] pending =
            [.. trueUps.Where(trueUp => trueUp.Pending).Select(trueUp => (trueUp.SurplusKwh, avoidedCost))];
        return new ReportLiabilities
        {
            BankedKwh = state.BankedKwh,
            BankedKwhValue = ValueOf(banked),
            EnergyCredit = Money.Of(-state.EnergyBalance).NotBelowZero().Dollars,
            AccountCredit = Rounding.AsMoney(state.AccountCredit),
            Credits = ById(state.Credits ?? []),
            HeldTopUps = Rounding.AsMoney(state.HeldTopUps ?? 0),
            PayoutsDue = Rounding.AsMoney(trueUps.Where(trueUp => trueUp.PayBy > lastDay).Sum(trueUp => trueUp.Payout ?? 0)),
            PendingPayoutKwh = pending.Sum(part => part.Kwh),
            PendingPayoutValue = ValueOf(pending),
            UnvaluedKwh = banked.Concat(pending).Where(part => part.Rate is null).Sum(part => part.Kwh),
            DeferredEnergy = Money.Of(state.EnergyBalance).NotBelowZero().Dollars,
            DeferredSurcharges = Rounding.AsMoney(state.DeferredSurcharges?.Sum(row => row.Amount) ?? 0),
        };
    }

    public static ReportLiabilities Sum(IReadOnlyList<ReportLiabilities> parts)
    {
        decimal Dollars(Func<ReportLiabilities, decimal> of) => Rounding.AsMoney(parts.Sum(of));
        return new ReportLiabilities
        {
            BankedKwh = parts.Sum(part => part.BankedKwh),
            BankedKwhValue = Dollars(part => part.BankedKwhValue),
            EnergyCredit = Dollars(part => part.EnergyCredit),
            AccountCredit = Dollars(part => part.AccountCredit),
            Credits = ById(parts.SelectMany(part => part.Credits)),
            HeldTopUps = Dollars(part => part.HeldTopUps),
            PayoutsDue = Dollars(part => part.PayoutsDue),
            PendingPayoutKwh = parts.Sum(part => part.PendingPayoutKwh),
            PendingPayoutValue = Dollars(part => part.PendingPayoutValue),
            UnvaluedKwh = parts.Sum(part => part.UnvaluedKwh),
            DeferredEnergy = Dollars(part => part.DeferredEnergy),
            DeferredSurcharges = Dollars(part => part.DeferredSurcharges),
        };
    }

    /// <summary>A bank that is never paid for can only offset usage, so it is worth the retail price.</summary>
    private static decimal? BankRate(BillingPeriod? period, string? timeOfUse, decimal? avoidedCost) =>
        period?.Rules.Billing.SurplusAtClose switch
        {
            null => null,
            { Price: SurplusPrice.LatestYearAvoidedCost or SurplusPrice.PriorYearAvoidedCost } => avoidedCost,
            { Price: SurplusPrice.Fixed } rule => rule.FixedRateFor(timeOfUse),
            _ => SurplusPricing.LowestRetail(period, timeOfUse),
        };

    private static decimal ValueOf((decimal Kwh, decimal? Rate)[] parts) =>
        parts.Aggregate(Money.Zero, (sum, part) => sum + Rounding.ToCents(part.Kwh, part.Rate ?? 0)).Dollars;

    private static CreditBalance[] ById(IEnumerable<CreditBalance> rows) =>
    [
        .. rows.GroupBy(
            row => row.Id, (id, same) => new CreditBalance { Id = id, Amount = Rounding.AsMoney(same.Sum(row => row.Amount)) })
            .OrderBy(row => row.Id, StringComparer.Ordinal),
    ];
}
