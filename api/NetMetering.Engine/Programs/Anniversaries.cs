namespace NetMetering.Engine.Programs;

/// <summary>Dates counted from interconnection. The anniversary of 29 February is 28 February in common years.</summary>
internal static class Anniversaries
{
    /// <summary>The day before the anniversary with this number.</summary>
    public static DateOnly Eve(DateOnly interconnectedOn, int years) => interconnectedOn.AddYears(years).AddDays(-1);

    public static DateOnly FirstEveFrom(DateOnly interconnectedOn, DateOnly day)
    {
        int years = Math.Max(1, day.Year - interconnectedOn.Year);
        DateOnly eve = Eve(interconnectedOn, years);
        return eve >= day ? eve : Eve(interconnectedOn, years + 1);
    }
}
