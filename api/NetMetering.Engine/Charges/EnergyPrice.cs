using NetMetering.Engine.Arithmetic;

namespace NetMetering.Engine.Charges;

/// <summary>One energy entry as it applies to one time-of-use period.</summary>
internal sealed class EnergyPrice(EnergyCharge entry, string? timeOfUse)
{
    // Filled on first use: a large tariff has far more lines than any bill shows.
    private LineLabel?[]? _labels;

    public EnergyCharge Entry { get; } = entry;

    public EnergyTier[] Tiers { get; } = entry.Tiers as EnergyTier[] ?? [.. entry.Tiers];

    public DaySpan Days { get; } = new(entry.FirstDay ?? DateOnly.MinValue, entry.LastDay ?? DateOnly.MaxValue);

    public MonthSet Months { get; } = MonthSet.Of(entry.Months);

    /// <summary>Where this gives the rate, the entry has no tiers.</summary>
    public TableReference? Table { get; init; } = TableReference.Of(entry.RateTable, entry.Split);

    public LineLabel LabelOf(int tier) => (_labels ??= new LineLabel?[Math.Max(1, Entry.Tiers.Count)])[tier] ??=
        new LineLabel(LineKind.Energy, Entry.Component, BillSection.Energy, Unit.Kwh)
        {
            Name = Entry.Name,
            TimeOfUse = timeOfUse,
            Tier = PlaceOf(tier),
        };

    private TierPlace? PlaceOf(int tier)
    {
        IReadOnlyList<EnergyTier> tiers = Entry.Tiers;
        bool isLast = tier == tiers.Count - 1;
        return tiers.Count <= 1 ? null : new TierPlace(tier, isLast, tiers[isLast ? tier - 1 : tier]);
    }
}
