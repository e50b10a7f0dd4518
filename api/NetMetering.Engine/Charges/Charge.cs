using NetMetering.Engine.Arithmetic;

namespace NetMetering.Engine.Charges;

/// <summary>What a charge is priced on. <c>ChargePricer.QuantityOf</c> says how much of each a bill has.</summary>
internal enum ChargeBasis
{
    /// <summary>The bill itself.</summary>
    Bill,
    Inspections,
    Horsepower,
    TransformerKva,
    SystemKw,
    Demand,

    /// <summary>The kWh left after netting.</summary>
    BilledKwh,
    ImportedKwh,
    ExportedKwh,
    GeneratedKwh,
    ConsumedKwh,

    /// <summary>The dollars of the lines that <see cref="Charge.AppliesTo"/> picks.</summary>
    SelectedLines,

    /// <summary>The dollars that are due so far, after energy credit and deferral.</summary>
    AmountDue,
}

/// <summary>How often a charge's price counts on a bill.</summary>
internal enum Recurrence
{
    Once,

    /// <summary>Once, or days / 30 times when the tariff prorates the period.</summary>
    Monthly,
    Daily,
}

/// <summary>One step of a charge's price. The last has no bound.</summary>
internal sealed record ChargeTier(decimal? UpTo, decimal Rate, LineLabel Label);

/// <summary>A rate table that gives a price. Without a name it is the avoided costs.</summary>
/// <param name="Name">The table's name.</param>
/// <param name="ByLastDay">Whether the row for the period's last day prices the whole period.</param>
internal sealed record TableReference(string? Name, bool ByLastDay)
{
    public static TableReference AvoidedCosts { get; } = new(null, false);

    public static TableReference? Of(string? name, DateSplit? split) =>
        name is null ? null : new(name, split == DateSplit.LastDay);
}

/// <summary>
/// Any charge but energy, as data: a fixed or demand charge, a surcharge, a program fee, an adjustment or a tax.
/// One pricer serves them all.
/// </summary>
/// <param name="Dates">The days on which it applies.</param>
/// <param name="Basis">What it is priced on.</param>
/// <param name="Tiers">Its price. Where <see cref="Table"/> gives the rate, the one tier gives only the label.</param>
/// <param name="Source">The clause or tariff that its lines cite.</param>
internal sealed record Charge(DatedEntry Dates, ChargeBasis Basis, ChargeTier[] Tiers, string Source)
{
    private readonly bool _isUndated = Dates is { FirstDay: null, LastDay: null, Months: null };
    private ChargeLine? _usualLine;

    public DatedEntry Dates { get; } = Dates;

    public ChargeTier[] Tiers { get; } = Tiers;

    public LineLabel Label { get; } = Tiers[0].Label;

    public bool UsesGeneration => Basis is ChargeBasis.GeneratedKwh or ChargeBasis.ConsumedKwh;

    public Recurrence Recurs { get; init; }

    /// <summary>How much of the basis is free of the charge.</summary>
    public decimal Allowance { get; init; }

    /// <summary>Whether a fraction of a unit counts as a whole one.</summary>
    public bool RoundsUp { get; init; }

    public decimal? MaxPerMonth { get; init; }

    public TableReference? Table { get; init; }

    public Selector? AppliesTo { get; init; }

    public DemandRule? Demand { get; init; }

    /// <summary>Whether whatever applies on the period's last day prices the whole period, rather than its own days.</summary>
    public bool ByLastDay { get; init; }

    /// <summary>Whether days before interconnection are free of it.</summary>
    public bool StartsAtInterconnection { get; init; }

    /// <summary>
    /// For a flat price on the bill itself: its line on a whole bill of the usual length, which all such bills share.
    /// </summary>
    public ChargeLine? UsualLine => this is { Basis: ChargeBasis.Bill, Recurs: not Recurrence.Daily, MaxPerMonth: null }
        ? _usualLine ??= new ChargeLine(Label, 1, Tiers[0].Rate, Source)
        : null;

    /// <summary>On how many of some days it counts as applying.</summary>
    public int DaysIn(DaySpan days) => _isUndated ? days.Count : days.DaysOf(Dates, ByLastDay, Demand?.Months);

    /// <summary>A charge with one price.</summary>
    public static Charge Flat(DatedEntry dates, ChargeBasis basis, decimal rate, LineLabel label, string source) =>
        new(dates, basis, [new ChargeTier(null, rate, label)], source);

    /// <summary>The rate of a line that is a percentage of some dollars.</summary>
    public static decimal RateOf(decimal percent) => percent * 0.01m;
}

/// <summary>How a demand charge finds its kW.</summary>
/// <param name="Measure">The index of its <see cref="DemandMeasure"/> among the tariff's.</param>
/// <param name="Months">The months in which its window can occur.</param>
/// <param name="Ratchet">Its floor, if it has one.</param>
internal sealed record DemandRule(int Measure, MonthSet Months, Ratchet? Ratchet);

/// <summary>A way to measure demand. Charges that measure alike share their result and its history.</summary>
internal sealed record DemandMeasure(string? Window, int? Minutes, bool IsDailyAverage, bool CountsExports)
{
    /// <summary>Whether it is simply the highest import of any one reading in its window.</summary>
    public bool IsHighestReading => Minutes is null && !IsDailyAverage && !CountsExports;

    public static DemandMeasure Of(DemandCharge charge) => Of(charge.TimeOfUse, charge.Minutes, charge.Method, charge.Flow);

    public static DemandMeasure Of(DemandHistory history) => Of(history.TimeOfUse, history.Minutes, history.Method, history.Flow);

    public DemandHistory With(IReadOnlyList<decimal> kw) => new()
    {
        TimeOfUse = Window,
        Minutes = Minutes,
        Method = IsDailyAverage ? DemandMethod.DailyAverage : null,
        Flow = CountsExports ? DemandFlow.Either : null,
        Kw = kw,
    };

    private static DemandMeasure Of(string? window, int? minutes, DemandMethod? method, DemandFlow? flow) =>
        new(window, minutes, method == DemandMethod.DailyAverage, flow == DemandFlow.Either);
}
