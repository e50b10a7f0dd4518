namespace NetMetering.Engine.Charges;

/// <summary>The parts of a bill, in the order in which they are priced and printed.</summary>
internal enum BillSection
{
    /// <summary>Energy and export credits.</summary>
    Energy,

    /// <summary>Fixed and demand charges, surcharges and the monthly minimum.</summary>
    Charges,

    /// <summary>The yearly minimum, program fees, adjustments and taxes.</summary>
    FeesAndTaxes,
}

/// <summary>What a line's quantity counts.</summary>
internal enum Unit
{
    Kwh,
    Kw,
    Kva,
    Horsepower,
    Month,
    Day,
    KwDay,
    Inspection,
    Each,
    Dollar,
}

/// <summary>
/// A price's place among its tiers, from 0. Energy tiers give the bound that it ends at, or for the last, starts at.
/// </summary>
internal sealed record TierPlace(int Index, bool IsLast, EnergyTier? Bound = null);

/// <summary>What a line is for. It is compiled with its price, and every bill that has the line shares it.</summary>
internal sealed class LineLabel(LineKind kind, string? component, BillSection section, Unit unit)
{
    // The last credit priced with this label. A tariff is nearly always billed under one credit, so one is enough.
    private LineLabel? _asCredit;

    public LineKind Kind { get; } = kind;

    public string Component { get; } = component ?? Components.NameOf(kind);

    public string? NamedComponent { get; } = component;

    public BillSection Section { get; } = section;

    public Unit Unit { get; } = unit;

    /// <summary>The name that the tariff, program or account gave it.</summary>
    public string? Name { get; init; }

    public string? TimeOfUse { get; init; }

    /// <summary>Null where the price has one tier.</summary>
    public TierPlace? Tier { get; init; }

    public bool IsTaxable { get; init; } = true;

    /// <summary>The credit that the line earns, for a line of the kind <c>exportCredit</c>.</summary>
    public CreditLabel? Credit { get; private init; }

    /// <summary>The statement keeps the label's wording here, so that it is worked out once.</summary>
    public string? Wording { get; set; }

    /// <summary>The same charge, counted in another unit.</summary>
    public LineLabel In(Unit other) => new(Kind, NamedComponent, Section, other) { Name = Name, IsTaxable = IsTaxable };

    /// <summary>The label of this price when it earns a credit.</summary>
    public LineLabel For(CreditLabel credit) => _asCredit is { } known && ReferenceEquals(known.Credit, credit)
        ? known
        : _asCredit = new LineLabel(LineKind.ExportCredit, NamedComponent ?? credit.Component, Section, Unit)
        {
            Name = Name,
            TimeOfUse = TimeOfUse,
            Tier = Tier,
            Credit = credit,
        };
}

/// <summary>What the lines of one credit at one price have in common.</summary>
/// <param name="AccountId">The ledger account that they go to.</param>
/// <param name="Name">The program's name for the credit, if it gives one.</param>
/// <param name="Component">The component of lines that have none from the tariff.</param>
/// <param name="Kwh">What its kWh are to the member: without netting, a surplus is simply the exports.</param>
internal sealed record CreditLabel(string AccountId, string? Name, string? Component, CreditedKwh Kwh)
{
    public bool IsAvoidedCost { get; init; }

    public bool IsRetail { get; init; }

    public bool IsLocked { get; init; }

    /// <summary>The share of the price that is paid, where it is not all.</summary>
    public decimal? Percent { get; init; }
}
