using NetMetering.Engine.Arithmetic;
using NetMetering.Engine.Programs;
using NetMetering.Engine.Requests;
using NetMetering.Engine.Validation;

namespace NetMetering.Engine.Estimates;

/// <summary>Carries the prices of a program's credits past their last day: dated rates, and prices by the hour.</summary>
internal sealed class CarriedCredits
{
    private readonly Dictionary<string, HourlyPrices> _tables;
    private readonly DateOnly _lastDay;
    private readonly List<string> _sentences = [];

    private CarriedCredits(UtilityProgram program, DateOnly lastDay) =>
        (_tables, _lastDay) = (new(program.HourlyTables), lastDay);

    /// <summary>Null when none of the prices ends before <paramref name="lastDay"/>.</summary>
    public static BillingTerms? For(BillingTerms terms, DateOnly lastDay, Notes notes)
    {
        UtilityProgram program = terms.Program!;
        var carry = new CarriedCredits(program, lastDay);
        ProgramFile file = program.File;
        file = file with
        {
            Billing =
                file.Billing with { Exports = carry.Earned(file.Billing.Exports), Credits = carry.Each(file.Billing.Credits) },
            Aggregation = file.Aggregation is { } aggregation ? carry.Changed(aggregation) : null,
            Changes = file.Changes?.Select(carry.Changed).ToArray(),
        };
        carry._sentences.ForEach(sentence => notes.AssumeAlso(AssumptionCodes.ExportPriceCarried, sentence));
        return carry._sentences.Count == 0 ? null : terms with
        {
            Program = new UtilityProgram(program.Id, file, carry._tables)
            {
                Tariffs = program.Tariffs,
                IdleComponents = program.IdleComponents,
            },
        };
    }

    /// <summary>
    /// Hourly prices follow the seasons, so their whole last year repeats, up to the last day that can be billed.
    /// </summary>
    private static HourlyPrices Repeat(HourlyPrices prices, DateOnly end)
    {
        PriceSchedule[] known = [.. prices.Schedules.Where(schedule => schedule.Days.Last <= end)];
        DateOnly after = end.AddDays(1), yearBefore = after.AddYears(-1);
        PriceSchedule[] lastYear = [.. known.Where(schedule => schedule.Days.Last >= yearBefore)];
        if (lastYear is [var only])
        {
            return new HourlyPrices([.. known, only with { Days = new DaySpan(after, DateOnly.MaxValue) }]);
        }

        IEnumerable<PriceSchedule> repeats =
            from years in Enumerable.Range(1, Limits.LastDate.Year - end.Year + 1)
            from schedule in lastYear
            let first = DaySpan.Later(after, DaySpan.Later(schedule.Days.First, yearBefore).AddYears(years))
            select schedule with { Days = new DaySpan(first, first) };

        // Each runs up to the next, so that a leap day is never left between two.
        PriceSchedule[] starts = [.. repeats];
        IEnumerable<DateOnly> ends = starts.Skip(1).Select(next => next.Days.First.AddDays(-1)).Append(DateOnly.MaxValue);
        return new HourlyPrices(
            [.. known, .. starts.Zip(ends, (schedule, last) => schedule with { Days = schedule.Days with { Last = last } })]);
    }

    private T Changed<T>(T changes)
        where T : RuleChanges => changes with { Exports = Earned(changes.Exports), Credits = Each(changes.Credits) };

    private CreditRule[]? Each(IReadOnlyList<CreditRule>? credits) => credits?.Select(credit => Earned(credit)!).ToArray();

    private T? Earned<T>(T? rule)
        where T : EarningRule => rule is null ? null : Priced(rule) with { Locks = rule.Locks?.Select(Priced).ToArray() };

    private T Priced<T>(T rule)
        where T : PriceRule
    {
        if (rule.Rates is { } rates && CarriedPrices.EndOf(rates) is { } last && last < _lastDay)
        {
            _sentences.Add($"A credit's rates are known through {last:MMMM d, yyyy}. Those of that day are carried forward.");
            return rule with { Rates = [.. rates.Select(rate => rate.LastDay == last ? CarriedPrices.WithoutEnd(rate) : rate)] };
        }

        HourlyPrices? hourly = rule.Prices is { } prices ? new HourlyPrices(prices)
            : rule.HourlyTable is { } table ? _tables[table]
            : null;
        if (hourly?.Schedules.LastOrDefault(schedule => schedule.Rates.Length > 0)?.Days.Last is not { } end || end >= _lastDay)
        {
            return rule;
        }

        // No file can have this name, so it takes no table's place.
        string name = $"/carried/{_tables.Count}";
        _tables[name] = Repeat(hourly, end);
        _sentences.Add($"Hourly export prices are known through {end:MMMM d, yyyy}. Their last twelve months repeat after that.");
        return rule with { Value = null, Prices = null, HourlyTable = name };
    }
}
