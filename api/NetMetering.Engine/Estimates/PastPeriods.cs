using NetMetering.Engine.Arithmetic;
using NetMetering.Engine.Metering;
using NetMetering.Engine.Tariffs;
using NetMetering.Engine.Validation;

namespace NetMetering.Engine.Estimates;

/// <summary>Checks periods that are given as history, not to be billed. They may have gaps between them.</summary>
internal static class PastPeriods
{
    /// <summary>With a <paramref name="tariff"/>, the rows must also be ones that it could bill.</summary>
    public static void Check(Faults faults, string field, IReadOnlyList<Period>? periods, RateSchedule? tariff)
    {
        DateOnly? previous = null;
        faults.Each(field, periods, Limits.Periods, mayBeEmpty: false, check: (_, period) =>
        {
            faults.Each("usage", period.Usage ?? [], Limits.UsageRows, UsageRowCheck.Check, mayBeEmpty: false);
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
                UsageRowCheck.CheckFit(faults, rows, tariff, null, days);
            }

            previous = days.Last;
        });
    }
}
