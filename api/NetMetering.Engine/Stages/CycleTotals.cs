using NetMetering.Engine.Arithmetic;
using NetMetering.Engine.Requests;
using NetMetering.Engine.Validation;

namespace NetMetering.Engine.Stages;

/// <summary>The open cycle's running totals, this bill included.</summary>
/// <param name="Bills">How many bills it has had.</param>
/// <param name="ImportKwh">Its imports.</param>
/// <param name="ExportKwh">Its exports.</param>
/// <param name="EnergyBilled">The energy that fell due.</param>
/// <param name="Charges">What counts towards a yearly minimum.</param>
/// <param name="YearlyMinimum">How much of a yearly minimum it has run up.</param>
internal sealed record CycleTotals(
    int Bills, decimal ImportKwh, decimal ExportKwh, Money EnergyBilled, Money Charges, YearlyMinimumShare YearlyMinimum)
{
    private static readonly CycleState NoTotals = new();

    public decimal NetKwh => ImportKwh - ExportKwh;

    public static CycleTotals Through(BillDraft draft)
    {
        CycleState before = draft.Period.Opening.Cycle ?? NoTotals;
        return new CycleTotals(
            before.Bills + 1,
            before.ImportKwh.Plus(draft.Usage.Total.ImportKwh),
            before.ExportKwh.Plus(draft.Usage.Total.ExportKwh),
            Money.Of(before.EnergyBilled) + draft.EnergyDue,
            Money.Of(before.Charges) + Minimums.Counted(draft),
            YearlyMinimumShare.Through(draft.Period, before));
    }

    public static decimal NetKwhThrough(BillDraft draft) =>
        (draft.Period.Opening.Cycle is { } before ? before.ImportKwh - before.ExportKwh : 0) + draft.Usage.Total.NetKwh;
}

/// <summary>
/// How much of a yearly minimum a cycle has run up: a twelfth for each bill, by the days on which the minimum applies.
/// </summary>
/// <param name="Twelfths">The bills so counted.</param>
/// <param name="PerYear">The minimum over those bills, on average. Null until a tariff has had one.</param>
internal readonly record struct YearlyMinimumShare(decimal Twelfths, decimal? PerYear)
{
    private const int BillsInYear = 12;

    // A share of days may not end. It is kept to far more places than can reach a cent, and those are then dropped so
    // that an exact half cent is still seen as one.
    private const int KeptPlaces = 18;
    private const int ExactPlaces = 9;

    /// <summary>At most one year's. Null when the minimum has applied on no day.</summary>
    public Money? Amount => Twelfths > 0 && PerYear is { } perYear
        ? Rounding.ToCents(new Fraction(decimal.Round(perYear * Math.Min(Twelfths, BillsInYear), ExactPlaces), BillsInYear), 1)
        : null;

    public static YearlyMinimumShare Through(BillingPeriod period, CycleState before)
    {
        var earlier = new YearlyMinimumShare(before.MinimumBills ?? before.Bills, before.MinimumPerYear);
        if (!period.Tariff.HasYearlyMinimum)
        {
            return earlier;
        }

        (int days, decimal dollarDays, decimal? firstListed) = (0, 0, null);
        foreach (MinimumCharge entry in period.Tariff.Minimums)
        {
            int applying = entry.PerYear is null ? 0 : period.DaysOf(entry);
            (days, dollarDays) = (Math.Min(period.Days.Count, days + applying), dollarDays + (applying * (entry.PerYear ?? 0)));
            firstListed ??= entry.PerYear;
        }

        decimal twelfths = decimal.Round((decimal)(BillsIn(period.Days) * days) / period.Days.Count, KeptPlaces);
        return days == 0 ? earlier with { PerYear = earlier.PerYear ?? firstListed }
            : earlier.Add(twelfths, dollarDays / days, firstListed!.Value);
    }

    /// <summary>A bill for two months counts as two.</summary>
    private static int BillsIn(DaySpan days) => days.Count <= Limits.UnproratedDays
        ? 1
        : (days.Count + (BillingPeriod.DaysInProratedMonth / 2)) / BillingPeriod.DaysInProratedMonth;

    private YearlyMinimumShare Add(decimal twelfths, decimal perYear, decimal earlierPerYearByDefault)
    {
        decimal earlier = PerYear ?? earlierPerYearByDefault, total = Twelfths + twelfths;
        return new YearlyMinimumShare(
            total,
            earlier == perYear ? earlier : decimal.Round(((earlier * Twelfths) + (perYear * twelfths)) / total, KeptPlaces));
    }
}
