using NetMetering.Engine.Charges;
using NetMetering.Engine.Validation;

namespace NetMetering.Engine.Programs;

/// <summary>Refuses mechanisms that do not fit together, and settings that would have no effect.</summary>
internal static class CombinationCheck
{
    public const string NothingIsCarriedOnLeaving =
        "Nothing can be carried after termination. Set 'onLeaving' to 'pay' or 'forfeit'.";

    public static void Check(Faults faults, ProgramFile file)
    {
        int change = -1;
        List<CreditRule> earlierCredits = [];
        foreach ((_, BillingRules rules) in UtilityProgram.Versions(file))
        {
            using (change < 0 ? faults.At("billing") : faults.At("changes", change))
            {
                Report(faults, rules, earlierCredits);
            }

            if (!faults.Any && file.Aggregation is { } aggregation)
            {
                using Faults.Scope place = faults.At("aggregation");
                Report(faults, aggregation.ApplyTo(rules), []);
            }

            earlierCredits.AddRange(rules.Credits ?? []);
            change++;
        }
    }

    private static void Report(Faults faults, BillingRules rules, List<CreditRule> earlierCredits)
    {
        IEnumerable<Conflict> credits = (rules.Credits ?? [])
            .SelectMany((credit, index) => OwnCredit(rules, credit, $"credits/{index}", earlierCredits));
        Conflict[] all = [.. Exports(rules), .. credits, .. AnnualPlan(rules), .. Close(rules), .. Surplus(rules)];
        foreach (Conflict conflict in all.Where(conflict => conflict.IsFound))
        {
            faults.Add(conflict.Field, FaultCodes.Conflict, conflict.Detail);
        }
    }

    private static bool Nets(BillingRules rules) => rules.Netting.Method is NettingMethod.Pooled or NettingMethod.ByTimeOfUse;

    private static bool Banks(BillingRules rules) => rules.Exports?.Value == ExportValue.Bank;

    private static Conflict[] Exports(BillingRules rules)
    {
        if (rules.Exports is not { } exports)
        {
            return [new(rules.Credits is null, "exports", "Say what exports are worth, in 'exports' or in 'credits'.")];
        }

        bool banks = Banks(rules), saysWhatItOffsets = exports.Offsets is not null;
        return
        [
            new(banks && !Nets(rules), "exports", "A kWh bank needs the netting method 'pooled' or 'byTimeOfUse'."),
            .. Earning(rules, exports, "exports"),
            new(banks == saysWhatItOffsets, "exports", "Give 'offsets' when, and only when, exports earn money."),
            new(!banks && exports.ExpiresAfterMonths is not null, "exports",
                "Only banked kWh expire here. Remove 'expiresAfterMonths', or write this under 'credits'."),
            new(banks && rules.SurplusAtClose is null, "exports", "Add 'surplusAtClose' to say what becomes of the bank."),
            new(rules.CreditAtClose is null && (exports.Offsets == CreditUse.Energy || rules.AnnualPlan is not null),
                "exports", "Add 'creditAtClose' to say what becomes of energy credit."),
            new(rules.AnnualPlan is not null && exports.Offsets == CreditUse.Everything,
                "exports", "Under 'annualPlan' the credit waits with the energy charges. Set 'offsets' to 'energy'."),
        ];
    }

    private static Conflict[] Earning(BillingRules rules, EarningRule rule, string field)
    {
        PriceRule[] prices = [rule, .. rule.Locks ?? []];
        CreditedKwh kwh = rule.EarnedBy ?? CreditedKwh.Surplus;
        bool isHourly = prices.Any(price => price.Value == ExportValue.Prices || price.HourlyTable is not null);
        bool isRetail = prices.Any(price => price.Value == ExportValue.Retail);
        return
        [
            new(isHourly && Nets(rules) && kwh == CreditedKwh.Surplus, field,
                "Hourly prices need the netting method 'none' or 'buyAllSellAll', as a netted surplus has no hours."),
            new(isRetail && Nets(rules) && kwh != CreditedKwh.Surplus, field,
                "Netting already gives these kWh the retail price, so they would earn it twice. "
                + "Set 'earnedBy' to 'surplus', or the netting method to 'none'."),
        ];
    }

    private static Conflict[] OwnCredit(BillingRules rules, CreditRule credit, string field, List<CreditRule> earlierCredits) =>
    [
        .. Earning(rules, credit, field),
        new(Banks(rules) && (credit.EarnedBy ?? CreditedKwh.Surplus) == CreditedKwh.Surplus, field,
            "The bank takes the whole surplus, so this credit would never earn anything. Set its 'earnedBy'."),
        new(rules.AnnualPlan is not null && credit.Offsets is not [CreditRule.Everything], field,
            "Under 'annualPlan' energy waits in one balance, where this credit cannot reach it. "
            + "Write it as 'exports' with 'offsets: energy', or let it pay everything."),
        new(rules.Credits!.TakeWhile(other => !ReferenceEquals(other, credit)).Append<EarningRule?>(rules.Exports)
                .Any(other => other is not null && BothEarnFullRetail(other, credit)), field,
            "Another credit already gives these kWh the same retail price, so they would earn it twice. "
            + "Give each credit its own 'components', or a 'percent'."),
        new(credit.Except?.Contains(CreditRule.Everything) == true, $"{field}/except",
            "The credit could pay nothing. List the components and kinds that it may not pay."),
        new(earlierCredits.Any(earlier => earlier.Id == credit.Id && IsKeptAnotherWay(earlier, credit)), field,
            "Accounts hold this credit under other terms of expiry. Give the new terms a new 'id'."),
    ];

