using NetMetering.Engine.Validation;

namespace NetMetering.Api.Tests.Hostile;

/// <summary>Legal values at the edges, and tariffs made of them.</summary>
internal sealed class Extremes(Random random)
{
    public const string TableName = "fuel";

    private const decimal Least = 0.0000000000000000000000000001m;

    // Half of all requests take the largest value nearly every time, as mixing would seldom put them together.
    private readonly bool _isLargest = random.Next(2) == 0;

    public Random Random { get; } = random;

    /// <summary>Half of all requests have components, rate tables, percentages, dials and an account's own charges.</summary>
    public bool IsItemised { get; } = random.Next(2) == 0;

    /// <summary>Clocks that skip a day or midnight, move by half an hour, or are seconds off the minute.</summary>
    public string Zone { get; } = random.Pick(
        "Pacific/Apia", "Pacific/Kiritimati", "America/Havana", "Australia/Lord_Howe", "Africa/Monrovia", "America/Denver");

    public decimal Quantity() => UpTo(Limits.Quantity);

    public decimal Price() => UpTo(Limits.Price);

    public decimal Money() => decimal.Round(UpTo(Limits.Balance), 2);

    public decimal UpTo(decimal most) => _isLargest && Random.Next(8) > 0
        ? most
        : Random.Pick(0, Least, 0.000001m, 0.005m, 0.30000000000000004m, 1, 7.5m, most / 3, most - (most * 1e-27m), most);

    public decimal Signed(decimal value) => Random.Next(3) == 0 ? -value : value;

    public DateOnly Day() => Random.Pick(
        Limits.FirstDate, Limits.LastDate, new(2199, 1, 1), new(2011, 12, 30), new(1994, 12, 31), new(1972, 1, 7),
        new(2024, 2, 29), new(2025, 3, 9), new(2025, 11, 2), new(2025, 12, 31));

    public string Name() => Random.Pick("A", "=1+1", "<é \"😀\">", new string('\u0001', Limits.NameLength));

    public T Any<T>()
        where T : struct, Enum => Random.Pick(Enum.GetValues<T>());

    public T? Maybe<T>(T value)
        where T : struct => Random.Next(2) == 0 ? value : null;

    public T? Often<T>(Func<T> make)
        where T : class => Random.Next(3) > 0 ? make() : null;

    /// <summary>One or a few items, and now and then the most allowed.</summary>
    public T[] Many<T>(int most, Func<int, T> make) =>
        [.. Enumerable.Range(0, Random.Next(12) == 0 ? most : Random.Next(1, Math.Min(most, 3) + 1)).Select(make)];

    public Tariff Tariff(bool withDemand)
    {
        TimeWindow[]? windows = Often<TimeWindow[]>(() => [.. Many(Limits.Windows - 1, Window), new() { Name = "rest" }]);
        var tariff = new Tariff
        {
            Name = Name(),
            TimeZone = Zone,
            TimeOfUse = windows,
            DemandWindows = Often(() => Many(Limits.Windows, Window)),
            Holidays = Often(() => Many(Limits.Holidays, _ => Day())),
            HolidayRules = Often(() => Many(Limits.OtherCharges, _ => Holiday())),
            FixedCharges = Often(() => Many(Limits.OtherCharges, _ => Dated(Fixed()))),
            EnergyCharges =
            [
                .. Many(20, _ => Dated(Energy(withDemand) with { TimeOfUse = windows?[Random.Next(windows.Length)].Name })),
                Energy(withDemand),
            ],
            DemandCharges = withDemand ? Often(() => Many(Limits.OtherCharges, _ => Dated(Demand()))) : null,
            Surcharges = Often(() => Many(Limits.OtherCharges, _ =>
                Dated(new Surcharge { Name = Name(), PerKwh = Signed(Price()), Basis = Any<SurchargeBasis>() }))),
            Taxes = Often(() => Many(Limits.OtherCharges, _ => Dated(new Tax { Name = Name(), Percent = UpTo(100) }))),
            MinimumCharge = Often(() => Dated(Random.Pick(
                new MinimumCharge { PerMonth = Price(), PerYear = Maybe(Price()) }, new MinimumCharge { PerDay = Price() }))),
            Prorate = new Proration { ShorterThanDays = Maybe(30), LongerThanDays = Random.Pick(30, Limits.PeriodDays) },
        };
        return IsItemised ? Itemised(tariff, withDemand) : tariff;
    }

    public Adjustment Adjustment(bool isStanding) => Random.Next(isStanding ? 2 : 3) switch
    {
        0 => Dated(new Adjustment { Name = Name(), PerMonth = Signed(Price()), Taxable = Maybe(false) }),
        1 => Dated(new Adjustment { Name = Name(), Percent = Signed(UpTo(100)), AppliesTo = Selector("adjustments") }),
        _ => new Adjustment { Name = Name(), Amount = Signed(Money()), Component = "once" },
    };

