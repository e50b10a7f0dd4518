using NetMetering.Engine.Arithmetic;
using NetMetering.Engine.Charges;
using NetMetering.Engine.Metering;
using NetMetering.Engine.Requests;
using NetMetering.Engine.Stages;
using NetMetering.Engine.Tariffs;
using NetMetering.Engine.Validation;

namespace NetMetering.Engine.Statements;

/// <summary>Warns of reads that can be billed but look like a slip, or show less than the tariff asks for.</summary>
internal static class ReadWarnings
{
    private const int MinutesPerHour = 60;

    private static readonly Warning CoarseIntervals = new(
        WarningCodes.CoarseIntervals, "Intervals longer than an hour blur time-of-use periods and understate demand.");

    private static readonly Warning EstimatedRead = new(
        WarningCodes.EstimatedRead, "This bill rests on an estimated read. The next actual read will correct it.");

    private static readonly Warning SplitByDays = new(WarningCodes.SplitByDays,
        "An energy price changes inside this period and a usage row spans the change, so the prices are weighted by days. "
        + "To price the kWh metered under each, send intervals or rows with their own 'firstDay' and 'lastDay'.");

    public static void Add(ref WarningList warnings, MeasuredPeriod measured)
    {
        BillingPeriod period = measured.Period;
        AboutThePeak(ref warnings, period, measured.Usage.PeakKw);
        warnings.AddIf(measured.Split != period.Tariff.Split, SplitByDays);
        if (period.Reads is not RegisterReads { Rows: var rows })
        {
            AboutIntervals(ref warnings, period, period.Terms.Intervals!.Minutes);
            return;
        }

        for (int index = 0; index < rows.Count; index++)
        {
            warnings.AddIf(rows[index].Estimated == true, EstimatedRead);
        }

        AboutRepeats(ref warnings, rows);
        AboutMissingPeriods(ref warnings, measured, rows);
    }

    private static void AboutThePeak(ref WarningList warnings, BillingPeriod period, Fraction? peakKw)
    {
        if (period.Rules.Billing.ClassPeak is { } limit && limit.Class == period.Account.CustomerClass
            && peakKw is { } peak && !peak.IsBelow(limit.UnderKw))
        {
            warnings.Add(new Warning(WarningCodes.ClassPeakExceeded,
                $"The reads show a peak of {peak.ToDecimal()} kW, but the class '{limit.Class.WireName()}' is for peaks "
                + $"under {limit.UnderKw} kW ({limit.Clause}). Check the account's class."));
        }
    }

    private static void AboutIntervals(ref WarningList warnings, BillingPeriod period, int minutes)
    {
        bool needsHours = period.IsPricedByTimeOfUse || period.Tariff.NeedsDemand || period.Rules.Needs.HourlyReadings;
        warnings.AddIf(minutes > MinutesPerHour && needsHours, CoarseIntervals);
        foreach (DemandMeasure measure in period.Tariff.DemandMeasures)
        {
            if (measure.Minutes < minutes)
            {
                warnings.Add(new Warning(WarningCodes.CoarseIntervals,
                    $"The tariff measures demand over {measure.Minutes} minutes. Readings of {minutes} minutes understate it."));
            }
        }
    }

    private static void AboutRepeats(ref WarningList warnings, IReadOnlyList<UsageRow> rows)
    {
        const int MostComparedInPairs = 8;
        HashSet<UsageRow>? seen = rows.Count > MostComparedInPairs ? [] : null;
        for (int index = 0; index < rows.Count; index++)
        {
            if (rows[index] is { Meter: { } meter } row && (seen is null ? IsAmongFirst(index, rows, row) : !seen.Add(row)))
            {
                warnings.Add(new Warning(WarningCodes.RepeatedRead,
                    $"The meter {Hints.Quote(meter)} has two identical rows, and both were billed. "
                    + "If one is a repeat, remove it."));
                return;
            }
        }
    }

    private static bool IsAmongFirst(int count, IReadOnlyList<UsageRow> rows, UsageRow row)
    {
        for (int index = 0; index < count; index++)
        {
            if (rows[index] == row)
            {
                return true;
            }
        }

        return false;
    }

    private static void AboutMissingPeriods(ref WarningList warnings, MeasuredPeriod measured, IReadOnlyList<UsageRow> rows)
    {
        (BillingPeriod period, WindowSchedule schedule) = (measured.Period, measured.Period.Tariff.TimeOfUse);
        bool isDisconnected = rows is [{ TimeOfUse: null }] && measured.Usage.Total is { ImportKwh: 0, ExportKwh: 0 };
        if (!period.IsPricedByTimeOfUse || isDisconnected)
        {
            return;
        }

        Span<bool> hasRow = stackalloc bool[schedule.Count];
        for (int index = 0; index < rows.Count; index++)
        {
            int timeOfUse = rows[index].TimeOfUse is { } name ? schedule.IndexOf(name) : schedule.Unnamed;
            if (timeOfUse >= 0 && UsageRowCheck.GivesGridReads(rows[index]))
            {
                hasRow[timeOfUse] = true;
            }
        }

        List<string>? missing = null;
        for (int timeOfUse = 0; timeOfUse < schedule.Count; timeOfUse++)
        {
            if (!hasRow[timeOfUse] && schedule.CanOccur(timeOfUse, period.Days))
            {
                (missing ??= [])
                    .Add(schedule.NameOf(timeOfUse) is { } name ? Hints.Quote(name) : "the hours outside every window");
            }
        }

        if (missing is not null)
        {
            warnings.Add(new Warning(WarningCodes.MissingTimeOfUse,
                $"There is no usage row for {Hints.Cut(string.Join(" or ", missing), Limits.NameLength)}, so nothing was billed "
                + "for it. Send its read, with 0 if need be."));
        }
    }
}
