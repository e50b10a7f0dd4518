using NetMetering.Engine.Arithmetic;
using NetMetering.Engine.Charges;
using NetMetering.Engine.Requests;

namespace NetMetering.Engine.Stages;

/// <summary>The kW that a bill charges for: what was measured, or a ratchet's floor where that is higher.</summary>
internal static class BilledDemand
{
    /// <summary><paramref name="note"/> is null unless the ratchet has raised it.</summary>
    public static Fraction Of(MeasuredPeriod measured, DemandRule rule, out LineNote? note)
    {
        Fraction kw = measured.Usage.DemandKw[rule.Measure] ?? 0m;
        note = null;
        if (rule.Ratchet is not { } ratchet)
        {
            return kw;
        }

        IReadOnlyList<decimal> history = HistoryFor(measured.Period, rule);
        decimal earlierKw = 0;
        for (int index = Math.Max(0, history.Count - ratchet.Months); index < history.Count; index++)
        {
            earlierKw = Math.Max(earlierKw, history[index]);
        }

        decimal floor = earlierKw * ratchet.Percent * 0.01m;
        note = kw.IsBelow(floor) ? new LineNote.Ratcheted(ratchet.Percent, earlierKw) : null;
        return note is null ? kw : floor;
    }

    /// <summary>The earlier demand that a charge's ratchet looks back on. Without its own, it takes the overall peaks.</summary>
    public static IReadOnlyList<decimal> HistoryFor(BillingPeriod period, DemandRule rule)
    {
        IReadOnlyList<DemandHistory>? histories = rule.Ratchet?.Basis == RatchetBasis.Own ? period.Opening.DemandHistories : null;
        for (int index = 0; index < histories?.Count; index++)
        {
            if (DemandMeasure.Of(histories[index]) == period.Tariff.DemandMeasures[rule.Measure])
            {
                return histories[index].Kw;
            }
        }

        return period.Opening.DemandHistoryKw ?? [];
    }

    /// <summary>The demand that sizes tiers in kWh per kW. Null when no read gave any.</summary>
    public static Fraction? ForTiers(MeasuredPeriod measured)
    {
        BillingPeriod period = measured.Period;
        Fraction? greatest = null;
        foreach (Charge charge in period.Tariff.Tariff.KwhPerKwBasis == KwhPerKwBasis.Billed ? period.Tariff.DemandCharges : [])
        {
            if (period.DaysOf(charge) > 0 && charge.Demand!.Months.Overlaps(period.Days))
            {
                greatest = Fraction.Max(greatest ?? 0m, Of(measured, charge.Demand, out _));
            }
        }

        return greatest ?? measured.Usage.PeakKw;
    }
}
