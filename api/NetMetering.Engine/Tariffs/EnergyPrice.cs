namespace NetMetering.Engine.Tariffs;

/// <summary>One energy entry as it applies to one time-of-use period, with the words for its lines.</summary>
internal sealed class EnergyPrice(EnergyCharge charge, string? period)
{
    // Filled on first use: a large tariff has far more lines than any bill shows.
    private string?[]? _descriptions;

    public EnergyCharge Charge { get; } = charge;

    public string Describe(int tier, bool isCredit)
    {
        string?[] descriptions = _descriptions ??= new string?[2 * Charge.Tiers.Count];
        return descriptions[(2 * tier) + (isCredit ? 1 : 0)] ??=
            (isCredit ? "Credit for surplus energy" : "Energy") + (period is null ? "" : $", {period}") + DescribeTier(tier);
    }

    private string DescribeTier(int tier) =>
        Charge.Tiers.Count == 1 ? ""
        : tier < Charge.Tiers.Count - 1 ? $", tier {tier + 1} (up to {DescribeBound(Charge.Tiers[tier])})"
        : $", tier {tier + 1} (over {DescribeBound(Charge.Tiers[tier - 1])})";

    private static string DescribeBound(EnergyTier tier) => tier switch
    {
        { UpToKwh: { } kwh } => $"{kwh:#,0.######} kWh",
        { UpToKwhPerDay: { } kwh } => $"{kwh:#,0.######} kWh a day",
        _ => $"{tier.UpToKwhPerKw:#,0.######} kWh per kW",
    };
}
