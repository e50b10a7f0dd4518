using NetMetering.Engine.Arithmetic;
using NetMetering.Engine.Charges;
using NetMetering.Engine.Programs;
using NetMetering.Engine.Tariffs;
using NetMetering.Engine.Validation;

namespace NetMetering.Engine.Metering;

/// <summary>A period's usage rows, with the kWh of their dials filled in. Faults are reported at the period.</summary>
internal sealed class RegisterReads(IReadOnlyList<UsageRow> rows, DaySpan days, RateSchedule tariff, RuleSet rules) : PeriodReads
{
    public IReadOnlyList<UsageRow> Rows => rows;

    /// <summary>The highest demand of the rows that name a window, or of all rows.</summary>
    public static Fraction? HighestKw(IReadOnlyList<UsageRow> rows, string? window)
    {
        decimal? highest = null;
        for (int index = 0; index < rows.Count; index++)
        {
            if (rows[index] is { DemandKw: { } kw } row && (window is null || row.TimeOfUse == window) && !(highest >= kw))
            {
                highest = kw;
            }
        }

        return highest is { } found ? found : (Fraction?)null;
    }

    public override bool CanBeCutInto(DaySpan[] segments) =>
        rows.All(row => !IsPricedByDate(row) || SegmentOf(row, segments) is not null);

    public override PeriodUsage? Sum(DaySpan[] segments, Faults faults)
    {
        WindowSchedule schedule = tariff.TimeOfUse;
        var cells = new Flows[segments.Length * schedule.Count];
        Flows total = default;
        bool hasGeneration = false;
        for (int index = 0; index < rows.Count; index++)
        {
            UsageRow row = rows[index];
            Flows flows = FlowsOf(row);
            int timeOfUse = row.TimeOfUse is null ? schedule.Unnamed : schedule.IndexOf(row.TimeOfUse);
            if (timeOfUse >= 0)
            {
                ref Flows cell = ref cells[((SegmentOf(row, segments) ?? 0) * schedule.Count) + timeOfUse];
                cell = index == 0 ? flows : cell + flows;
            }

            total = index == 0 ? flows : total + flows;
            hasGeneration |= row.GenerationKwh is not null;
        }

        return rules.BuysAllGeneration && !ShowConsumption(faults, cells, hasGeneration) ? null : new PeriodUsage
        {
            Segments = segments,
            Cells = cells,
            Total = total,
            MeteredExportKwh = rules.BuysAllGeneration ? rows.Sum(row => row.ExportKwh ?? 0) : total.ExportKwh,
            HasGeneration = hasGeneration,
            PeakKw = HighestKw(rows, null),
            DemandKw = tariff.DemandMeasures.Length == 0 ? [] : DemandBy(tariff.DemandMeasures),
        };
    }

    public override decimal[]? KwhIn(DaySpan[] segments, Channel channel)
    {
        decimal[] kwh = new decimal[segments.Length];
        foreach (UsageRow row in rows)
        {
            decimal ofRow = FlowsOf(row)[channel];
            if (ofRow == 0)
            {
                continue;
            }

            if (SegmentOf(row, segments) is not { } segment)
            {
                return null;
            }

            kwh[segment] += ofRow;
        }

        return kwh;
    }

    public override List<(int TimeOfUse, long MicroKwh)>? MicroKwhBy(WindowSchedule schedule, DaySpan days, Channel channel) =>
        null;

    public override bool ReportMissingGeneration(Faults faults, string reason) =>
        Report(faults, FaultCodes.Required, $"{reason} Add 'generationKwh' from its meter.");

    public override bool Report(Faults faults, string code, string detail) => faults.Add("usage", code, detail);

    private Fraction?[] DemandBy(DemandMeasure[] measures)
    {
        var demand = new Fraction?[measures.Length];
        for (int index = 0; index < measures.Length; index++)
        {
            demand[index] = HighestKw(rows, measures[index].Window);
        }

        return demand;
    }

    private bool IsPricedByDate(UsageRow row) =>
        UsageRowCheck.GivesGridReads(row) || (row.GenerationKwh is not null && rules.Needs.GenerationByTimeOfUse);

    /// <summary>Null for a row that spans two of them.</summary>
    private int? SegmentOf(UsageRow row, DaySpan[] segments)
    {
        DaySpan rowDays = UsageRowCheck.DaysOf(row, days);
        int segment = 0;
        while (segments[segment].Last < rowDays.First)
        {
            segment++;
        }

        return rowDays.Last <= segments[segment].Last ? segment : null;
    }

    private Flows FlowsOf(UsageRow row)
    {
        (decimal import, decimal export, decimal generation) = (row.ImportKwh ?? 0, row.ExportKwh ?? 0, row.GenerationKwh ?? 0);
        return rules.BuysAllGeneration
            ? new Flows(import - export + generation, generation, generation)
            : new Flows(import, export, generation);
    }

    private bool ShowConsumption(Faults faults, Flows[] cells, bool hasGeneration) => hasGeneration
        ? cells.All(flows => flows.ImportKwh >= 0)
            || Report(faults, FaultCodes.Conflict, "Net exports are above generation. Check the generation meter's read.")
        : ReportMissingGeneration(faults, "This program buys all generation.");
}
