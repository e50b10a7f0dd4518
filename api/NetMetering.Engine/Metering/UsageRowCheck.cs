using NetMetering.Engine.Arithmetic;
using NetMetering.Engine.Charges;
using NetMetering.Engine.Programs;
using NetMetering.Engine.Tariffs;
using NetMetering.Engine.Validation;

namespace NetMetering.Engine.Metering;

/// <summary>Finds the faults of a period's usage rows. They are reported at the current place, which is the period.</summary>
internal static class UsageRowCheck
{
    /// <summary>The checks of one row that need no tariff. The current place is the row.</summary>
    public static void Check(Faults faults, UsageRow row)
    {
        faults.Quantity("importKwh", row.ImportKwh);
        faults.Quantity("exportKwh", row.ExportKwh);
        faults.Quantity("generationKwh", row.GenerationKwh);
        faults.Quantity("demandKw", row.DemandKw);
        faults.Name("meter", row.Meter);
        if (row.HasDial() || row is not { Multiplier: null, Digits: null })
        {
            Dials.Check(faults, row);
        }

        if (GivesOnlyOtherReads(row))
        {
            return;
        }

        if (row is { ImportKwh: null, ImportDial: null })
        {
            faults.Add("importKwh", FaultCodes.Required, "'importKwh' is missing. Add it, with 0 if nothing was imported.");
        }

        if (row is { ExportKwh: null, ExportDial: null })
        {
            faults.Add("exportKwh", FaultCodes.Required, "'exportKwh' is missing. Add it, with 0 if nothing was exported.");
        }
    }

    /// <summary>
    /// Checks the rows against the period, the tariff and the rules, if those are known. That can be done even when the
    /// rows' numbers are out of range.
    /// </summary>
    public static void CheckFit(Faults faults, IReadOnlyList<UsageRow> rows, RateSchedule tariff, RuleNeeds? needs, DaySpan days)
    {
        bool onlyOtherReads = true;
        for (int index = 0; index < rows.Count; index++)
        {
            using Faults.Scope place = faults.At("usage", index);
            DaySpan rowDays = CheckDays(faults, rows[index], days) ? DaysOf(rows[index], days) : days;
            CheckTimeOfUse(faults, rows[index], rows, tariff, needs, rowDays);
            onlyOtherReads &= GivesOnlyOtherReads(rows[index]);
        }

        if (onlyOtherReads)
        {
            faults.Add("usage", FaultCodes.Required, "No row gives 'importKwh' and 'exportKwh'. Add them, with 0 if need be.");
        }

        foreach (Charge charge in tariff.DemandCharges)
        {
            CheckDemand(faults, rows, charge, tariff.DemandMeasures[charge.Demand!.Measure].Window, days);
        }
    }

    public static DaySpan DaysOf(UsageRow row, DaySpan period) => new(row.FirstDay ?? period.First, row.LastDay ?? period.Last);

    public static bool GivesGridReads(UsageRow row) =>
        row is not { ImportKwh: null, ExportKwh: null, ImportDial: null, ExportDial: null };

    private static bool GivesOnlyOtherReads(UsageRow row) =>
        !GivesGridReads(row) && row is not { DemandKw: null, GenerationKwh: null, GenerationDial: null };

    private static bool CheckDays(Faults faults, UsageRow row, DaySpan period)
    {
        if (row is { FirstDay: null, LastDay: null })
        {
            return true;
        }

        DaySpan days = DaysOf(row, period);
        bool IsInside(string field, DateOnly day) => period.Contains(day) || faults.Add(field, FaultCodes.OutOfRange,
            $"A row's days lie inside its period. Give a day from {period.First:O} to {period.Last:O}.");
        return IsInside("firstDay", days.First) & IsInside("lastDay", days.Last)
            && (days.Count > 0
                || faults.Add("lastDay", FaultCodes.Conflict, "The last day is before the first. Swap or correct them."));
    }

    private static void CheckTimeOfUse(
        Faults faults, UsageRow row, IReadOnlyList<UsageRow> rows, RateSchedule tariff, RuleNeeds? needs, DaySpan days)
    {
        WindowSchedule schedule = tariff.TimeOfUse;
        bool hasGridEnergy = row.ImportKwh > 0 || row.ExportKwh > 0, hasEnergy = hasGridEnergy || row.GenerationKwh > 0;
        int timeOfUse = row.TimeOfUse is null ? -1 : schedule.IndexOf(row.TimeOfUse);
        if (row.TimeOfUse is not { } name)
        {
            bool isPricedByTimeOfUse = (tariff.PricesByTimeOfUse || needs?.TimeOfUseNames.Length > 0)
                && (hasGridEnergy || (hasEnergy && needs?.GenerationByTimeOfUse == true));
            if (isPricedByTimeOfUse && !MayBeUnnamed(rows, schedule, days))
            {
                faults.Add("timeOfUse", FaultCodes.Required,
                    $"The {(tariff.PricesByTimeOfUse ? "tariff" : "program")} prices by time of use. "
                    + $"Send a row for each of: {string.Join(", ", schedule.Names)}"
                    + (schedule.CanOccur(schedule.Unnamed, days) ? ", and an unnamed one for other hours." : "."));
            }
        }
        else if (timeOfUse < 0 && tariff.DemandWindows.IndexOf(name) < 0)
        {
            faults.Add("timeOfUse", FaultCodes.UnknownTimeOfUse, $"The tariff has no period named {Hints.Quote(name)}. "
                + Hints.Nearest(name, schedule.Names.Union(tariff.DemandWindows.Names)));
        }
        else if (hasEnergy && timeOfUse < 0)
        {
            faults.Add("timeOfUse", FaultCodes.Conflict, $"'{name}' is a demand window. Give only 'demandKw' in its row.");
        }
        else if (hasEnergy && !schedule.CanOccur(timeOfUse, days))
        {
            faults.Add("timeOfUse", FaultCodes.Conflict,
                $"'{name}' does not occur in these months. Check the read or the dates.");
        }
    }

    /// <summary>
    /// An unnamed row holds the hours that no window covers. Where other periods occur too, a lone unnamed row is a total,
    /// which cannot be split by time of use.
    /// </summary>
    private static bool MayBeUnnamed(IReadOnlyList<UsageRow> rows, WindowSchedule schedule, DaySpan days) =>
        schedule.CanOccur(schedule.Unnamed, days)
        && (rows.Any(static row => row.TimeOfUse is not null && GivesGridReads(row))
            || !Enumerable.Range(0, schedule.Unnamed).Any(timeOfUse => schedule.CanOccur(timeOfUse, days)));

    private static void CheckDemand(Faults faults, IReadOnlyList<UsageRow> rows, Charge charge, string? window, DaySpan days)
    {
        if (charge.DaysIn(days) > 0 && charge.Demand!.Months.Overlaps(days) && RegisterReads.HighestKw(rows, window) is null)
        {
            faults.Add("usage", FaultCodes.MissingDemand,
                $"'{charge.Label.Name}' is charged on demand. "
                + $"Add 'demandKw' to a row{(window is null ? "" : $" for '{window}'")}.");
        }
    }
}
