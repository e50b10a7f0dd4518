using NetMetering.Engine.Arithmetic;
using NetMetering.Engine.Metering;
using NetMetering.Engine.Requests;
using NetMetering.Engine.Tariffs;

namespace NetMetering.Engine.Estimates.Outlooks;

/// <summary>
/// Gives each unread day the daily average of the period that held its date last year, or else of the days read.
/// </summary>
internal sealed class RegisterProjection(
    BillingTerms terms, Period open, DaySpan read, IReadOnlyList<Period> lastYear, NewSystem? system)
{
    private readonly RateSchedule _tariff = terms.Tariff!;
    private readonly Period _soFar = PastPeriods.WithKwh(open with { LastDay = read.Last });
    private readonly Period[] _lastYear = [.. lastYear.Select(PastPeriods.WithKwh)];

    public Projection Fill(IReadOnlyList<Period> periods)
    {
        (Period Period, UsageBasis Basis)[] filled = [.. periods.Select(Fill)];
        Period[] sources = [.. Sources(periods)];
        return new Projection([.. filled.Select(one => one.Period)], [.. filled.Select(one => one.Basis)])
        {
            UsesLastYear = sources.Any(source => !ReferenceEquals(source, _soFar)),
            UsesDaysWithoutSolar = sources.Any(PredatesSystem),
        };
    }

    /// <summary>The places in last year of the periods that are used, and lack the generation that the bills need.</summary>
    public IEnumerable<int> LackingGeneration(IReadOnlyList<Period> periods) =>
        from source in periods.Any(NeedsGeneration) ? Sources(periods) : []
        where !ReferenceEquals(source, _soFar) && !PredatesSystem(source) && source.Usage!.All(row => row.GenerationKwh is null)
        select Array.IndexOf(_lastYear, source);

    private static IEnumerable<DateOnly> DaysOf(DaySpan days) =>
        Enumerable.Range(0, Math.Max(0, days.Count)).Select(days.First.AddDays);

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

    private IEnumerable<Period> Sources(IReadOnlyList<Period> periods) =>
        DaysOf(new DaySpan(read.Last.AddDays(1), periods[^1].LastDay)).Select(SourceOf).Distinct();

    private (Period, UsageBasis) Fill(Period period)
    {
        var unread = new DaySpan(DaySpan.Later(period.FirstDay, read.Last.AddDays(1)), period.LastDay);
        if (unread.Count < 1)
        {
            return (period, UsageBasis.Metered);
        }

        (Period Source, DateOnly[] Days)[] stretches =
            [.. DaysOf(unread).GroupBy(day => (Source: SourceOf(day), day.Month), (key, days) => (key.Source, days.ToArray()))];
        IEnumerable<UsageRow> projected =
            Merge(stretches.SelectMany(run => Project(run.Source, run.Days, NeedsGeneration(period)))).Select(ToWattHours);

        // Dials and estimated reads stay as they were sent, so that the bill still shows them.
        ILookup<bool, UsageRow> isShown = (period.Usage ?? []).ToLookup(row => row.HasDial() || row.Estimated == true);
        UsageRow[] rows = [.. isShown[true], .. Merge([.. isShown[false], .. projected])];
        return (
            period with { Usage = [.. rows, .. UnseenDemand(rows)] },
            stretches.Any(run => ReferenceEquals(run.Source, _soFar)) ? UsageBasis.UsageSoFar : UsageBasis.LastYear);
    }

    private Period SourceOf(DateOnly day) => Holding(day.AddYears(-1)) ?? Holding(day.AddYears(-2)) ?? _soFar;

    private Period? Holding(DateOnly day) => Array.Find(_lastYear, period => period.FirstDay <= day && day <= period.LastDay);

    private bool NeedsGeneration(Period period) => _tariff.UsesGeneration || terms.RulesFor(period)!.Needs.Generation;

    /// <summary>Exports from before interconnection show that a generator was there after all.</summary>
    private bool PredatesSystem(Period source) => source.FirstDay < terms.Account.InterconnectedOn
        && (source.LastDay >= terms.Account.InterconnectedOn || !source.Usage!.Any(row => row.ExportKwh > 0));

    private IEnumerable<UsageRow> Project(Period source, DateOnly[] days, bool needsGeneration)
    {
        if (!PredatesSystem(source))
        {
            return Repeat(source, days);
        }

        IEnumerable<UsageRow> rows = system is null ? Repeat(source, days) : WithSolar(Repeat(LoadOf(source), days), days);
        return rows.Select(row => row with { GenerationKwh = needsGeneration ? row.GenerationKwh ?? 0 : null });
    }

    /// <summary>What the site used in a period that the system joined part-way through, or not at all.</summary>
    private Period LoadOf(Period source)
    {
        IEnumerable<UsageRow> made = Made(DaysOf(new DaySpan(terms.Account.InterconnectedOn, source.LastDay)), source.Usage!);
        return source with
        {
            Usage = [.. Merge([.. source.Usage!.Select(row => row with { GenerationKwh = null }), .. made]).Select(row => row with
            {
                ImportKwh = Math.Max(0, row.ImportKwh!.Value - row.ExportKwh!.Value + (row.GenerationKwh ?? 0)),
                ExportKwh = 0,
                GenerationKwh = null,
            })],
        };
    }

    /// <summary>The production that is used on site is shared among the time-of-use periods as the production is.</summary>
    private IEnumerable<UsageRow> WithSolar(IEnumerable<UsageRow> load, DateOnly[] days)
    {
        UsageRow[] loadRows = [.. load], rows = [.. Merge([.. loadRows, .. Made(days, loadRows)])];
        decimal made = rows.Sum(row => row.GenerationKwh ?? 0);
        decimal used = system!.UsedKwh(rows.Sum(row => row.ImportKwh!.Value), made);
        return from row in rows
               let own = row.GenerationKwh ?? 0
               let usedHere = own == 0 ? 0 : Math.Min(Math.Min(row.ImportKwh!.Value, own), used * own / made)
               select row with { ImportKwh = row.ImportKwh - usedHere, ExportKwh = own - usedHere };
    }

    /// <summary>The system's output as rows of generation, split by time of use if the reads beside it are.</summary>
    private IEnumerable<UsageRow> Made(IEnumerable<DateOnly> days, IReadOnlyList<UsageRow> beside)
    {
        WindowSchedule schedule = _tariff.TimeOfUse;
        bool isSplit = _tariff.PricesByTimeOfUse || beside.Any(row => row.TimeOfUse is not null && row.ImportKwh > 0);
        return system!.ByTimeOfUse(days, _tariff).Index().Where(made => made.Item > 0).Select(made => new UsageRow
        {
            TimeOfUse = isSplit ? schedule.NameOf(made.Index) : null,
            GenerationKwh = made.Item,
        });
    }

    /// <summary>The source's usage over some days of a month, in the time-of-use periods that its hours have then.</summary>
    private IEnumerable<UsageRow> Repeat(Period source, DateOnly[] days)
    {
        var span = new DaySpan(source.FirstDay, source.LastDay);
        var shift = new SeasonShift(_tariff.TimeOfUse, span, days[0].Month);
        foreach (UsageRow row in Merge(source.Usage!))
        {
            yield return new UsageRow { TimeOfUse = row.TimeOfUse, DemandKw = row.DemandKw };
            foreach ((string? name, Proportion share) in shift.Of(row.TimeOfUse))
            {
                decimal? Scale(decimal? kwh) => kwh * days.Length * share.Part / (span.Count * share.Total);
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
        from name in (_tariff.Tariff.DemandCharges ?? []).Select(charge => charge.TimeOfUse).Distinct()
        let peak = rows.Max(row => row.DemandKw)
        where peak is not null && !rows.Any(row => row.DemandKw is not null && (name is null || row.TimeOfUse == name))
        select new UsageRow { TimeOfUse = name, DemandKw = peak };
}
