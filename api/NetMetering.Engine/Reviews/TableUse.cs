using NetMetering.Engine.Arithmetic;
using NetMetering.Engine.Programs;

namespace NetMetering.Engine.Reviews;

/// <summary>A place in a program or one of its tariffs that takes its price from a table.</summary>
/// <param name="Table">The table's file in the program's folder, without its ending.</param>
/// <param name="When">The place, and the days on which it needs a price.</param>
internal sealed record TableUse(string Table, Dated When)
{
    public const string AvoidedCosts = "avoided-costs";
    public const string RateTables = "rate-tables";
    public const string HourlyPrices = "hourly-prices";

    /// <summary>Null for a place in the program file.</summary>
    public string? TariffId { get; init; }

    /// <summary>The most dollars a kWh that a row is likely to hold.</summary>
    public decimal UsualRate { get; init; } = UnitReview.AllHours;

    /// <summary>Whether it takes the one row of a calendar year that has ended.</summary>
    public bool IsByPastYear { get; init; }

    public static IEnumerable<TableUse> In(UtilityProgram program)
    {
        var outline = new ProgramOutline(program.File);
        static Dated At<T>(Placed<T> rule, string field) => new($"{rule.Pointer}/{field}", rule.Days, MonthSet.All);
        IEnumerable<TableUse?> credits = outline.Prices.Select(price => price.Rule switch
        {
            { Value: ExportValue.AvoidedCost } => new TableUse(AvoidedCosts, At(price, "value")),
            { RateTable: { } name } => new TableUse($"{RateTables}/{name}", At(price, "rateTable")),
            { HourlyTable: { } name } => new TableUse($"{HourlyPrices}/{name}", At(price, "hourlyTable")),
            _ => null,
        });
        return
        [
            .. credits.OfType<TableUse>(),
            .. from surplus in outline.Sections("surplusAtClose", rules => rules.SurplusAtClose)
               where surplus.Rule.Price is SurplusPrice.LatestYearAvoidedCost or SurplusPrice.PriorYearAvoidedCost
               select new TableUse(AvoidedCosts, At(surplus, "price")) { IsByPastYear = true },
            .. program.Tariffs.SelectMany(tariff => In(tariff.Key, tariff.Value.Tariff)),
        ];
    }

    /// <summary>The last day of each table that the program will still need after that day.</summary>
    public static IEnumerable<(string Table, DateOnly LastDay)> Ends(UtilityProgram program) =>
        from uses in In(program).GroupBy(use => use.Table)
        let days = DaysOf(program, uses.Key)
        where days.Length > 0 && uses.Any(use => use.When.FirstDayAfter(days[^1].Last) is not null)
        select (uses.Key, days[^1].Last);

    /// <summary>The runs of days that a table prices, in order. None for a table that is not there.</summary>
    public static DaySpan[] DaysOf(UtilityProgram program, string table) => table.Split('/', 2) switch
    {
        [HourlyPrices, var name] =>
            [.. program.HourlyTables[name].Schedules.Where(one => one.Rates.Length > 0).Select(one => one.Days)],
        [RateTables, var name] => [.. program.Tables.Named.GetValueOrDefault(name)?.Rows.Select(row => row.Days) ?? []],
        _ => [.. program.Tables.AvoidedCosts.Rows.Select(row => row.Days)],
    };

    private static IEnumerable<TableUse> In(string id, Tariff tariff)
    {
        TableUse Use(string name, Dated when, decimal usualRate) =>
            new($"{RateTables}/{name}", when with { Pointer = $"{when.Pointer}/rateTable" })
            {
                TariffId = id,
                UsualRate = usualRate,
            };
        return
        [
            .. from one in Dated.In("/energyCharges", tariff.EnergyCharges)
               where one.Entry.RateTable is not null
               select Use(one.Entry.RateTable!, one.When, UnitReview.AllHours),
            .. from one in Dated.In("/surcharges", tariff.Surcharges)
               where one.Entry.RateTable is not null
               select Use(one.Entry.RateTable!, one.When, UnitReview.Rider),
        ];
    }
}
