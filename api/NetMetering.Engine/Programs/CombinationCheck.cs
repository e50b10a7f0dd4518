using NetMetering.Engine.Validation;

namespace NetMetering.Engine.Programs;

/// <summary>Refuses mechanisms that do not fit together, and settings that would have no effect.</summary>
internal static class CombinationCheck
{
    public static void Check(Faults faults, ProgramFile file)
    {
        int change = -1;
        foreach ((_, BillingRules rules) in UtilityProgram.Versions(file))
        {
            using (change < 0 ? faults.At("billing") : faults.At("changes", change))
            {
                Report(faults, rules);
            }

            if (!faults.Any && file.Aggregation is { } aggregation)
            {
                using Faults.Scope place = faults.At("aggregation");
                Report(faults, aggregation.ApplyTo(rules));
            }

            change++;
        }
    }

    private static void Report(Faults faults, BillingRules rules)
    {
        foreach ((_, string field, string detail) in Exports(rules).Concat(Close(rules)).Where(rule => rule.Broken))
        {
            faults.Add(field, FaultCodes.Conflict, detail);
        }
    }

    private static (bool Broken, string Field, string Detail)[] Exports(BillingRules rules)
    {
        ExportRule exports = rules.Exports;
        bool banks = exports.Value == ExportValue.Bank, priced = exports.Value == ExportValue.Prices;
        bool nets = rules.Netting.Method is NettingMethod.Pooled or NettingMethod.ByTimeOfUse;
        return
        [
            (banks && !nets, "exports", "A kWh bank needs the netting method 'pooled' or 'byTimeOfUse'."),
            (priced && nets, "exports", "Hourly prices need the netting method 'none' or 'buyAllSellAll'."),
            (priced != exports.Prices is not null, "exports", "Give 'prices' when, and only when, 'value' is 'prices'."),
            (banks == exports.Offsets is not null, "exports", "Give 'offsets' when, and only when, exports earn money."),
            (!banks && exports.ExpiresAfterMonths is not null, "exports", "Only banked kWh expire. Remove 'expiresAfterMonths'."),
            (banks && rules.SurplusAtClose is null, "exports", "Add 'surplusAtClose' to say what becomes of the bank."),
            (rules.CreditAtClose is null && (exports.Offsets == CreditUse.Energy || rules.AnnualPlan is not null),
                "exports", "Add 'creditAtClose' to say what becomes of energy credit."),
            (rules.AnnualPlan is not null && exports.Offsets == CreditUse.Everything,
                "exports", "Under 'annualPlan' the credit waits with the energy charges. Set 'offsets' to 'energy'."),
            (exports.Prices is { } prices && new ExportPriceTable(prices).Schedule.HasUnnamedHours,
                "exports/prices", "Some hours or holidays have no price. End the list with one that has only 'name' and 'rate'."),
        ];
    }

    private static (bool Broken, string Field, string Detail)[] Close(BillingRules rules)
    {
        (CycleRule cycle, SurplusCloseRule? surplus, AccountCreditCloseRule account) =
            (rules.Cycle, rules.SurplusAtClose, rules.AccountCreditAtClose);
        bool banks = rules.Exports.Value == ExportValue.Bank, byMonth = cycle.Closes == CycleEnd.Month;
        bool byPeriod = banks && rules.Netting.Method == NettingMethod.ByTimeOfUse;
        bool pays = surplus is { Action: Disposal.Pay } or { OnLeaving: Disposal.Pay };
        bool creditLapses = rules.Exports.Offsets == CreditUse.Energy && rules.CreditAtClose?.Action == Disposal.Forfeit;
        const string Leaving = "Nothing can be carried after termination. Set 'onLeaving' to 'pay' or 'forfeit'.";
        return
        [
            (byMonth ? cycle.Month is null : cycle.Month is not null || cycle.MonthByClass is not null,
                "cycle", "Give closing months when, and only when, 'closes' is 'month'."),
            ((rules.CreditAtClose?.OnLeaving ?? rules.CreditAtClose?.Action) == Disposal.Carry, "creditAtClose", Leaving),
            ((surplus?.OnLeaving ?? surplus?.Action) == Disposal.Carry, "surplusAtClose", Leaving),
            (account.OnLeaving == Disposal.Carry, "accountCreditAtClose", Leaving),
            (!banks && surplus?.Action == Disposal.Carry, "surplusAtClose", "Only a kWh bank can be carried."),
            (!banks && surplus is not null && !creditLapses, "surplusAtClose",
                "The member keeps the money that these kWh earned, so they would count twice. Remove this section, "
                + "or in a change add 'drops: [surplusAtClose]'."),
            (!pays && (surplus?.WithoutElection is not null || surplus?.TakesRecs is not null),
                "surplusAtClose", "'withoutElection' and 'takesRecs' go with kWh that are paid for."),
            (cycle.MonthByClass?.CountBy(row => row.Class).Any(rows => rows.Value > 1) == true,
                "cycle/monthByClass", "A class is listed twice. Keep one month for it."),
            (surplus?.RatesByTimeOfUse?.CountBy(row => row.TimeOfUse).Any(rows => rows.Value > 1) == true,
                "surplusAtClose/ratesByTimeOfUse", "A period is listed twice. Keep one rate for it."),
            (pays != surplus?.Price is not null, "surplusAtClose", "Give 'price' when, and only when, surplus kWh are paid for."),
            (surplus?.Price == SurplusPrice.Fixed != (surplus?.Rate is not null || surplus?.RatesByTimeOfUse is not null),
                "surplusAtClose", "Give 'rate' or 'ratesByTimeOfUse' when, and only when, 'price' is 'fixed'."),
            (!byPeriod && (surplus?.RatesByTimeOfUse is not null || surplus?.Price == SurplusPrice.Retail),
                "surplusAtClose", "A price by time of use needs a kWh bank with the netting method 'byTimeOfUse'."),
            (account.PayOutOver is null && (account.ExcessOnly is not null || account.WithoutElection is not null),
                "accountCreditAtClose", "'excessOnly' and 'withoutElection' go with 'payOutOver'."),
        ];
    }
}
