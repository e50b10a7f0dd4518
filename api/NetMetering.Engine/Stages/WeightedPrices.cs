using NetMetering.Engine.Arithmetic;
using NetMetering.Engine.Charges;
using NetMetering.Engine.Requests;

namespace NetMetering.Engine.Stages;

/// <summary>An energy entry, its table row if it has a table, and the days that they price.</summary>
internal readonly record struct WeightedPrice(EnergyPrice Price, DatedRate? Row, int Days);

/// <summary>A day without a price: its table has no row, or without a table, no entry matches.</summary>
internal sealed record PriceGap(DateOnly Day, TableReference? Table);

/// <summary>The prices that apply over some days, in the order in which they first do, each with its days.</summary>
internal struct WeightedPrices
{
    // Nearly every bill has one price for a share of its kWh, and that one needs no list.
    private WeightedPrice _first;
    private List<WeightedPrice>? _others;

    public int Count { get; private set; }

    /// <summary>The days that the prices' days are a share of.</summary>
    public int AllDays { get; private set; }

    public PriceGap? FirstGap { get; private set; }

    public readonly WeightedPrice this[int index] => index == 0 ? _first : _others![index - 1];

    /// <param name="period">The period, for its tables.</param>
    /// <param name="entries">The entries that compete.</param>
    /// <param name="days">The days to weigh, of which at least one lies in <paramref name="months"/>.</param>
    /// <param name="months">Days in other months are left out.</param>
    /// <param name="priced">Days outside these count in <see cref="AllDays"/> but get no price.</param>
    /// <param name="byLastDay">Whether the price of the last of the days stands for all of them.</param>
    public static WeightedPrices Find(
        BillingPeriod period, EnergyPrice[] entries, DaySpan days, MonthSet months, DaySpan priced, bool byLastDay)
    {
        WeightedPrices found = default;
        for (DateOnly day = days.First; day <= days.Last && found.FirstGap is null;)
        {
            DateOnly pricedOn = byLastDay ? months.LastDayIn(days)!.Value : day;
            PriceOfDay price = EnergyComponent.PriceOn(entries, pricedOn, period.Tables, period.Days.Last);
            DateOnly through = byLastDay ? days.Last : DaySpan.Earlier(days.Last, price.Through);
            var run = new DaySpan(day, months.IsAll ? through : DaySpan.Earlier(through, DaySpan.EndOfMonth(day)));
            if (months.IsAll || months.Contains(day.Month))
            {
                found.AllDays += run.Count;
                if (run.Within(priced) is { Count: > 0 } pricedRun)
                {
                    DateOnly neededOn = price.Price?.Table?.ByLastDay == true ? period.Days.Last
                        : byLastDay ? pricedOn
                        : pricedRun.First;
                    found.Add(price, pricedRun.Count, neededOn);
                }
            }

            day = run.Last.AddDays(1);
        }

        return found;
    }

    private void Add(PriceOfDay price, int days, DateOnly neededOn)
    {
        if (price is not { Price: { } entry } || (entry.Table is not null && price.Row is null))
        {
            FirstGap = new PriceGap(neededOn, price.Price?.Table);
            return;
        }

        int index = 0;
        while (index < Count && !(this[index].Price == entry && ReferenceEquals(this[index].Row, price.Row)))
        {
            index++;
        }

        var weighted = new WeightedPrice(entry, price.Row, index < Count ? this[index].Days + days : days);
        if (index == 0)
        {
            _first = weighted;
        }
        else if (index < Count)
        {
            _others![index - 1] = weighted;
        }
        else
        {
            (_others ??= []).Add(weighted);
        }

        Count = Math.Max(Count, index + 1);
    }
}
