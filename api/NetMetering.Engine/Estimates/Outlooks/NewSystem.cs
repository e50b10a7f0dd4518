using NetMetering.Engine.Estimates.Proposals;
using NetMetering.Engine.Tariffs;
using NetMetering.Engine.Validation;
using DateTimeZone = NodaTime.DateTimeZone;

namespace NetMetering.Engine.Estimates.Outlooks;

/// <summary>
/// A first-year member's system. Reads from before it was connected show the load alone, so its output is modelled.
/// </summary>
internal sealed class NewSystem
{
    /// <summary>Illustrative: about what a fixed rooftop array makes at the middle latitudes of the United States.</summary>
    public const decimal UsualKwhPerKw = 1_400;

    private const int SecondsPerHour = 3_600;
    private const int StepMinutes = 15;

    private readonly ProposedSystem _system;
    private readonly DateTimeZone _zone;
    private readonly bool _hasOwnProduction;
    private readonly Dictionary<int, (long Start, long[] Hours)> _years = [];

    private NewSystem(ProposedSystem system, DateTimeZone zone)
    {
        (_hasOwnProduction, _zone) = (ProductionProfile.IsGiven(system), zone);
        _system = _hasOwnProduction ? system : system with { AnnualKwhPerKw = UsualKwhPerKw };
    }

    public string Description =>
        $"Days from before the system was connected show no solar, so the output of {_system.CapacityKw} kW is added to them"
        + (_hasOwnProduction ? ", as given." : $", at an illustrative {UsualKwhPerKw:N0} kWh a year for each kW.");

    /// <summary>Null when the request gives neither its production nor its size, or these are too large to bill.</summary>
    public static NewSystem? Of(EstimateRequest request, DateTimeZone zone, Faults faults)
    {
        ProposedSystem? system = request.System
            ?? (request.Account.SystemKw is > 0 and { } kw ? new ProposedSystem { CapacityKw = kw } : null);
        NewSystem? made = system is null ? null : new NewSystem(system, zone);
        Faults reported = request.System is null ? new Faults() : faults;
        return made?.ProfileOf(request.Period!.FirstDay.Year).Profile.Fits(reported, "/system", system!.CapacityKw) == true
            ? made
            : null;
    }

    /// <summary>How much of some production is used on site, over a day or more.</summary>
    public decimal UsedKwh(decimal load, decimal production) => SelfConsumption.UsedKwh(_system, load, production);

    /// <summary>Millionths of a kWh made between two moments, in Unix seconds.</summary>
    public long Between(long from, long to)
    {
        long made = 0;
        while (from < to)
        {
            (long start, long[] hours) = YearHolding(from);
            (long hour, long passed) = Math.DivRem(from - start, SecondsPerHour);
            long seconds = Math.Min(to - from, SecondsPerHour - passed);
            made += (hours[hour] * (passed + seconds) / SecondsPerHour) - (hours[hour] * passed / SecondsPerHour);
            from += seconds;
        }

        return made;
    }

    /// <summary>The kWh made on some days, for each of a tariff's time-of-use periods and last for any other hours.</summary>
    public decimal[] ByTimeOfUse(IEnumerable<DateOnly> days, RateSchedule tariff)
    {
        WindowSchedule schedule = tariff.TimeOfUse;
        long[] made = new long[schedule.Count];
        Span<DayType> type = stackalloc DayType[1];
        foreach (DateOnly day in days)
        {
            Holidays.Classify(tariff.Tariff, new(day, day), type);
            ReadOnlySpan<short> periods = schedule.TimeOfUseByMinute(schedule.PatternOf(day.Month, type[0]));

            // Counted back from the day's end, which puts the daylight hours right on the day of a clock change too.
            long end = YearGrid.Midnight(day.AddDays(1), _zone).ToUnixTimeSeconds();
            for (int minute = 0; minute < YearGrid.MinutesPerDay; minute += StepMinutes)
            {
                long from = end - ((YearGrid.MinutesPerDay - minute) * 60L);
                made[periods[minute]] += Between(from, from + (StepMinutes * 60));
            }
        }

        return Array.ConvertAll(made, Readings.ToKwh);
    }

    private (long Start, long[] Hours) YearHolding(long second)
    {
        int year = DateTimeOffset.FromUnixTimeSeconds(second).Year;
        (long start, long[] hours) = Year(year);
        return second < start
            ? Year(year - 1)
            : second >= start + (hours.LongLength * SecondsPerHour) ? Year(year + 1) : (start, hours);
    }

    private (long Start, long[] Hours) Year(int year)
    {
        if (!_years.TryGetValue(year, out (long, long[]) known))
        {
            (YearGrid grid, ProductionProfile profile) = ProfileOf(year);
            _years[year] = known = (grid.Start.ToUnixTimeSeconds(), profile.At(_system.CapacityKw));
        }

        return known;
    }

    private (YearGrid Grid, ProductionProfile Profile) ProfileOf(int year)
    {
        var grid = new YearGrid(new DateOnly(year, 1, 1), _zone, 60);
        return (grid, new ProductionProfile(_system, grid, new Notes()));
    }
}
