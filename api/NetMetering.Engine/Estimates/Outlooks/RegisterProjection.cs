using NetMetering.Engine.Arithmetic;
using NetMetering.Engine.Tariffs;

namespace NetMetering.Engine.Estimates.Outlooks;

/// <summary>
/// Gives each unread day the daily average of the period that held its date last year, or else of the days read.
/// </summary>
internal sealed class RegisterProjection(RateSchedule tariff, Period open, DaySpan read, IReadOnlyList<Period> lastYear)
{
    private readonly Period _soFar = open with { LastDay = read.Last };

    public Projection Fill(IReadOnlyList<Period> periods)
    {
        (Period Period, UsageBasis Basis)[] filled = [.. periods.Select(Fill)];
        bool usesLastYear = Enumerable.Range(1, periods[^1].LastDay.DayNumber - read.Last.DayNumber)
            .Any(days => !ReferenceEquals(SourceOf(read.Last.AddDays(days)), _soFar));
        return new Projection([.. filled.Select(one => one.Period)], [.. filled.Select(one => one.Basis)], usesLastYear);
    }

    private (Period, UsageBasis) Fill(Period period)
    {
        var unread = new DaySpan(DaySpan.Later(period.FirstDay, read.Last.AddDays(1)), period.LastDay);
        if (unread.Count < 1)
        {
            return (period, UsageBasis.Metered);
        }

        (Period Source, int Month, int Days)[] stretches = [.. Enumerable.Range(0, unread.Count).Select(unread.First.AddDays)
            .CountBy(day => (Source: SourceOf(day), day.Month)).Select(run => (run.Key.Source, run.Key.Month, run.Value))];
        UsageRow[] projected =
            [.. Merge(stretches.SelectMany(run => Repeat(run.Source, run.Month, run.Days))).Select(ToWattHours)];
        UsageRow[] rows = [.. Merge([.. period.Usage ?? [], .. projected])];
        return (
            period with { Usage = [.. rows, .. UnseenDemand(rows)] },
            stretches.Any(run => ReferenceEquals(run.Source, _soFar)) ? UsageBasis.UsageSoFar : UsageBasis.LastYear);
    }

    private Period SourceOf(DateOnly day) => Holding(day.AddYears(-1)) ?? Holding(day.AddYears(-2)) ?? _soFar;

    private Period? Holding(DateOnly day) => lastYear.FirstOrDefault(period => period.FirstDay <= day && day <= period.LastDay);

    /// <summary>The source's usage over some days of a month, in the time-of-use periods that its hours have then.</summary>
    private IEnumerable<UsageRow> Repeat(Period source, int month, int days)
    {
        var span = new DaySpan(source.FirstDay, source.LastDay);
        var shift = new SeasonShift(tariff.TimeOfUse, span, month);
        foreach (UsageRow row in Merge(source.Usage!))
        {
            yield return new UsageRow { TimeOfUse = row.TimeOfUse, DemandKw = row.DemandKw };
            foreach ((string? name, Proportion share) in shift.Of(row.TimeOfUse))
            {
                decimal? Scale(decimal? kwh) => kwh * days * share.Part / (span.Count * share.Total);
                yield return new UsageRow
                {
                    TimeOfUse = name,
                    ImportKwh = Scale(row.ImportKwh),
                    ExportKwh = Scale(row.ExportKwh),
                    GenerationKwh = Scale(row.GenerationKwh),
                };
            }
        }
    }

    /// <summary>A demand window that was out of season in the source takes the highest demand that was read.</summary>
    private IEnumerable<UsageRow> UnseenDemand(UsageRow[] rows) =>
        from name in (tariff.Tariff.DemandCharges ?? []).Select(charge => charge.TimeOfUse).Distinct()
        let peak = rows.Max(row => row.DemandKw)
        where peak is not null && !rows.Any(row => row.DemandKw is not null && (name is null || row.TimeOfUse == name))
        select new UsageRow { TimeOfUse = name, DemandKw = peak };

    private static IEnumerable<UsageRow> Merge(IEnumerable<UsageRow> rows) =>
        rows.GroupBy(row => row.TimeOfUse, (name, same) => new UsageRow
        {
            TimeOfUse = name,
            ImportKwh = same.Sum(row => row.ImportKwh),
            ExportKwh = same.Sum(row => row.ExportKwh),
            GenerationKwh = same.Any(row => row.GenerationKwh is not null) ? same.Sum(row => row.GenerationKwh) : null,
            DemandKw = same.Max(row => row.DemandKw),
        });

    private static UsageRow ToWattHours(UsageRow row) => row with
    {
        ImportKwh = Energy.ToWattHours(row.ImportKwh!.Value),
        ExportKwh = Energy.ToWattHours(row.ExportKwh!.Value),
        GenerationKwh = row.GenerationKwh is { } kwh ? Energy.ToWattHours(kwh) : null,
    };
}
