using NetMetering.BillRuns.Inputs;
using NetMetering.BillRuns.Sheets;
using NetMetering.Engine.Metering;
using NetMetering.Engine.Validation;

namespace NetMetering.BillRuns.Billing;

/// <summary>The rows of the files that make one bill.</summary>
internal sealed class PeriodRows(List<ReadRow> reads)
{
    public List<ReadRow> Reads => reads;

    public DateOnly FirstDay => reads[0].FirstDay;

    public DateOnly LastDay => reads[0].LastDay;

    public PeriodFacts? Facts { get; private set; }

    /// <summary>Those charged on this bill alone.</summary>
    public List<AdjustmentRow>? Adjustments { get; set; }

    /// <summary>Groups an account's reads by their dates. Rows that repeat, contradict or miss each other are refused.</summary>
    public static List<PeriodRows> Of(AccountRecords account)
    {
        List<PeriodRows> periods = new(account.Reads.Count);
        foreach (ReadRow read in account.Reads.Select(stored => stored.Unpack()))
        {
            if (periods is [.., var same] && (same.FirstDay, same.LastDay) == (read.FirstDay, read.LastDay))
            {
                same.Add(account, read);
                continue;
            }

            if (periods is [.., var earlier])
            {
                CheckFollows(account, earlier.Reads[0], read);
            }

            periods.Add(new PeriodRows([read]) { Facts = read.Facts });
        }

        return periods;
    }

    public bool Contains(DateOnly day) => day >= FirstDay && day <= LastDay;

    private static void CheckFollows(AccountRecords account, ReadRow earlier, ReadRow read)
    {
        if (earlier.LastDay < earlier.FirstDay || read.FirstDay == earlier.LastDay.AddDays(1))
        {
            return;
        }

        string before = $"the bill in {earlier.Place} ends on {earlier.LastDay:O}";
        (string code, string cause) = read.FirstDay > earlier.LastDay
            ? (FaultCodes.PeriodGap, $"This bill starts on {read.FirstDay:O}, but {before}. Add the reads for the days between.")
            : read.FirstDay == earlier.LastDay
                ? (FaultCodes.PeriodOverlap, $"This bill starts on the day that {before}, so that day would be billed twice. "
                    + "If these are read dates, head their columns previousReadDate and presentReadDate.")
                : (FaultCodes.PeriodOverlap, $"This bill starts on {read.FirstDay:O}, but {before}. "
                    + "Correct the dates. The rows of one bill must all have the same dates.");
        account.Refuse(read.Place, code, cause);
    }

    /// <summary>Rows are summed, so a repeat or a corrected read left beside the first would be billed twice.</summary>
    private static bool MeasureTheSame(UsageRow one, UsageRow other) =>
        (one.Meter, one.FirstDay, one.LastDay) == (other.Meter, other.FirstDay, other.LastDay)
        && Column.KeyOf(one.TimeOfUse ?? "") == Column.KeyOf(other.TimeOfUse ?? "")
        && ((UsageRowCheck.GivesGridReads(one) && UsageRowCheck.GivesGridReads(other))
            || (one.DemandKw is not null && other.DemandKw is not null)
            || (GivesGeneration(one) && GivesGeneration(other)));

    private static bool GivesGeneration(UsageRow row) => row.GenerationKwh is not null || row.GenerationDial is not null;

    private void Add(AccountRecords account, ReadRow read)
    {
        if (reads.Count <= Limits.UsageRows && reads.Find(earlier => MeasureTheSame(earlier.Usage, read.Usage)) is { } twin)
        {
            account.Refuse(read.Place, RunCodes.RepeatedRow,
                $"The row {(twin.Usage == read.Usage ? "repeats" : "has the same dates as")} {twin.Place}. "
                + "Keep one. If both count, tell them apart by a meter or timeOfUse column.");
        }

        T? Agreed<T>(string column, T? earlier, T? here)
        {
            if (earlier is not null && here is not null && !earlier.Equals(here))
            {
                account.Refuse(read.Place, FaultCodes.Conflict,
                    $"{column} is {here} here and {earlier} on another row of the same bill. Give the bill's one value.");
            }

            return earlier ?? here;
        }

        reads.Add(read);
        Facts = Facts is not { } known || read.Facts is not { } more ? Facts ?? read.Facts : new PeriodFacts(
            Agreed("tariffId", known.TariffId, more.TariffId),
            Agreed("inspections", known.Inspections, more.Inspections),
            known.Final ?? more.Final,
            Agreed("surplusElection", known.SurplusElection, more.SurplusElection),
            Agreed("billedAmountDue", known.BilledAmountDue, more.BilledAmountDue),
            known.BilledPayout == 0 || more.BilledPayout == 0
                ? (known.BilledPayout ?? 0) + (more.BilledPayout ?? 0)
                : Agreed("billedPayout", known.BilledPayout, more.BilledPayout));
    }
}
