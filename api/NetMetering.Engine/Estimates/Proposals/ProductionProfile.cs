using NetMetering.Engine.Validation;

namespace NetMetering.Engine.Estimates.Proposals;

/// <summary>A system's production over the year of an estimate, at its own size or another.</summary>
internal sealed class ProductionProfile
{
    // Illustrative monthly shares, like those of a south-facing array at 40 degrees north. January is first.
    private static readonly int[] PerMilleOfYear = [58, 66, 86, 96, 103, 105, 106, 101, 91, 78, 58, 52];
    private static readonly long[] MinutesFromNoonToSunset = [288, 318, 357, 396, 429, 447, 438, 408, 372, 333, 297, 279];

    private readonly YearGrid _grid;
    private readonly decimal _capacityKw;
    private readonly decimal[] _monthlyKwh;
    private readonly long[] _weights;

    public ProductionProfile(ProposedSystem system, YearGrid grid, Notes notes)
    {
        (_grid, _capacityKw) = (grid, system.CapacityKw);
        if (system.HourlyKwh is { } hourly)
        {
            _weights = grid.Lay(grid.StandardDays, day => hourly.MicroKwh.Slice(FirstHourOf(day), 24).ToArray());
            _monthlyKwh = [.. Enumerable.Range(0, 12).Select(month => grid.KwhIn(month, _weights) * grid.Minutes / 60)];
            notes.Assume(AssumptionCodes.ProductionShape,
                "The hourly production is in local standard time, and repeats each year.");
            return;
        }

        long[][] days = Array.ConvertAll(MinutesFromNoonToSunset, half => Sun(half, grid.Minutes));
        _weights = grid.Lay(grid.StandardDays, day => days[day.Month - 1]);
        _monthlyKwh = [.. grid.Months.Select(month => month.First.Month - 1).Select(month =>
            system.MonthlyKwh?[month] ?? (system.CapacityKw * system.AnnualKwhPerKw!.Value * PerMilleOfYear[month] / 1000))];
        notes.Assume(AssumptionCodes.ProductionShape, system.MonthlyKwh is null
            ? "Production follows an illustrative year for panels that face south: from 5.2% of it in December to 10.6% in "
                + "July, and each day highest at noon."
            : "Each month's production is spread over an illustrative day, highest at noon.");
    }

    public static bool IsGiven(ProposedSystem system) =>
        system is not { AnnualKwhPerKw: null, MonthlyKwh: null, HourlyKwh: null };

    /// <summary>Whether the year's production at this size is a quantity that can be billed.</summary>
    public bool Fits(Faults faults, string pointer, decimal kw) => _monthlyKwh.Sum() * kw / _capacityKw <= Limits.Quantity
        || faults.AddAt(pointer, FaultCodes.OutOfRange,
            $"At {kw} kW the year's production is over {Limits.Quantity:N0} kWh. Check the units.");

    /// <summary>Millionths of a kWh for each slot.</summary>
    public long[] At(decimal kw) => _grid.Spread(month => Energy.ToMicro(_monthlyKwh[month] * kw / _capacityKw), _weights);

    /// <summary>A typical year has no leap day, so that repeats the day before.</summary>
    private static int FirstHourOf(DateOnly day) =>
        (new DateOnly(2001, day.Month, day.Month == 2 ? Math.Min(day.Day, 28) : day.Day).DayOfYear - 1) * 24;

    /// <summary>A bell from sunrise to sunset, with a height for each slot of the day.</summary>
    private static long[] Sun(long minutesToSunset, int minutes) =>
    [
        .. from slot in Enumerable.Range(0, YearGrid.MinutesPerDay / minutes)
           let fromNoon = (slot * minutes) + (minutes / 2) - 720
           let height = Math.Max(0, (minutesToSunset * minutesToSunset) - (fromNoon * fromNoon))
           select height * height,
    ];
}
