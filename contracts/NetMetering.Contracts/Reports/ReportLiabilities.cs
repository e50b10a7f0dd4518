namespace NetMetering.Contracts;

/// <summary>The balances after the last bill that ends in the year. The two deferred amounts are owed to the utility.</summary>
public sealed record ReportLiabilities
{
    /// <summary>kWh in members' banks.</summary>
    public required decimal BankedKwh { get; init; }

    /// <summary>
    /// Their value in dollars: at the price that the program pays for a bank, or where it pays none, at the first retail tier.
    /// </summary>
    public required decimal BankedKwhValue { get; init; }

    /// <summary>Dollars of credit in energy balances.</summary>
    public required decimal EnergyCredit { get; init; }

    /// <summary>Dollars of account credit.</summary>
    public required decimal AccountCredit { get; init; }

    /// <summary>Dollars in each of the program's own credits.</summary>
    public required IReadOnlyList<CreditBalance> Credits { get; init; }

    /// <summary>Dollars of top-ups that the next true-up counts as paid.</summary>
    public required decimal HeldTopUps { get; init; }

    /// <summary>Dollars of payouts whose <c>payBy</c> is after the last day.</summary>
    public required decimal PayoutsDue { get; init; }

    /// <summary>kWh that a true-up bought at a rate that is not known yet.</summary>
    public required decimal PendingPayoutKwh { get; init; }

    /// <summary>Their value in dollars at the latest avoided cost that is known.</summary>
    public required decimal PendingPayoutValue { get; init; }

    /// <summary>Banked and pending kWh for which no price is known, and which are missing from the two values.</summary>
    public required decimal UnvaluedKwh { get; init; }

    /// <summary>Dollars that members owe for energy that waits for a true-up.</summary>
    public required decimal DeferredEnergy { get; init; }

    /// <summary>Dollars that members owe for surcharges that wait for a true-up.</summary>
    public required decimal DeferredSurcharges { get; init; }
}
