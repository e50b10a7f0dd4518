using NetMetering.Engine.Arithmetic;
using NetMetering.Engine.Charges;
using NetMetering.Engine.Requests;

namespace NetMetering.Engine.Stages;

/// <summary>Tops a bill up to the tariff's minimum for the month, and a closing bill to that for the year.</summary>
internal static class Minimums
{
    private static readonly LineLabel Monthly = new(LineKind.Minimum, null, BillSection.Charges, Unit.Dollar);
    private static readonly LineLabel Yearly = new(LineKind.Minimum, null, BillSection.FeesAndTaxes, Unit.Dollar);

    public static BillDraft TopUpMonth(BillDraft draft)
    {
        if (ForMonth(draft.Period) is not { } minimum || minimum - Counted(draft) is not { IsPositive: true } topUp)
        {
            return draft;
        }

        BillDraft toppedUp = Add(draft, Monthly, topUp, new LineNote.TopUp(minimum, IsYearly: false));
        return draft.Period.IsOnAnnualPlan ? AnnualPlan.Prepay(toppedUp, topUp) : toppedUp;
    }

    public static BillDraft TopUpYear(BillDraft draft, CycleTotals cycle, EnergyRefund refund)
    {
        // Energy that comes back no longer counts, where it counted at all.
        Money refunded = CountsEnergy(draft.Period) ? refund.Total : Money.Zero;
        return draft.Period.Tariff.HasYearlyMinimum && cycle.YearlyMinimum.Amount is { } minimum
            && minimum - (cycle.Charges - refunded) is { IsPositive: true } topUp
            ? Add(draft, Yearly, topUp, new LineNote.TopUp(minimum, IsYearly: true))
            : draft;
    }

    /// <summary>How much a credit can take off the energy before the bill is below its minimum. Null for no such limit.</summary>
    public static Money? RoomAbove(BillDraft draft) =>
        CountsEnergy(draft.Period) ? Counted(draft) - ForMonth(draft.Period) : null;

    /// <summary>What a minimum is held against so far: the charges that it counts, and top-ups.</summary>
    public static Money Counted(BillDraft draft)
    {
        Selector? counts = draft.Period.Tariff.MinimumCounts;
        bool countsEnergy = CountsEnergy(draft.Period);
        (Money charges, Money topUps) = (countsEnergy ? draft.EnergyDue : Money.Zero, Money.Zero);
        foreach (ChargeLine line in draft.Lines)
        {
            LineKind kind = line.Label.Kind;
            bool isInEnergyDue = countsEnergy && kind == LineKind.Energy;
            bool isPicked = counts?.Picks(line.Label) ?? kind is LineKind.Fixed or LineKind.Demand;
            if (kind == LineKind.Minimum)
            {
                topUps += line.Amount;
            }
            else if (isPicked && !isInEnergyDue)
            {
                charges += line.Amount;
            }
        }

        return topUps + (counts is null ? charges : charges.NotBelowZero());
    }

    private static bool CountsEnergy(BillingPeriod period) => period.Tariff.MinimumCounts?.NamesKind(LineKind.Energy) != false;

    /// <summary>The sum of the entries, each weighted by its days and rounded together. Null when none applies.</summary>
    private static Money? ForMonth(BillingPeriod period)
    {
        Fraction? total = null;
        foreach (MinimumCharge entry in period.Tariff.Minimums)
        {
            if ((entry.PerMonth ?? entry.PerDay) is { } rate && period.DaysOf(entry) is > 0 and var days)
            {
                // Every term is in thirtieths of a bill and over the period's days, so that the terms share a denominator.
                int thirtieths = entry.PerDay is not null ? BillingPeriod.DaysInProratedMonth * period.Days.Count
                    : period.IsProrated ? period.Days.Count : BillingPeriod.DaysInProratedMonth;
                total = new Fraction((total?.Numerator ?? 0) + (rate * (thirtieths * days)),
                    BillingPeriod.DaysInProratedMonth * period.Days.Count);
            }
        }

        return total is { } exact ? Rounding.ToCents(exact, 1) : null;
    }

    private static BillDraft Add(BillDraft draft, LineLabel label, Money topUp, LineNote note) =>
        draft.Add(new ChargeLine(label, topUp.Dollars, 1, draft.Period.Tariff.Tariff.Name) { Note = note });
}
