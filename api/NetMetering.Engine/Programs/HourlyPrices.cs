using NetMetering.Engine.Arithmetic;
using NetMetering.Engine.Charges;
using NetMetering.Engine.Tariffs;
using NetMetering.Engine.Validation;

namespace NetMetering.Engine.Programs;

/// <summary>One price of a schedule, with the label of its line.</summary>
internal sealed record HourlyRate(decimal Rate, LineLabel Label, RateDoubts Doubts);

/// <summary>The prices of some days: a schedule with a period for each of <paramref name="Rates"/>.</summary>
internal sealed record PriceSchedule(DaySpan Days, WindowSchedule Hours, HourlyRate[] Rates)
{
    /// <summary>Whether some hour that can be billed on its days has no price.</summary>
    public bool MissesHours => Hours.CanOccur(Hours.Unnamed, Days.Within(new DaySpan(Limits.FirstDate, Limits.LastDate)));
}

/// <summary>
/// Prices by month, day type and hour, compiled into one schedule for each run of days on which they are the same.
/// </summary>
internal sealed class HourlyPrices
{
    public const int MostSchedules = 500;

    public HourlyPrices(IReadOnlyList<ExportPrice> prices, bool isIllustrative = false) => Schedules =
    [
        .. RunsOf(prices).Select(days => Compile(
            days, prices.Where(price => !(price.FirstDay > days.First || price.LastDay < days.First)), isIllustrative)),
    ];

    /// <summary>For estimates, which repeat a table's last year.</summary>
    public HourlyPrices(PriceSchedule[] schedules) => Schedules = schedules;

    /// <summary>In date order. Together they cover every day, and one may have no prices.</summary>
    public PriceSchedule[] Schedules { get; }

    public static DaySpan[] RunsOf(IReadOnlyList<ExportPrice> prices) => DaySpan.Always.CutAt(
    [
        .. prices.Select(price => price.FirstDay).OfType<DateOnly>(),
        .. prices.Where(price => price.LastDay < DateOnly.MaxValue).Select(price => price.LastDay!.Value.AddDays(1)),
    ]);

    public static TimeWindow WindowOf(ExportPrice price) =>
        new() { Name = price.Name, Months = price.Months, Days = price.Days, From = price.From, To = price.To };

    private static PriceSchedule Compile(DaySpan days, IEnumerable<ExportPrice> prices, bool isIllustrative)
    {
        (TimeWindow Window, decimal Rate)[] hours = [.. prices.SelectMany(Expand)];

        // Windows with one name and rate share a line; the same name at another rate is a line of its own.
        (string Name, decimal Rate)[] lines = [.. hours.Select(hour => (hour.Window.Name, hour.Rate)).Distinct()];
        var placeOf = lines.Index().ToDictionary(line => line.Item, line => $"{line.Index}");
        return new PriceSchedule(
            days,
            new WindowSchedule([.. hours.Select(hour => hour.Window with { Name = placeOf[(hour.Window.Name, hour.Rate)] })]),
            [.. lines.Select(line => new HourlyRate(
                line.Rate,
                new LineLabel(LineKind.ExportCredit, null, BillSection.Energy, Unit.Kwh) { TimeOfUse = line.Name },
                isIllustrative ? RateDoubts.IllustrativeTable : RateDoubts.None))]);
    }

    private static IEnumerable<(TimeWindow, decimal)> Expand(ExportPrice price) =>
        price.HourlyRates?.Select((rate, hour) => (WindowOf(price) with { From = $"{hour}:00", To = $"{hour + 1}:00" }, rate))
        ?? [(WindowOf(price), price.Rate!.Value)];
}
