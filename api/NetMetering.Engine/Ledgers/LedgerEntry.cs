using NetMetering.Engine.Arithmetic;
using NetMetering.Engine.Charges;

namespace NetMetering.Engine.Ledgers;

/// <summary>Why a balance changed.</summary>
internal enum Movement
{
    /// <summary>Exports earned money or kWh.</summary>
    Earned,

    /// <summary>It paid some of this bill's charges, or offset some of its kWh.</summary>
    Used,

    /// <summary>Charges left this bill, to wait for the true-up.</summary>
    Deferred,

    /// <summary>Charges that had waited came onto this bill.</summary>
    Billed,

    /// <summary>A top-up to the minimum counts as paid in advance.</summary>
    Prepaid,

    /// <summary>The member does not have to pay, or gets back, energy charges that no credit covered.</summary>
    Waived,

    /// <summary>Credit or kWh cancelled energy that had been paid for. Money moves from one account to another.</summary>
    Refunded,

    /// <summary>Its time ran out between true-ups.</summary>
    Expired,

    /// <summary>It lapsed at a true-up.</summary>
    Forfeited,

    /// <summary>The utility bought kWh. Their price is in the account until it is paid out or credited.</summary>
    Bought,

    /// <summary>The price of kWh that were bought became account credit. Money moves from one account to another.</summary>
    Credited,

    PaidOut,

    /// <summary>A true-up left it as it was.</summary>
    Carried,
}

/// <summary>One change in a balance, with the clause that made it. Changes in the member's favour are positive.</summary>
internal sealed record LedgerEntry(LedgerAccount Account, Movement Movement, Money Amount, string Clause)
{
    public decimal Kwh { get; init; }

    /// <summary>The period of the kWh, where the bank is kept by time of use.</summary>
    public string? TimeOfUse { get; init; }

    /// <summary>The lines that it paid or deferred.</summary>
    public Selector? Covers { get; init; }

    /// <summary>The part of the bill that it belongs with.</summary>
    public BillSection Section { get; init; }

    /// <summary>For kWh that were bought.</summary>
    public SurplusRate? Price { get; init; }

    /// <summary>Whether the money came from the bill or went onto it, so that the amount due changes by as much.</summary>
    public bool IsOnBill => Movement is Movement.Earned or Movement.Used or Movement.Deferred or Movement.Billed;

    /// <summary>Whether it took energy charges off the bill, or put them on, before the taxes.</summary>
    public bool ChangesEnergyDue => Movement switch
    {
        Movement.Billed => Account == LedgerAccount.Energy,
        Movement.Used or Movement.Deferred => Section == BillSection.Energy || Covers == Selector.Energy,
        _ => false,
    };

    public static LedgerEntry OfKwh(Movement movement, decimal kwh, string clause, string? timeOfUse = null) =>
        new(LedgerAccount.SurplusKwh, movement, Money.Zero, clause) { Kwh = kwh, TimeOfUse = timeOfUse };
}

/// <summary>What surplus kWh earn at a true-up.</summary>
/// <param name="Rate">Null while it is not known.</param>
/// <param name="AvoidedCostYear">The calendar year whose avoided cost it is, if it is one.</param>
/// <param name="Doubts">What is doubtful about the rate.</param>
internal sealed record SurplusRate(decimal? Rate, int? AvoidedCostYear = null, RateDoubts Doubts = RateDoubts.None);
