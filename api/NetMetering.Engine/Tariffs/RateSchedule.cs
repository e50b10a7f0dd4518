using System.Runtime.CompilerServices;
using NetMetering.Engine.Arithmetic;
using NetMetering.Engine.Charges;
using NetMetering.Engine.Validation;
using NodaTime;

namespace NetMetering.Engine.Tariffs;

/// <summary>A tariff that has passed its checks, compiled into all that can be worked out before any usage is seen.</summary>
internal sealed class RateSchedule
{
    private const int BytesPerLabel = 500;
    private const int SourcesKept = 16;

    private static readonly ConditionalWeakTable<Tariff, RateSchedule> Remembered = [];

    private (string Clause, string Source)[] _sources = [];

    private RateSchedule(Tariff tariff)
    {
        Tariff = tariff;
        Zone = tariff.TimeZone is null ? null : DateTimeZoneProviders.Tzdb[tariff.TimeZone];
        TimeOfUse = tariff.TimeOfUse is { Count: > 0 } ? new WindowSchedule(tariff.TimeOfUse) : WindowSchedule.None;
        DemandWindows = tariff.DemandWindows is { Count: > 0 } ? new WindowSchedule(tariff.DemandWindows) : WindowSchedule.None;
        PricesByTimeOfUse = tariff.EnergyCharges.Exists(entry => entry.TimeOfUse is not null);
        Energy = TariffCharges.Energy(tariff, TimeOfUse.Names);
        HasComponentThatIgnoresTimeOfUse = Energy.Exists(component => component.IsPricedAcrossTimeOfUse);
        DemandMeasures = tariff.DemandCharges.ConvertAll(DemandMeasure.Of).WithoutRepeats();
        DemandCharges = tariff.DemandCharges.ConvertAll(entry => TariffCharges.Demand(
            entry, tariff, Array.IndexOf(DemandMeasures, DemandMeasure.Of(entry)), MonthsOfWindow(entry.TimeOfUse)));
        Charges =
        [
            .. tariff.FixedCharges.ConvertAll(entry => TariffCharges.Fixed(entry, tariff)),
            .. DemandCharges,
            .. tariff.Surcharges.ConvertAll(entry => TariffCharges.Surcharge(entry, tariff)),
        ];
        Taxes = tariff.Taxes.ConvertAll(entry => TariffCharges.Tax(entry, tariff));
        Minimums = tariff.MinimumCharge is { } single ? [single] : tariff.MinimumCharges.ConvertAll(entry => entry);
        HasMonthlyMinimum = Minimums.Exists(minimum => (minimum.PerMonth ?? minimum.PerDay) is not null);
        HasYearlyMinimum = Minimums.Exists(minimum => minimum.PerYear is not null);
        MinimumCounts = Minimums is [{ Counts: { } names }, ..] ? Selector.Of(names) : null;
        Components = new TariffComponents(tariff, [.. Charges, .. Taxes]);

        bool HasTier(Func<EnergyTier, bool> test) => tariff.EnergyCharges.Exists(entry => entry.Tiers.Exists(test));
        SizesTiersByDemand = HasTier(tier => (tier.UpToKwhPerKw ?? tier.WithinKwhPerKw) is not null);
        UsesHorsepower = HasTier(tier => tier.UpToKwhPerHorsepower is not null)
            || Charges.Exists(charge => charge.Basis == ChargeBasis.Horsepower);
        UsesSystemKw = Charges.Exists(charge => charge.Basis == ChargeBasis.SystemKw);
        UsesGeneration = Charges.Exists(charge => charge.UsesGeneration);
        string?[] tables =
            [.. tariff.EnergyCharges.ConvertAll(entry => entry.RateTable), .. Charges.ConvertAll(charge => charge.Table?.Name)];
        TableNames = Array.FindAll(tables, name => name is not null).WithoutRepeats()!;
    }

    public Tariff Tariff { get; }

    public DateTimeZone? Zone { get; }

    public TariffCalendar Calendar => field ??= new TariffCalendar(Tariff);

    public WindowSchedule TimeOfUse { get; }

    public WindowSchedule DemandWindows { get; }

    public EnergyComponent[] Energy { get; }

