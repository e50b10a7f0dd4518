using NetMetering.Engine.Arithmetic;
using NetMetering.Engine.Programs;
using NetMetering.Engine.Tariffs;
using NetMetering.Engine.Validation;

namespace NetMetering.Engine.Metering;

/// <summary>Sums a period's usage rows. Faults are reported at the current place, which is the period.</summary>
internal static class RegisterReads
{
    /// <summary>The checks that need no tariff.</summary>
    public static void Check(Faults faults, UsageRow row)
    {
        faults.Quantity("importKwh", row.ImportKwh);
        faults.Quantity("exportKwh", row.ExportKwh);
        faults.Quantity("generationKwh", row.GenerationKwh);
        faults.Quantity("demandKw", row.DemandKw);
        faults.Name("meter", row.Meter);
        if (GivesOnlyOtherReads(row))
        {
            return;
        }

        if (row.ImportKwh is null)
        {
            faults.Add("importKwh", FaultCodes.Required, "'importKwh' is missing. Add it, with 0 if nothing was imported.");
        }

        if (row.ExportKwh is null)
        {
            faults.Add("exportKwh", FaultCodes.Required, "'exportKwh' is missing. Add it, with 0 if nothing was exported.");
        }
    }

    /// <summary>Checks the rows against the tariff, which can be done even when their numbers are out of range.</summary>
    public static void CheckFit(Faults faults, IReadOnlyList<UsageRow> rows, RateSchedule tariff, DaySpan days)
    {
        bool onlyOtherReads = true;
        for (int index = 0; index < rows.Count; index++)
        {
            using Faults.Scope place = faults.At("usage", index);
            CheckPeriodName(faults, rows[index], rows, tariff, days);
            onlyOtherReads &= GivesOnlyOtherReads(rows[index]);
        }

        if (onlyOtherReads)
        {
            faults.Add("usage", FaultCodes.Required, "No row gives 'importKwh' and 'exportKwh'. Add them, with 0 if need be.");
        }

        if (tariff.NeedsDemand)
        {
            CheckDemand(faults, rows, tariff, days);
        }
    }

    public static PeriodUsage? Sum(Faults faults, IReadOnlyList<UsageRow> rows, RateSchedule tariff, RuleSet rules)
    {
        var usage = new PeriodUsage(tariff);
        for (int index = 0; index < rows.Count; index++)
        {
            UsageRow row = rows[index];
            (decimal import, decimal export) = (row.ImportKwh ?? 0, row.ExportKwh ?? 0);
            if (rules.BuysAllGeneration)
            {
                (import, export) = (import - export + (row.GenerationKwh ?? 0), row.GenerationKwh ?? 0);
            }

            int period = row.TimeOfUse is null ? tariff.TimeOfUse.Unnamed : tariff.TimeOfUse.IndexOf(row.TimeOfUse);
            if (period >= 0)
            {
                Flows sum = usage.ByPeriod[period];
                usage.ByPeriod[period] =
                    new Flows(sum.ImportKwh + import, sum.ExportKwh + export, Higher(sum.PeakKw, row.DemandKw));
            }

            if (row.TimeOfUse is not null && tariff.DemandWindows.IndexOf(row.TimeOfUse) is >= 0 and var window)
            {
                usage.PeakByWindow[window] = Higher(usage.PeakByWindow[window], row.DemandKw);
            }

            usage.ImportKwh += import;
            usage.ExportKwh += export;
            usage.PeakKw = Higher(usage.PeakKw, row.DemandKw);
        }

        return !rules.BuysAllGeneration || HasGeneration(faults, rows, usage) ? usage : null;
    }

    private static bool GivesOnlyOtherReads(UsageRow row) =>
        row is { ImportKwh: null, ExportKwh: null } && (row.DemandKw ?? row.GenerationKwh) is not null;

