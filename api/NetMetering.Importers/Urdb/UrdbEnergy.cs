using NetMetering.Engine.Validation;
using NetMetering.Importers.Tables;

namespace NetMetering.Importers.Urdb;

/// <summary>A rate's energy prices. URDB only numbers its periods, so each month's are named by how dear they are.</summary>
internal sealed class UrdbEnergy
{
    public const decimal KwPerHorsepower = 0.746m;
    public const string OffPeak = "off-peak";

    private const string OnlySells = "The rate has only sell prices: it says what exports earn, not what energy costs.";

    private UrdbEnergy(Price[][] prices, Warnings warnings)
    {
        Price[][] ranked = Array.ConvertAll(prices, month => month.Distinct().OrderBy(price => price.Level).ToArray());
        bool byTimeOfUse = ranked.Any(month => month.Length > 1);
        string? NameIn(Price[] month, Price price) => byTimeOfUse ? NameOf(Array.IndexOf(month, price), month.Length) : null;
        Names = [.. prices.Zip(ranked, (hours, month) => Array.ConvertAll(hours, price => NameIn(month, price)))];
        Charges =
        [
            .. from month in YearPlan.Months
               from price in ranked[month - 1].Reverse()
               group month by (Name: NameIn(ranked[month - 1], price), Price: price) into season
               select new EnergyCharge
               {
                   Months = YearPlan.Season(season),
                   TimeOfUse = season.Key.Name,
                   Tiers = Array.ConvertAll(season.Key.Price.Steps, step => TierOf(step, warnings)),
               },
        ];

        // As on a utility's own schedule, off-peak goes last and stands for all other hours.
        IEnumerable<string> others = Charges.Select(charge => charge.TimeOfUse).OfType<string>().Except([OffPeak]);
        Windows = byTimeOfUse ? [.. others.SelectMany(name => YearPlan.Windows(Names, name)), new() { Name = OffPeak }] : null;
    }

    /// <summary>The time-of-use period of each hour in a <see cref="YearPlan"/>; null throughout when there are none.</summary>
    public string?[][] Names { get; }

    /// <summary>URDB's own period of each hour.</summary>
    public required int[][] Plan { get; init; }

    /// <summary>The tiers of each of those periods, as written.</summary>
    public required Field[][] Tiers { get; init; }

    /// <summary>The months in which some tier is bounded in kWh per kW.</summary>
    public IEnumerable<int> MonthsSizedByDemand => Charges
        .Where(charge => charge.Tiers.Any(tier => (tier.UpToKwhPerKw ?? tier.WithinKwhPerKw) is not null))
        .SelectMany(charge => charge.Months ?? YearPlan.Months).Distinct();

    public IReadOnlyList<TimeWindow>? Windows { get; }

    public IReadOnlyList<EnergyCharge> Charges { get; }

    public static UrdbEnergy Of(Field rate, UrdbUse use, Warnings warnings)
    {
        Field structure = rate.Get("energyratestructure", "energyratestrux");
        Field[][] tiers = Prices.TiersOf(structure);
        CheckPricesAreGiven(rate, structure, [.. tiers.SelectMany(period => period)], warnings);
        int[][] plan = YearPlan.Read(rate, "energy", tiers.Length, warnings);
        var prices = plan.SelectMany(month => month).Distinct().ToDictionary(period => period, period =>
        {
            if (period >= tiers.Length)
            {
                throw new RefusalException(
                    UrdbCodes.NoEnergyPrices,
                    $"The schedule uses energy period {period}, but prices are given for 0 to {tiers.Length - 1} only. "
                        + "Add its price.",
                    structure.Pointer);
            }

            Price? price = NestedSteps.Of(tiers[period], use, warnings) ?? Prices.Of(tiers[period], warnings);
            if (price is null)
            {
                warnings.Add(UrdbCodes.RateMended, $"{structure.Pointer[1..]}/{period} has no price, and was taken as free.");
            }

            return price ?? Price.Free;
        });
        return new UrdbEnergy(Array.ConvertAll(plan, month => Array.ConvertAll(month, period => prices[period])), warnings)
        {
            Plan = plan,
            Tiers = tiers,
        };
    }

    /// <summary>The name of the price at a rank, counted from the cheapest, among a month's prices.</summary>
    public static string NameOf(int rank, int count) => (count - rank, rank) switch
    {
        (_, 0) => count > 3 ? "super-off-peak" : OffPeak,
        (1, _) => "peak",
        (_, 1) when count > 3 => OffPeak,
        _ => count > 4 ? $"mid-peak-{rank - 1}" : "mid-peak",
    };

    private static void CheckPricesAreGiven(Field rate, Field structure, Field[] tiers, Warnings warnings)
    {
        bool sells = tiers.Any(tier => tier.Get("sell").Number() is not (null or 0));
        if (!tiers.Any(tier => !tier.IsObject || tier.Get("rate", "adj").Exists))
        {
            throw new RefusalException(
                UrdbCodes.NoEnergyPrices,
                sells ? $"{OnlySells} Import the rate on which the member buys energy, "
                    + "and write these prices as a program's credit."
                : rate.Get("energyattrs", "energykeyvals").Exists
                    ? "The rate has no energy prices in energyratestructure, only notes in energyattrs. Write its tariff by hand."
                    : "The rate has no energy prices in energyratestructure. Fetch it with detail=full, "
                    + "or write its tariff by hand.",
                structure.Pointer);
        }

        if (sells && tiers.All(tier => Prices.Sum(tier) is null or 0))
        {
            warnings.Add(UrdbCodes.NotCarriedOver, $"{OnlySells} On this tariff all energy is free.");
        }
    }

    private static EnergyTier TierOf(Step step, Warnings warnings)
    {
        var tier = new EnergyTier
        {
            Rate = step.Rate,
            WithinKwhPerKw = step.Block is { } block ? TierOf(block, warnings).UpToKwhPerKw : null,
        };
        EnergyTier PerKw(decimal factor, string assumed)
        {
            warnings.Add(UrdbCodes.Approximated, $"Tier bounds in {step.Unit} were turned into kWh per kW, {assumed}.");
            return tier with { UpToKwhPerKw = Field.Plain(step.Max!.Value * factor, 6) };
        }

        return step.Unit switch
        {
            "" or "kwh" => tier with { UpToKwh = step.Max },
            "kwhdaily" or "kwh/day" => tier with { UpToKwhPerDay = step.Max },
            "kwh/kw" => tier with { UpToKwhPerKw = step.Max },
            "kwh/kva" => PerKw(1, "at a power factor of 1"),
            "kwh/hp" => PerKw(1 / KwPerHorsepower, $"at {KwPerHorsepower} kW to a horsepower"),
            "kwh/kwdaily" or "kwh/kvadaily" => PerKw(30, "for a bill of 30 days"),
            "kwh/hpdaily" => PerKw(30 / KwPerHorsepower, $"for a bill of 30 days at {KwPerHorsepower} kW to a horsepower"),
            _ => throw new RefusalException(
                FaultCodes.InvalidValue, $"A tier's unit is {Hints.Quote(step.Unit)}. Use kWh, kWh daily or kWh/kW."),
        };
    }
}
