using NetMetering.Engine.Arithmetic;
using NetMetering.Engine.Metering;
using NetMetering.Engine.Programs;
using NetMetering.Engine.Tariffs;
using NetMetering.Engine.Validation;

namespace NetMetering.Engine.Estimates;

/// <summary>Checks periods that are given as history, not to be billed. They may have gaps between them.</summary>
internal static class PastPeriods
{
    /// <summary>A period that has passed its checks, with the kWh of its dials filled in.</summary>
    public static Period WithKwh(Period period) => period with { Usage = Dials.WithKwh(period.Usage!) };

    /// <summary>
    /// With a <paramref name="tariff"/>, the rows must also be ones that it could bill. True when they are sound.
    /// </summary>
    public static bool Check(
        Faults faults, string field, IReadOnlyList<Period>? periods, RateSchedule? tariff = null, RuleNeeds? needs = null)
    {
        int before = faults.Count;
        DateOnly? previous = null;
        faults.Each(field, periods, Limits.Periods, mayBeEmpty: false, check: (_, period) =>
        {
            int beforeRows = faults.Count;
            faults.Each("usage", period.Usage ?? [], Limits.UsageRows, UsageRowCheck.Check, mayBeEmpty: false);
            bool rowsAreSound = faults.Count == beforeRows;
            var days = new DaySpan(period.FirstDay, period.LastDay);
            if (!(faults.Date("firstDay", days.First) & faults.Date("lastDay", days.Last)))
            {
                return;
            }

            if (days.Count is < 1 or > Limits.PeriodDays)
            {
                faults.Add(null, FaultCodes.PeriodLength, $"A period has 1 to {Limits.PeriodDays} days. Check its dates.");
            }
            else if (days.First <= previous)
            {
                faults.Add("firstDay", FaultCodes.PeriodOverlap,
                    $"The period before ends on {previous:O}. List them oldest first, with no day in two.");
            }
            else if (tariff is not null && period.Usage is { Count: > 0 and <= Limits.UsageRows } rows)
            {
                UsageRowCheck.CheckFit(faults, rowsAreSound ? Dials.WithKwh(rows) : rows, tariff, needs, days);
            }

            previous = days.Last;
        });
        return faults.Count == before;
    }
}
