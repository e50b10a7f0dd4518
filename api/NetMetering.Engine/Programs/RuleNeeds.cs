using NetMetering.Engine.Charges;

namespace NetMetering.Engine.Programs;

/// <summary>What a set of rules asks of a request and its tariff, and what it has no use for.</summary>
internal sealed class RuleNeeds
{
    public RuleNeeds(BillingRules billing, Credit[] credits, Charge[] fees)
    {
        (Earning Earning, CreditPrice Price)[] prices =
            [.. from credit in credits from price in credit.Earning?.AllPrices ?? [] select (credit.Earning!, price)];
        bool buysAll = billing.Netting.Method == NettingMethod.BuyAllSellAll;
        CreditPrice[] ofGeneration = [.. prices.Where(one => one.Earning.Kwh == CreditedKwh.Generation).Select(one => one.Price)];

        Generation = buysAll || ofGeneration.Length > 0;
        GenerationByTimeOfUse = buysAll
            || ofGeneration.Any(price => price.Label.IsRetail || price.Rates?.IgnoresTimeOfUse == false);
        HourlyReadings = prices.Any(one => one.Price.Hourly is not null);
        DatedReads = prices.Any(one => one.Earning.IsWeightedByKwh);
        TransformerKva = fees.Any(fee => fee.Basis == ChargeBasis.TransformerKva);
        SystemKw = fees.Any(fee => fee.Basis == ChargeBasis.SystemKw);
        Inspections = fees.Any(fee => fee.Basis == ChargeBasis.Inspections);
        AvoidedCosts = prices.Any(one => one.Price.Label.IsAvoidedCost)
            || billing.SurplusAtClose?.Price is SurplusPrice.LatestYearAvoidedCost or SurplusPrice.PriorYearAvoidedCost;
        TableNames = [.. prices.Select(one => one.Price.Table?.Name).OfType<string>().Distinct()];
        TimeOfUseNames = [.. prices.SelectMany(one => one.Price.Rates?.TimeOfUseNames ?? []).Distinct()];
        EnergyComponents = [.. prices.SelectMany(one => one.Price.RetailComponents ?? []).Distinct()];
        OwnComponents =
        [
            .. fees.Select(fee => fee.Label.NamedComponent).Union(prices.Select(one => one.Price.Label.Component))
                .OfType<string>(),
        ];
        OffsetComponents =
        [
            .. credits.Where(credit => credit.Earning is not null).SelectMany(credit => credit.Offsets.NamedComponents)
                .Except(OwnComponents),
        ];
    }

    /// <summary>Whether it needs the generation meter's reads.</summary>
    public bool Generation { get; }

    /// <summary>Whether it matters in which period and on which days those kWh were generated.</summary>
    public bool GenerationByTimeOfUse { get; }

    public bool HourlyReadings { get; }

    /// <summary>Whether the dates of usage rows can change a credit.</summary>
    public bool DatedReads { get; }

    public bool TransformerKva { get; }

    public bool SystemKw { get; }

    public bool Inspections { get; }

    public bool AvoidedCosts { get; }

    public string[] TableNames { get; }

    /// <summary>The tariff's periods that its credits are priced by.</summary>
    public string[] TimeOfUseNames { get; }

    /// <summary>The tariff's energy components whose prices its credits earn.</summary>
    public string[] EnergyComponents { get; }

    /// <summary>The components of its own fees and credits.</summary>
    public string[] OwnComponents { get; }

    /// <summary>The other components that its credits name in what they may pay.</summary>
    public string[] OffsetComponents { get; }

    public bool NamesNothingInTheTariff => TimeOfUseNames.Length + EnergyComponents.Length + OffsetComponents.Length == 0;
}
