using NetMetering.Engine.Estimates.Lifetimes;
using NetMetering.Engine.Metering;
using NetMetering.Engine.Programs;
using NetMetering.Engine.Tariffs;
using NetMetering.Engine.Validation;

namespace NetMetering.Engine.Estimates.Proposals;

/// <summary>Finds the faults of a proposed system, its site's load and the sweep.</summary>
internal static class ProposalCheck
{
    public const int MaxSizes = 50;
    public const int HoursInYear = 8_760;

    private const int HoursInLeapYear = 8_784;

    public static void Check(Faults faults, EstimateRequest request, RateSchedule? tariff)
    {
        faults.Date("asOf", request.AsOf);
        using (faults.At("capacity"))
        {
            ProgramCap.Check(faults, request.Capacity);
        }

        CheckSite(faults, request.System, request.Load);
        CheckFit(faults, request.Load, tariff);
        LifetimeEstimate.Check(faults, request.Lifetime);
        decimal previous = 0;
        faults.Each("sweepKw", request.SweepKw, MaxSizes, (_, kw) =>
        {
            if (Size(faults, null, kw) && kw <= previous)
            {
                faults.Add(null, FaultCodes.Conflict,
                    $"{kw} kW is not above the size before it. List each size once, smallest first.");
            }

            previous = kw;
        });
    }

    public static void CheckSite(Faults faults, ProposedSystem? system, SiteLoad? load)
    {
        using (faults.At("system"))
        {
            CheckSystem(faults, system, needsProduction: true);
        }

        using Faults.Scope place = faults.At("load");
        CheckLoad(faults, load, system);
    }

    /// <summary>Whether the load shows what the tariff charges for.</summary>
    public static bool CheckFit(Faults faults, SiteLoad? load, RateSchedule? tariff) =>
        load is not { Intervals: null } || tariff is not { NeedsDemand: true } || faults.AddAt("/load", FaultCodes.MissingDemand,
            "The tariff charges for demand, which monthly totals do not show. Give a meter file's intervals.");

    /// <summary>Faults are reported at the current place, which is the system.</summary>
    public static void CheckSystem(Faults faults, ProposedSystem? system, bool needsProduction)
    {
        if (system is null)
        {
            faults.Add(null, FaultCodes.Required, "Describe the system: its 'capacityKw' and its production.");
            return;
        }

        Size(faults, "capacityKw", system.CapacityKw);
        if (needsProduction || ProductionProfile.IsGiven(system))
        {
            faults.OneOf("'annualKwhPerKw', 'monthlyKwh' and 'hourlyKwh'",
                system.AnnualKwhPerKw is not null, system.MonthlyKwh is not null, system.HourlyKwh is not null);
        }

        faults.Range("annualKwhPerKw", system.AnnualKwhPerKw, 0, HoursInLeapYear);
        faults.Range("selfConsumptionPercent", system.SelfConsumptionPercent, 0, 100);
        faults.Money("price", system.Price ?? 0, min: 0);
        TwelveMonths(faults, system.MonthlyKwh);
        if (system.HourlyKwh is { Count: not HoursInYear } or { HasMissing: true })
        {
            faults.Add("hourlyKwh", FaultCodes.InvalidValue, $"Give {HoursInYear:N0} hours from 1 January, with none missing.");
        }
    }

    private static void CheckLoad(Faults faults, SiteLoad? load, ProposedSystem? system)
    {
        if (load is null)
        {
            faults.Add(null, FaultCodes.Required, "Give the site's load: twelve 'monthlyKwh', or a meter file's 'intervals'.");
            return;
        }

        faults.OneOf("'monthlyKwh', 'periods' and 'intervals'",
            load.MonthlyKwh is not null, load.Periods is not null, load.Intervals is not null);
        TwelveMonths(faults, load.MonthlyKwh);
        bool periodsAreSound = PastPeriods.Check(faults, "periods", load.Periods);
        if (faults.Range("daytimePercent", load.DaytimePercent, 0, 100) && load.DaytimePercent is not null
            && (load.Intervals is not null || system?.SelfConsumptionPercent is not null))
        {
            faults.Add("daytimePercent", FaultCodes.Conflict,
                "With 'intervals' or 'selfConsumptionPercent' the model is not used. Leave this out.");
        }

        if (periodsAreSound
            && load.Periods?.Any(period => PastPeriods.WithKwh(period).Usage!.Any(row => row.ExportKwh > 0)) == true)
        {
            HasExports(faults, "periods");
        }

        if (load.Intervals is { } intervals)
        {
            CheckIntervals(faults, intervals);
        }
    }

    private static void CheckIntervals(Faults faults, Intervals intervals)
    {
        using Faults.Scope place = faults.At("intervals");
        if (IntervalCheck.Check(faults, intervals) && 60 % intervals.Minutes != 0)
        {
            faults.Add("minutes", FaultCodes.OutOfRange, "Give readings of a length that divides an hour, or monthly totals.");
        }

        if (intervals.ExportKwh.MicroKwh.ContainsAnyExceptInRange(Readings.Missing, 0))
        {
            HasExports(faults, "exportKwh");
        }
    }

    private static void HasExports(Faults faults, string field) => faults.Add(field, FaultCodes.Conflict,
        "These reads show exports, so a generator already hides part of the load. Give a year from before it was connected.");

    private static void TwelveMonths(Faults faults, IReadOnlyList<decimal>? kwh)
    {
        if (kwh is { Count: not 12 })
        {
            faults.Add("monthlyKwh", FaultCodes.InvalidValue, $"There are {kwh.Count:N0} values. Give twelve, January first.");
            return;
        }

        faults.Each("monthlyKwh", kwh, 12, static (faults, month) => faults.Quantity(null, month));
    }

    private static bool Size(Faults faults, string? field, decimal kw) =>
        faults.Quantity(field, kw)
        && (kw > 0 || faults.Add(field, FaultCodes.OutOfRange, "Give a size above zero."))
        && (decimal.Round(kw, 3) == kw
            || faults.Add(field, FaultCodes.TooPrecise, "Give a size in whole watts: three places at most."));
}
