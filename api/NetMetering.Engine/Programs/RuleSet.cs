namespace NetMetering.Engine.Programs;

/// <summary>The billing rules in force from one date for one kind of account, with what follows from them.</summary>
internal sealed class RuleSet(DateOnly from, BillingRules billing)
{
    public DateOnly From { get; } = from;

    public BillingRules Billing { get; } = billing;

    public ExportPriceTable? ExportPrices { get; } = billing.Exports.Prices is { } prices ? new ExportPriceTable(prices) : null;

    public bool BanksKwh => Billing.Exports.Value == ExportValue.Bank;

    public bool BanksByTimeOfUse => BanksKwh && Billing.Netting.Method == NettingMethod.ByTimeOfUse;

    /// <summary>Whether the state must list the bank's parts, and not only its total.</summary>
    public bool KeepsBankLots => BanksByTimeOfUse || Billing.Exports.ExpiresAfterMonths is not null;

    public bool CarriesEnergyBalance => Billing.CreditAtClose is not null;

    public bool BuysAllGeneration => Billing.Netting.Method == NettingMethod.BuyAllSellAll;

    /// <summary>Whether a bank kept by earlier rules says all that these need to know of it.</summary>
    public bool TakesBankOf(RuleSet earlier) => BanksKwh
        && (!BanksByTimeOfUse || earlier.BanksByTimeOfUse)
        && (Billing.Exports.ExpiresAfterMonths is null || earlier.Billing.Exports.ExpiresAfterMonths is not null);
}