    /// <summary>Fixed charges, demand charges and surcharges, in the order in which they are priced.</summary>
    public Charge[] Charges { get; }

    public Charge[] DemandCharges { get; }

    public DemandMeasure[] DemandMeasures { get; }

    public Charge[] Taxes { get; }

    /// <summary>The entries that add up to its minimum.</summary>
    public MinimumCharge[] Minimums { get; }

    /// <summary>Null where the minimum counts energy due, fixed and demand charges.</summary>
    public Selector? MinimumCounts { get; }

    public TariffComponents Components { get; }

    public string[] TableNames { get; }

    public DateSplit Split => Tariff.Split ?? DateSplit.Days;

    public bool PricesByTimeOfUse { get; }

    public bool HasComponentThatIgnoresTimeOfUse { get; }

    public bool HasMonthlyMinimum { get; }

    public bool HasYearlyMinimum { get; }

    public bool SizesTiersByDemand { get; }

    public bool NeedsDemand => DemandCharges.Length > 0 || SizesTiersByDemand;

    public bool UsesHorsepower { get; }

    public bool UsesSystemKw { get; }

    public bool UsesGeneration { get; }

    /// <summary>The identity of the last program rules that it was found to fit, so that each bill need not ask again.</summary>
    public object? LastFittedTo { get; set; }

    /// <summary>What is doubtful about it. Every bill on it repeats these.</summary>
    public Warning[] Warnings => field ??= TariffSlips.Warnings(this);

    /// <summary>Roughly the memory that its tables can take, for a cache to count.</summary>
    public long TableBytes => TariffCalendar.MostBytes + TimeOfUse.TableBytes + DemandWindows.TableBytes + (BytesPerLabel * (
        Energy.SelectMany(component => component.Prices).Sum(prices => prices.Sum(price => 2L * (price.Entry.Tiers.Count + 1)))
        + Charges.Sum(charge => charge.Tiers.Length) + Taxes.Length));

    /// <summary>Compiles a tariff that will come again, and keeps the result for as long as that object lives.</summary>
    public static RateSchedule? Remember(Tariff tariff) =>
        From(tariff, new Faults()) is { } schedule ? Remembered.GetOrAdd(tariff, schedule) : null;

    /// <summary>Null when the tariff has faults, which are reported at the current place.</summary>
    public static RateSchedule? From(Tariff tariff, Faults faults)
    {
        if (Remembered.TryGetValue(tariff, out RateSchedule? known))
        {
            return known;
        }

        int before = faults.Count;
        TariffCheck.Check(faults, tariff);
        return faults.Count == before ? new RateSchedule(tariff) : null;
    }

    /// <summary>
    /// The months in which a period can have energy. Without prices by time of use, an unnamed read is of all hours.
    /// </summary>
    public MonthSet MonthsOf(int timeOfUse) =>
        timeOfUse == TimeOfUse.Unnamed && !PricesByTimeOfUse ? MonthSet.All : TimeOfUse.MonthsOf(timeOfUse);

    /// <summary>
    /// The schedule that holds a demand charge's window: a demand window comes before a period of the same name.
    /// </summary>
    public WindowSchedule ScheduleOf(string window) => DemandWindows.IndexOf(window) >= 0 ? DemandWindows : TimeOfUse;

    /// <summary>
    /// The source of a line that this tariff prices under a clause. The last few are kept, as each bill asks again.
    /// </summary>
    public string SourceUnder(string clause)
    {
        (string Clause, string Source)[] known = _sources;
        foreach ((string Clause, string Source) entry in known)
        {
            if (entry.Clause == clause)
            {
                return entry.Source;
            }
        }

        string source = $"{Tariff.Name}; {clause}";
        _sources = [(clause, source), .. known.Take(SourcesKept - 1)];
        return source;
    }

    /// <summary>Whether per-month amounts are scaled for a period of this length.</summary>
    public bool Prorates(int days) => days < Tariff.Prorate?.ShorterThanDays || days > Tariff.Prorate?.LongerThanDays;

    private MonthSet MonthsOfWindow(string? window) =>
        window is null ? MonthSet.All : ScheduleOf(window).MonthsOf(ScheduleOf(window).IndexOf(window));
}
