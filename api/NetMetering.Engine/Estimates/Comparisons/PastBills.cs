using NetMetering.Engine.Metering;
using NetMetering.Engine.Programs;
using NetMetering.Engine.Requests;
using NetMetering.Engine.Tariffs;
using NetMetering.Engine.Validation;

namespace NetMetering.Engine.Estimates.Comparisons;

/// <summary>
/// Fits reads that were taken under one tariff to another. One tariff's "peak" is not another's, so rows by time of use serve
/// only a tariff with the same hours, or one that needs nothing but their total.
/// </summary>
internal static class PastBills
{
    public static void Check(Faults faults, IReadOnlyList<Period> periods, BillingTerms terms)
    {
        faults.Each("periods", periods, Limits.Periods, mayBeEmpty: false, check: (_, period) =>
        {
            faults.Each("usage", period.Usage, Limits.UsageRows, UsageRowCheck.Check);
            if (period.TariffId is not null)
            {
                faults.Add("tariffId", FaultCodes.Conflict, "A comparison bills every period on each tariff. Leave this out.");
            }
        });
        if (terms.Request is { Tariff: null, TariffId: null } && periods.Any(HasNamedRows))
        {
            faults.Add("tariffId", FaultCodes.Required,
                "The reads name time-of-use periods. Give the tariff that they were read under, so that their hours are known.");
        }
    }

    /// <summary>Null when the reads cannot price the tariff of <paramref name="terms"/>, which is reported.</summary>
    public static Period[]? For(BillingTerms terms, IReadOnlyList<Period> periods, RateSchedule? readUnder, Faults faults)
    {
        RateSchedule tariff = terms.Tariff!;
        bool hasSameHours = readUnder is not null && HaveSameHours(tariff, readUnder);
        var fitted = new Period[periods.Count];
        foreach ((int index, Period period) in periods.Index())
        {
            if (period.Usage is not { Count: > 0 } rows)
            {
                fitted[index] = period;
                continue;
            }

            RuleNeeds needs = terms.RulesFor(period)!.Needs;
            bool needsHours = tariff.PricesByTimeOfUse || needs.TimeOfUseNames.Length > 0
                || tariff.DemandMeasures.Any(measure => measure.Window is not null);
            IReadOnlyList<UsageRow>? usable = needs.HourlyReadings ? null
                : hasSameHours && (HasNamedRows(period) || !needsHours || tariff == readUnder) ? rows
                : needsHours ? null
                : Totals(rows);
            bool lacksDemand = tariff.NeedsDemand && usable?.Any(row => row.DemandKw is not null) != true;
            if (usable is null && terms.Intervals is null)
            {
                faults.AddAt("/intervals", FaultCodes.Required, "This rate depends on the hours in which energy is used, which "
                    + "these reads do not show. It needs a meter file with hourly or finer readings ('intervals').");
                return null;
            }

            fitted[index] = period with { Usage = lacksDemand && terms.Intervals is not null ? null : usable };
        }

        return fitted;
    }

    private static bool HasNamedRows(Period period) => period.Usage?.Any(row => row.TimeOfUse is not null) == true;

    /// <summary>
    /// The highest demand of some hours is not the bill's, unless the demand of all the other hours was read too.
    /// </summary>
    private static UsageRow[] Totals(IReadOnlyList<UsageRow> rows)
    {
        HashSet<string?> withDemand = [.. rows.Where(row => row.DemandKw is not null).Select(row => row.TimeOfUse)];
        bool showsPeak = withDemand.Contains(null)
            || rows.Where(UsageRowCheck.GivesGridReads).All(row => withDemand.Contains(row.TimeOfUse));
        return
        [
            .. rows.Select(row => row with { TimeOfUse = null, DemandKw = showsPeak ? row.DemandKw : null, Meter = null })
                .Where(row => UsageRowCheck.GivesGridReads(row)
                    || row is not { DemandKw: null, GenerationKwh: null, GenerationDial: null }),
        ];
    }

    private static bool HaveSameHours(RateSchedule one, RateSchedule other) => one == other
        || (one.Zone == other.Zone && Same(one.TimeOfUse, other.TimeOfUse) && Same(one.DemandWindows, other.DemandWindows)
            && (one.Tariff.Holidays ?? []).ToHashSet().SetEquals(other.Tariff.Holidays ?? [])
            && Dates(one.Tariff.HolidayRules).SetEquals(Dates(other.Tariff.HolidayRules)));

    private static HashSet<HolidayRule> Dates(IReadOnlyList<HolidayRule>? rules) =>
        [.. (rules ?? []).Select(rule => rule with { Name = null })];

    private static bool Same(WindowSchedule one, WindowSchedule other) => one.Names.SequenceEqual(other.Names)
        && Enumerable.Range(1, 12).All(month => Enum.GetValues<DayType>().All(day =>
            one.TimeOfUseByMinute(one.PatternOf(month, day))
                .SequenceEqual(other.TimeOfUseByMinute(other.PatternOf(month, day)))));
}
