using NetMetering.Engine.Arithmetic;

namespace NetMetering.Engine.Charges;

/// <summary>
/// The entry and table row that price a day, and the last day on which they are sure to. Either may be missing.
/// </summary>
internal readonly record struct PriceOfDay(EnergyPrice? Price, DatedRate? Row, DateOnly Through)
{
    /// <summary>The rate of its first tier or its row. Null when it lacks one.</summary>
    public decimal? FirstRate => Price?.Table is null ? Price?.Tiers[0].Rate : Row?.Rate;

    public bool IsSamePriceAs(PriceOfDay other) => Price == other.Price && ReferenceEquals(Row, other.Row);
}

/// <summary>
/// Prices per kWh that compete with each other: for each day and time-of-use period the first match wins. A tariff's
/// energy is one or more of these, and so is the price of most credits.
/// </summary>
internal sealed class EnergyComponent
{
    private readonly string[] _timeOfUseNames;

    // For each of those names, and last for any other hours.
    private readonly EnergyPrice[][] _prices;

    /// <param name="name">Null for the entries that name no component.</param>
    /// <param name="entries">Its entries, in order.</param>
    /// <param name="timeOfUseNames">The periods that get lines of their own.</param>
    public EnergyComponent(string? name, IReadOnlyList<EnergyCharge> entries, string[] timeOfUseNames)
        : this(name, timeOfUseNames, Array.ConvertAll([.. timeOfUseNames, null], timeOfUse => PricesOf(entries, timeOfUse)))
    {
    }

    private EnergyComponent(string? name, string[] timeOfUseNames, EnergyPrice[][] prices) =>
        (Name, _timeOfUseNames, _prices) = (name, timeOfUseNames, prices);

    public string? Name { get; }

    /// <summary>Whether it has one line for each price and tier, whatever the time of use.</summary>
    public bool IgnoresTimeOfUse => _timeOfUseNames.Length == 0;

    /// <summary>
    /// Whether a tariff's component is priced on the net across the periods. Entries without a component never are.
    /// </summary>
    public bool IsPricedAcrossTimeOfUse => IgnoresTimeOfUse && Name is not null;

    public IReadOnlyList<string> TimeOfUseNames => _timeOfUseNames;

    /// <summary>Its entries in order: for each time-of-use period, and last for any other hours.</summary>
    public IReadOnlyList<EnergyPrice[]> Prices => _prices;

    public static EnergyComponent Of(TableReference table) => new(null, [], [[new EnergyPrice(new(), null) { Table = table }]]);

    /// <summary>The first of some entries that applies on a day, and the last day on which it is sure to be the first.</summary>
    public static (EnergyPrice? Price, DateOnly Through) EntryOn(EnergyPrice[] prices, DateOnly day)
    {
        DateOnly through = DateOnly.MaxValue;
        foreach (EnergyPrice price in prices)
        {
            if (price.Days.First > day)
            {
                through = DaySpan.Earlier(through, price.Days.First.AddDays(-1));
            }
            else if (price.Days.Last >= day)
            {
                through = price.Months.IsAll ? through : DaySpan.Earlier(through, DaySpan.EndOfMonth(day));
                if (price.Months.IsAll || price.Months.Contains(day.Month))
                {
                    return (price, DaySpan.Earlier(through, price.Days.Last));
                }
            }
        }

        return (null, through);
    }

    /// <summary>With the table row, for an entry that names a table. <paramref name="lastDay"/> is the bill's.</summary>
    public static PriceOfDay PriceOn(EnergyPrice[] prices, DateOnly day, RateTables tables, DateOnly lastDay)
    {
        (EnergyPrice? price, DateOnly through) = EntryOn(prices, day);
        if (price?.Table is not { } table)
        {
            return new PriceOfDay(price, null, through);
        }

        (DatedRate? row, DateOnly rowThrough) = tables[table].On(table.ByLastDay ? lastDay : day);
        return new PriceOfDay(price, row, table.ByLastDay ? through : DaySpan.Earlier(through, rowThrough));
    }

    public EnergyPrice[] PricesIn(string? timeOfUse) =>
        timeOfUse is not null && _timeOfUseNames.AsSpan().IndexOf(timeOfUse) is >= 0 and var index ? _prices[index] : _prices[^1];

    /// <summary>The first day after the first on which a matching entry, or its table row, changes in any period.</summary>
    public DateOnly? FirstChangeIn(DaySpan days, RateTables tables)
    {
        DateOnly? first = null;
        foreach (EnergyPrice[] prices in _prices)
        {
            PriceOfDay opening = PriceOn(prices, days.First, tables, days.Last), later = opening;
            while (later.IsSamePriceAs(opening) && later.Through < (first ?? days.Last))
            {
                DateOnly day = later.Through.AddDays(1);
                later = PriceOn(prices, day, tables, days.Last);
                first = later.IsSamePriceAs(opening) ? first : day;
            }
        }

        return first;
    }

    public IEnumerable<DateOnly> ChangesIn(DaySpan days, RateTables tables)
    {
        while (FirstChangeIn(days, tables) is { } day)
        {
            yield return day;
            days = days with { First = day };
        }
    }

    private static EnergyPrice[] PricesOf(IReadOnlyList<EnergyCharge> entries, string? timeOfUse)
    {
        List<EnergyPrice> prices = [];
        for (int index = 0; index < entries.Count; index++)
        {
            if (entries[index] is var entry && (entry.TimeOfUse is null || entry.TimeOfUse == timeOfUse))
            {
                prices.Add(new EnergyPrice(entry, timeOfUse));
            }
        }

        return [.. prices];
    }
}
