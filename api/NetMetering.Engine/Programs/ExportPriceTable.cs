using NetMetering.Engine.Tariffs;

namespace NetMetering.Engine.Programs;

/// <summary>A program's export prices as a schedule with a period for each price.</summary>
internal sealed class ExportPriceTable
{
    public ExportPriceTable(IReadOnlyList<ExportPrice> prices)
    {
        (TimeWindow Window, decimal Rate)[] hours = [.. prices.SelectMany(Expand)];

        // Windows with one name and rate share a line; the same name at another rate is a line of its own.
        Lines = [.. hours.Select(hour => (hour.Window.Name, hour.Rate)).Distinct()];
        Schedule = new WindowSchedule(
            [.. hours.Select(hour => hour.Window with { Name = $"{Array.IndexOf(Lines, (hour.Window.Name, hour.Rate))}" })]);
    }

    public WindowSchedule Schedule { get; }

    /// <summary>The name and price of each of the schedule's periods.</summary>
    public (string Name, decimal Rate)[] Lines { get; }

    public static TimeWindow WindowOf(ExportPrice price) =>
        new() { Name = price.Name, Months = price.Months, Days = price.Days, From = price.From, To = price.To };

    private static IEnumerable<(TimeWindow, decimal)> Expand(ExportPrice price) =>
        price.HourlyRates?.Select((rate, hour) => (WindowOf(price) with { From = $"{hour}:00", To = $"{hour + 1}:00" }, rate))
        ?? [(WindowOf(price), price.Rate!.Value)];
}
