using NetMetering.BillRuns.Inputs;
using NetMetering.BillRuns.Sheets;

namespace NetMetering.BillRuns.Billing;

/// <summary>A warning about one of an account's bills, which is counted from 0.</summary>
internal sealed record BillWarning(int Bill, Warning Warning);

/// <summary>Warns of what only shows when one bill's reads are held against the last bill's.</summary>
internal static class ReadChecks
{
    private const int LongestUsualDays = 35;

    public static void Add(List<BillWarning> warnings, List<PeriodRows> periods)
    {
        for (int bill = 1; bill < periods.Count; bill++)
        {
            (PeriodRows earlier, PeriodRows period) = (periods[bill - 1], periods[bill]);
            bool sharesAMeter = false;
            foreach (ReadRow read in period.Reads)
            {
                foreach (ReadRow before in earlier.Reads)
                {
                    sharesAMeter |= before.Usage.Meter == read.Usage.Meter;
                    if (Jump(before.Usage, read.Usage) is var (ended, started))
                    {
                        warnings.Add(new BillWarning(bill, new Warning(RunCodes.DialJumped,
                            $"In {read.Place} a dial starts at {started}, but the bill before left it at {ended}. "
                            + "Unless the meter was changed, some kWh are billed twice or not at all.")));
                    }
                }
            }

            if (!sharesAMeter && period.LastDay.DayNumber - earlier.FirstDay.DayNumber < LongestUsualDays)
            {
                warnings.Add(new BillWarning(bill, new Warning(RunCodes.MeterChanged,
                    $"The meter changes in {period.Reads[0].Place}, and the month was billed as two bills. "
                    + "For one bill, give both meters' rows the dates of the whole month.")));
            }
        }
    }

    private static (decimal Ended, decimal Started)? Jump(UsageRow before, UsageRow now) =>
        before.Meter != now.Meter || before.TimeOfUse != now.TimeOfUse || before.LastDay is not null || now.FirstDay is not null
            ? null
            : Jump(before.ImportDial, now.ImportDial) ?? Jump(before.ExportDial, now.ExportDial)
                ?? Jump(before.GenerationDial, now.GenerationDial);

    private static (decimal, decimal)? Jump(Dial? before, Dial? now) =>
        before is not null && now is not null && before.Present != now.Previous ? (before.Present, now.Previous) : null;
}