    private static bool BothEarnFullRetail(EarningRule one, EarningRule other) =>
        one is { Value: ExportValue.Retail, Percent: null or >= 100, Locks: null }
        && other is { Value: ExportValue.Retail, Percent: null or >= 100, Locks: null }
        && (one.Components is null || other.Components is null || one.Components.Intersect(other.Components).Any());

    private static bool IsKeptAnotherWay(CreditRule earlier, CreditRule later) =>
        (earlier.ExpiresAfterMonths is null && later.ExpiresAfterMonths is not null)
        || (earlier.LapsesWithBill != true && later.LapsesWithBill == true);

    private static Conflict[] AnnualPlan(BillingRules rules) => rules.AnnualPlan is not { } plan ? [] :
    [
        new(rules is { Exports: null, CreditAtClose: null }, "annualPlan",
            "Add 'creditAtClose' to say what becomes of the energy balance."),
        new(plan is { HoldsTopUps: true, MinimumPrepaysEnergy: true }, "annualPlan",
            "A top-up would count twice. Set only one of 'holdsTopUps' and 'minimumPrepaysEnergy'."),
        new(plan.DefersSurcharges?.Distinct().Count() < plan.DefersSurcharges?.Count, "annualPlan/defersSurcharges",
            "A component is listed twice. Keep one."),
        new(plan.DefersSurcharges?.Any(Components.Kinds.ContainsKey) == true, "annualPlan/defersSurcharges",
            "List components, not kinds. Give each surcharge that waits a 'component' in the tariff."),
    ];

    private static Conflict[] Close(BillingRules rules)
    {
        (CycleRule cycle, AccountCreditCloseRule account) = (rules.Cycle, rules.AccountCreditAtClose);
        bool namesMonths = cycle.Month is not null || cycle.MonthByClass is not null;
        return
        [
            new(cycle.Closes == CycleEnd.Month ? cycle.Month is null : namesMonths,
                "cycle", "Give closing months when, and only when, 'closes' is 'month'."),
            new(cycle.MonthByClass?.CountBy(row => row.Class).Any(rows => rows.Value > 1) == true,
                "cycle/monthByClass", "A class is listed twice. Keep one month for it."),
            new((rules.CreditAtClose?.OnLeaving ?? rules.CreditAtClose?.Action) == Disposal.Carry,
                "creditAtClose", NothingIsCarriedOnLeaving),
            new(account.OnLeaving == Disposal.Carry, "accountCreditAtClose", NothingIsCarriedOnLeaving),
            new(account.PayOutOver is null && (account.ExcessOnly is not null || account.WithoutElection is not null),
                "accountCreditAtClose", "'excessOnly' and 'withoutElection' go with 'payOutOver'."),
        ];
    }

    private static Conflict[] Surplus(BillingRules rules)
    {
        if (rules.SurplusAtClose is not { } surplus)
        {
            return [];
        }

        const string Field = "surplusAtClose";
        bool banks = Banks(rules), banksByTimeOfUse = banks && rules.Netting.Method == NettingMethod.ByTimeOfUse;
        bool pays = surplus is { Action: Disposal.Pay } or { OnLeaving: Disposal.Pay };
        bool hasPrice = surplus.Price is not null, isFixed = surplus.Price == SurplusPrice.Fixed;
        bool hasRates = surplus.Rate is not null || surplus.RatesByTimeOfUse is not null;
        bool bankHoldsOneCycle = banks && rules.Exports!.ExpiresAfterMonths is null && surplus.Action != Disposal.Carry;
        return
        [
            new((surplus.OnLeaving ?? surplus.Action) == Disposal.Carry, Field, NothingIsCarriedOnLeaving),
            new(!banks && surplus.Action == Disposal.Carry, Field, "Only a kWh bank can be carried."),
            new(!banks && !ExportCreditLapsesAtClose(rules), Field,
                "The member keeps the money that these kWh earned, so they would count twice. Remove this section, "
                + "or in a change add 'drops: [surplusAtClose]'."),
            new(!pays && (surplus.WithoutElection is not null || surplus.TakesRecs is not null),
                Field, "'withoutElection' and 'takesRecs' go with kWh that are paid for."),
            new(surplus.RatesByTimeOfUse?.CountBy(row => row.TimeOfUse).Any(rows => rows.Value > 1) == true,
                $"{Field}/ratesByTimeOfUse", "A period is listed twice. Keep one rate for it."),
            new(pays != hasPrice, Field, "Give 'price' when, and only when, surplus kWh are paid for."),
            new(isFixed != hasRates, Field, "Give 'rate' or 'ratesByTimeOfUse' when, and only when, 'price' is 'fixed'."),
            new(!banksByTimeOfUse && (surplus.RatesByTimeOfUse is not null || surplus.Price == SurplusPrice.Retail),
                Field, "A price by time of use needs a kWh bank with the netting method 'byTimeOfUse'."),
            new(surplus.RefundsBilledKwh == true && (!bankHoldsOneCycle || banksByTimeOfUse), Field,
                "'refundsBilledKwh' needs one pooled kWh bank that neither expires nor carries past the close."),
            new(surplus.RefundsBilledKwh == true
                && (rules.AnnualPlan ?? (object?)rules.CreditAtClose?.RefundsEnergyFor) is not null,
                Field, "'annualPlan' and 'refundsEnergyFor' already net over the cycle. Remove 'refundsBilledKwh'."),
        ];
    }

    private static bool ExportCreditLapsesAtClose(BillingRules rules) =>
        (rules.Exports is null || (rules.Exports.Offsets == CreditUse.Energy && rules.CreditAtClose?.Action == Disposal.Forfeit))
        && (rules.Credits ?? [])
            .All(credit => credit.EarnedBy == CreditedKwh.Generation || credit.AtClose is null or Disposal.Forfeit);

    private readonly record struct Conflict(bool IsFound, string Field, string Detail);
}