    private Tariff Itemised(Tariff plain, bool withDemand) => plain with
    {
        Split = Any<DateSplit>(),
        KwhPerKwBasis = Any<KwhPerKwBasis>(),
        FixedCharges = [.. plain.FixedCharges?.Skip(1) ?? [], Dated(OnSystemSize())],
        EnergyCharges =
        [
            .. plain.EnergyCharges,
            Energy(withDemand) with { Component = "supply", Name = Name() },
            new() { Component = "delivery", RateTable = TableName, Split = Maybe(DateSplit.LastDay) },
            new()
            {
                Component = "baseline",
                Tiers = [new() { UpToKwhPerHorsepower = (Quantity() / 2) + 1, Rate = Signed(Price()) }, new() { Rate = 0 }],
            },
        ],
        DemandCharges = plain.DemandCharges?.Select(charge => charge with
        {
            Method = Any<DemandMethod>(),
            Flow = Any<DemandFlow>(),
            Ratchet = charge.Ratchet is null ? null : charge.Ratchet with { Basis = Any<RatchetBasis>() },
        }).ToArray(),
        Surcharges =
        [
            new() { Name = Name(), Component = "non-bypassable", RateTable = TableName, Basis = Any<SurchargeBasis>() },
            .. Many(Limits.OtherCharges - 1, _ =>
                Dated(new Surcharge { Name = Name(), Percent = Signed(UpTo(100)), AppliesTo = Selector("surcharges") })),
        ],
        Taxes = plain.Taxes?.Select(tax => tax with { AppliesTo = Often(() => Selector("taxes")) }).ToArray(),
        MinimumCharge = null,
        MinimumCharges = Often(() => Many(Limits.OtherCharges, _ =>
            Dated(new MinimumCharge { PerMonth = Price(), Counts = ["energy", "fixed"] }))),
    };

    /// <summary>With the entry's own kind, percentages are taken of each other.</summary>
    private string[] Selector(string ownKind) => Random.Pick<string[]>(["supply"], ["energy", "fixed", "demand", ownKind]);

    private FixedCharge OnSystemSize() => Random.Pick(
        new FixedCharge { Name = Name(), PerSystemKw = Signed(Price()), OverKw = Maybe(Quantity()) },
        new FixedCharge { Name = Name(), PerSystemKwPerDay = Price(), MaxPerMonth = Maybe(Price()) });

    private T Dated<T>(T entry)
        where T : DatedEntry => (T)(Random.Next(8) switch
        {
            0 => (DatedEntry)entry with { FirstDay = Random.Pick(Day(), DateOnly.MinValue, DateOnly.MaxValue) },
            1 => (DatedEntry)entry with { LastDay = Random.Pick(Day(), DateOnly.MinValue, DateOnly.MaxValue) },
            2 => (DatedEntry)entry with { Months = [1, 3, 12] },
            _ => entry,
        });

    private TimeWindow Window(int index) => new()
    {
        Name = $"w{index % (Limits.WindowNames - 1)}",
        Months = Random.Next(3) == 0 ? [Random.Next(1, 13)] : null,
        Days = Random.Next(3) == 0 ? [Any<DayType>()] : null,
        From = $"{Random.Next(24)}:{Random.Pick("00", "59")}",
        To = Random.Pick("24:00", "00:00", $"{Random.Next(24)}:01"),
    };

    private HolidayRule Holiday() => Random.Pick(
        new HolidayRule { Month = 2, Day = 29 }, new HolidayRule { Month = 1, Day = 1 }, new HolidayRule { Month = 12, Day = 31 },
        new HolidayRule { Month = 12, Weekday = DayType.Sat, Week = Random.Pick(-1, 4) }) with
    { Observed = Maybe(Any<Observance>()) };

    private FixedCharge Fixed() => Random.Next(3) switch
    {
        0 => new() { Name = Name(), PerMonth = Signed(Price()) },
        1 => new() { Name = Name(), PerDay = Signed(Price()) },
        _ => new() { Name = Name(), PerHorsepower = Signed(Price()) },
    };

    private EnergyCharge Energy(bool withDemand) => new()
    {
        Tiers = [.. Bounds().Select(bound => Random.Next(withDemand ? 3 : 2) switch
        {
            0 => new EnergyTier { UpToKwh = bound, Rate = Price() },
            1 => new EnergyTier { UpToKwhPerDay = bound, Rate = Price() },
            _ => new EnergyTier { UpToKwhPerKw = bound, Rate = Price() },
        })],
    };

    private DemandCharge Demand() => new()
    {
        Name = Name(),
        Tiers = [.. Bounds().Select(bound => new DemandTier { UpToKw = bound, Rate = Price() })],
        Ratchet = Often(() => new Ratchet { Percent = UpTo(100), Months = Random.Pick(1, Limits.RatchetMonths) }),
    };

    private IEnumerable<decimal?> Bounds() => Many(Limits.Tiers - 1, index => (decimal?)(Quantity() / (index + 1)))
        .Where(bound => bound > 0).Distinct().Order().Append(null);
}
