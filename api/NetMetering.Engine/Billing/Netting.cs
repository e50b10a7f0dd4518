using NetMetering.Engine.Metering;
using NetMetering.Engine.Programs;

namespace NetMetering.Engine.Billing;

/// <summary>kWh to price together, shared among the time-of-use periods in proportion to their weights.</summary>
internal readonly record struct SharedKwh(decimal Kwh, decimal[] Weights, decimal TotalWeight);

/// <summary>What is left to charge and to credit after netting and the bank.</summary>
internal readonly record struct NetEnergy(SharedKwh Charged, SharedKwh Surplus, decimal BilledKwh);

/// <summary>Sets a period's exports, and the bank, against its imports.</summary>
internal static class Netting
{
    private const string Drawn = "Banked energy used";
    private const string Deposited = "Surplus energy banked for later bills";

    public static NetEnergy Apply(BillSheet sheet)
    {
        PeriodUsage usage = sheet.Usage;
        NettingMethod method = MethodOf(sheet);
        bool nets = method is NettingMethod.Pooled or NettingMethod.ByTimeOfUse;
        decimal[] consumed = new decimal[usage.ByPeriod.Length], produced = new decimal[usage.ByPeriod.Length];
        decimal allConsumed = 0, allProduced = 0;
        for (int period = 0; period < consumed.Length; period++)
        {
            (decimal import, decimal export, _) = usage.ByPeriod[period];
            (consumed[period], produced[period]) = nets ? Sides(import - export) : (import, export);
            if (sheet.RuleSet.BanksByTimeOfUse)
            {
                string? name = sheet.Tariff.TimeOfUse.Names.ElementAtOrDefault(period);
                (consumed[period], produced[period]) = (Bank(sheet, consumed[period], produced[period], name), 0);
            }

            allConsumed += consumed[period];
            allProduced += produced[period];
        }

        (decimal charged, decimal surplus) = method == NettingMethod.Pooled ? Sides(usage.NetKwh) : (allConsumed, allProduced);
        if (method == NettingMethod.Pooled && sheet.RuleSet.BanksKwh)
        {
            (charged, surplus) = (Bank(sheet, charged, surplus, null), 0);
        }

        return new NetEnergy(
            new SharedKwh(charged, consumed, allConsumed),
            new SharedKwh(surplus, produced, allProduced),
            nets ? Sides(charged - surplus).Consumed : charged);
    }

    /// <summary>Windows that only measure demand must not split the energy, or one net would fill the tiers twice.</summary>
    private static NettingMethod MethodOf(BillSheet sheet) =>
        sheet.Rules.Netting.Method == NettingMethod.ByTimeOfUse && !sheet.Tariff.PricesByTimeOfUse && !sheet.RuleSet.BanksKwh
            ? NettingMethod.Pooled
            : sheet.Rules.Netting.Method;

    private static (decimal Consumed, decimal Produced) Sides(decimal net) => decimal.Sign(net) < 0 ? (0, -net) : (net, 0);

    /// <summary>Banks what was produced, and returns what is left of the consumption after drawing on the bank.</summary>
    private static decimal Bank(BillSheet sheet, decimal consumed, decimal produced, string? timeOfUse)
    {
        decimal drawn = sheet.Bank.Draw(consumed, timeOfUse, sheet.Days.First);
        sheet.Bank.Deposit(produced, timeOfUse, sheet.Days.Last);
        sheet.AddBankMove(timeOfUse is null ? Drawn : $"{Drawn}, {timeOfUse}", drawn);
        sheet.AddBankMove(timeOfUse is null ? Deposited : $"{Deposited}, {timeOfUse}", produced);
        return consumed - drawn;
    }
}