    /// <summary>
    /// An unnamed row holds the hours that no window covers. Alone among such hours and others, it is a mere total.
    /// </summary>
    private static bool MayBeUnnamed(IReadOnlyList<UsageRow> rows, WindowSchedule schedule, DaySpan days) =>
        schedule.CanOccur(schedule.Unnamed, days)
        && (rows.Any(static row => row is { TimeOfUse: not null, ImportKwh: not null })
            || !Enumerable.Range(0, schedule.Unnamed).Any(period => schedule.CanOccur(period, days)));

    private static bool HasGeneration(Faults faults, IReadOnlyList<UsageRow> rows, PeriodUsage usage) =>
        rows.All(row => row.GenerationKwh is null)
            ? faults.Add("usage", FaultCodes.Required, "This program buys all generation. Add 'generationKwh' from its meter.")
            : usage.ByPeriod.All(flows => flows.ImportKwh >= 0)
                || faults.Add("usage", FaultCodes.Conflict,
                    "Net exports are above generation. Check the generation meter's read.");

    private static Fraction? Higher(Fraction? peak, decimal? kw) => kw is { } read ? Fraction.Max(peak ?? read, read) : peak;

    private static void CheckPeriodName(
        Faults faults, UsageRow row, IReadOnlyList<UsageRow> rows, RateSchedule tariff, DaySpan days)
    {
        bool hasEnergy = row.ImportKwh > 0 || row.ExportKwh > 0 || row.GenerationKwh > 0;
        int period = row.TimeOfUse is null ? -1 : tariff.TimeOfUse.IndexOf(row.TimeOfUse);
        if (row.TimeOfUse is not { } name)
        {
            if (hasEnergy && tariff.PricesByTimeOfUse && !MayBeUnnamed(rows, tariff.TimeOfUse, days))
            {
                faults.Add("timeOfUse", FaultCodes.Required,
                    $"The tariff prices by time of use. Send a row for each of: {string.Join(", ", tariff.TimeOfUse.Names)}"
                    + (tariff.TimeOfUse.CanOccur(tariff.TimeOfUse.Unnamed, days)
                        ? ", and an unnamed one for other hours."
                        : "."));
            }
        }
        else if (period < 0 && tariff.DemandWindows.IndexOf(name) < 0)
        {
            faults.Add("timeOfUse", FaultCodes.UnknownTimeOfUse, $"The tariff has no period named {Hints.Quote(name)}. "
                + Hints.Nearest(name, tariff.TimeOfUse.Names.Union(tariff.DemandWindows.Names)));
        }
        else if (hasEnergy && period < 0)
        {
            faults.Add("timeOfUse", FaultCodes.Conflict, $"'{name}' is a demand window. Give only 'demandKw' in its row.");
        }
        else if (hasEnergy && !tariff.TimeOfUse.CanOccur(period, days))
        {
            faults.Add("timeOfUse", FaultCodes.Conflict,
                $"'{name}' does not occur in these months. Check the read or the dates.");
        }
    }

    private static void CheckDemand(Faults faults, IReadOnlyList<UsageRow> rows, RateSchedule tariff, DaySpan days)
    {
        for (int index = 0; index < tariff.Tariff.DemandCharges?.Count; index++)
        {
            DemandCharge charge = tariff.Tariff.DemandCharges[index];
            string? name = charge.TimeOfUse;
            WindowSchedule schedule = name is not null && tariff.DemandWindows.IndexOf(name) >= 0
                ? tariff.DemandWindows
                : tariff.TimeOfUse;
            if (days.DaysOf(charge) > 0 && (name is null || schedule.CanOccur(schedule.IndexOf(name), days))
                && !rows.Any(row => row.DemandKw is not null && (name is null || row.TimeOfUse == name)))
            {
                faults.Add("usage", FaultCodes.MissingDemand,
                    $"'{charge.Name}' is charged on demand. Add 'demandKw' to a row{(name is null ? "" : $" for '{name}'")}.");
            }
        }
    }
}
