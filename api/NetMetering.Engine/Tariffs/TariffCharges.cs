using NetMetering.Engine.Arithmetic;
using NetMetering.Engine.Charges;

namespace NetMetering.Engine.Tariffs;

/// <summary>Compiles a tariff's entries into charges. The tariff must have passed its checks.</summary>
internal static class TariffCharges
{
    /// <summary>In the order in which each first appears.</summary>
    public static EnergyComponent[] Energy(Tariff tariff, string[] timeOfUseNames)
    {
        EnergyCharge[] all = [.. tariff.EnergyCharges];
        return all.ConvertAll(entry => entry.Component).WithoutRepeats().ConvertAll(name =>
        {
            EnergyCharge[] entries = Array.FindAll(all, entry => entry.Component == name);
            bool ignoresTimeOfUse = name is not null && !entries.Exists(entry => entry.TimeOfUse is not null);
            return new EnergyComponent(name, entries, ignoresTimeOfUse ? [] : timeOfUseNames);
        });
    }

    public static Charge Fixed(FixedCharge entry, Tariff tariff)
    {
        (decimal? rate, ChargeBasis basis, Recurrence recurs, Unit unit) = entry switch
        {
            { PerMonth: not null } => (entry.PerMonth, ChargeBasis.Bill, Recurrence.Monthly, Unit.Month),
            { PerDay: not null } => (entry.PerDay, ChargeBasis.Bill, Recurrence.Daily, Unit.Day),
            { PerHorsepower: not null } => (entry.PerHorsepower, ChargeBasis.Horsepower, Recurrence.Monthly, Unit.Horsepower),
            { PerSystemKw: not null } => (entry.PerSystemKw, ChargeBasis.SystemKw, Recurrence.Monthly, Unit.Kw),
            _ => (entry.PerSystemKwPerDay, ChargeBasis.SystemKw, Recurrence.Daily, Unit.KwDay),
        };
        var label = new LineLabel(LineKind.Fixed, entry.Component, BillSection.Charges, unit) { Name = entry.Name };
        return Of(tariff, entry, basis, new ChargeTier(null, rate!.Value, label)) with
        {
            Recurs = recurs,
            Allowance = entry.OverKw ?? 0,
            MaxPerMonth = entry.MaxPerMonth,
        };
    }

    /// <summary><paramref name="months"/> are those in which its window can occur.</summary>
    public static Charge Demand(DemandCharge entry, Tariff tariff, int measure, MonthSet months)
    {
        ChargeTier Compile(DemandTier tier, int index) => new(tier.UpToKw, tier.Rate,
            new LineLabel(LineKind.Demand, entry.Component, BillSection.Charges, Unit.Kw)
            {
                Name = entry.Name,
                Tier = entry.Tiers.Count == 1 ? null : new TierPlace(index, index == entry.Tiers.Count - 1),
            });
        return Of(tariff, entry, ChargeBasis.Demand, [.. entry.Tiers.Select(Compile)]) with
        {
            Recurs = Recurrence.Monthly,
            Demand = new DemandRule(measure, months, entry.Ratchet),
        };
    }

    public static Charge Surcharge(Surcharge entry, Tariff tariff)
    {
        ChargeBasis basis = entry.Basis switch
        {
            SurchargeBasis.Imported => ChargeBasis.ImportedKwh,
            SurchargeBasis.Exported => ChargeBasis.ExportedKwh,
            SurchargeBasis.Generated => ChargeBasis.GeneratedKwh,
            SurchargeBasis.Consumed => ChargeBasis.ConsumedKwh,
            _ => entry.Percent is null ? ChargeBasis.BilledKwh : ChargeBasis.SelectedLines,
        };
        (decimal rate, Unit unit) = entry.Percent is { } percent
            ? (Charge.RateOf(percent), Unit.Dollar)
            : (entry.PerKwh, Unit.Kwh);
        var label = new LineLabel(LineKind.Surcharges, entry.Component, BillSection.Charges, unit) { Name = entry.Name };
        return Of(tariff, entry, basis, new ChargeTier(null, rate, label)) with
        {
            Table = TableReference.Of(entry.RateTable, entry.Split),
            AppliesTo = entry.AppliesTo is { } names ? Selector.Of(names) : null,
        };
    }

    public static Charge Tax(Tax entry, Tariff tariff)
    {
        var label = new LineLabel(LineKind.Taxes, entry.Component, BillSection.FeesAndTaxes, Unit.Dollar) { Name = entry.Name };
        ChargeBasis basis = entry.AppliesTo is null ? ChargeBasis.AmountDue : ChargeBasis.SelectedLines;
        return Of(tariff, entry, basis, new ChargeTier(null, Charge.RateOf(entry.Percent), label)) with
        {
            AppliesTo = entry.AppliesTo is { } names ? Selector.Of(names) : null,
        };
    }

    private static Charge Of(Tariff tariff, DatedEntry entry, ChargeBasis basis, params ChargeTier[] tiers) =>
        new(entry, basis, tiers, tariff.Name) { ByLastDay = tariff.Split == DateSplit.LastDay };
}
