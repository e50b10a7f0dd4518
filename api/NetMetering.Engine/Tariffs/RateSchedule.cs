using System.Runtime.CompilerServices;
using NetMetering.Engine.Arithmetic;
using NetMetering.Engine.Validation;
using NodaTime;

namespace NetMetering.Engine.Tariffs;

/// <summary>A tariff that has passed its checks, with all that can be worked out before any usage is seen.</summary>
internal sealed class RateSchedule
{
    private static readonly ConditionalWeakTable<Tariff, RateSchedule> Remembered = [];

    private readonly EnergyPrice[][] _pricesOfPeriod;
    private (string Clause, string Source)[] _sources = [];

    private RateSchedule(Tariff tariff)
    {
        Tariff = tariff;
        Zone = tariff.TimeZone is null ? null : DateTimeZoneProviders.Tzdb[tariff.TimeZone];
        TimeOfUse = tariff.TimeOfUse is { Count: > 0 } ? new WindowSchedule(tariff.TimeOfUse) : WindowSchedule.None;
        DemandWindows = tariff.DemandWindows is { Count: > 0 } ? new WindowSchedule(tariff.DemandWindows) : WindowSchedule.None;
        PricesByTimeOfUse = tariff.EnergyCharges.Any(charge => charge.TimeOfUse is not null);
        NeedsDemand = tariff.DemandCharges is { Count: > 0 }
            || tariff.EnergyCharges.Any(charge => charge.Tiers.Any(tier => tier.UpToKwhPerKw is not null));
        IllustrativeWarning = tariff.Illustrative == true
            ? new Warning(WarningCodes.IllustrativeRates,
                $"The tariff '{tariff.Name}' is illustrative: its rates are not the utility's.")
            : null;
        _pricesOfPeriod = [.. TimeOfUse.Names.Append(null).Select(period => tariff.EnergyCharges
            .Where(charge => charge.TimeOfUse is null || charge.TimeOfUse == period)
            .Select(charge => new EnergyPrice(charge, period)).ToArray())];
    }

    public Tariff Tariff { get; }

    public DateTimeZone? Zone { get; }

    public WindowSchedule TimeOfUse { get; }

    public WindowSchedule DemandWindows { get; }

    public bool PricesByTimeOfUse { get; }

    public bool NeedsDemand { get; }

    public Warning? IllustrativeWarning { get; }

    /// <summary>Roughly the memory that its tables can take, for a cache to count.</summary>
    public long TableBytes => TimeOfUse.TableBytes + DemandWindows.TableBytes
        + _pricesOfPeriod.Sum(prices => prices.Sum(price => 500L * price.Charge.Tiers.Count));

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
    /// Whether a period can have energy in a month. Without prices by time of use, an unnamed read is of all hours.
    /// </summary>
    public bool CanOccur(int period, int month) =>
        (period == TimeOfUse.Unnamed && !PricesByTimeOfUse) || TimeOfUse.CanOccur(period, month);

    /// <summary>The first entry that prices a period on a day, and the last day of that month on which it is sure to.</summary>
    public (EnergyPrice? Price, DateOnly Through) PriceOn(int period, DateOnly day)
    {
        DateOnly through = DaySpan.EndOfMonth(day);
        foreach (EnergyPrice price in _pricesOfPeriod[period])
        {
            EnergyCharge charge = price.Charge;
            if (charge.FirstDay > day)
            {
                through = DaySpan.Earlier(through, charge.FirstDay.Value.AddDays(-1));
            }
            else if (!(charge.LastDay < day) && charge.Months?.Contains(day.Month) != false)
            {
                return (price, DaySpan.Earlier(through, charge.LastDay));
            }
        }

        return (null, through);
    }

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
        _sources = [(clause, source), .. known.Take(15)];
        return source;
    }

    /// <summary>Whether per-month amounts are scaled for a period of this length.</summary>
    public bool Prorates(int days) => days < Tariff.Prorate?.ShorterThanDays || days > Tariff.Prorate?.LongerThanDays;
}
