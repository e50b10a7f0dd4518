using NetMetering.Engine.Charges;
using NetMetering.Engine.Programs;
using NetMetering.Engine.Tariffs;
using NetMetering.Engine.Validation;

namespace NetMetering.Engine.Requests;

/// <summary>Finds the faults of the state that a bill starts from.</summary>
internal static class StateCheck
{
    public const int Version = 1;

    private const int MostBills = 100_000;

    public static void CheckValues(Faults faults, AccountState state)
    {
        using Faults.Scope place = faults.At("state");
        faults.Name("accountId", state.AccountId);
        faults.Date("billedThrough", state.BilledThrough);
        faults.Money("energyBalance", state.EnergyBalance);
        faults.Money("accountCredit", state.AccountCredit, min: 0);
        faults.Each("demandHistoryKw", state.DemandHistoryKw, Limits.History,
            static (faults, kw) => faults.Range(null, kw, 0, Limits.Balance));

        int before = faults.Count;
        faults.Range("bankedKwh", state.BankedKwh, 0, Limits.Balance);
        faults.Each("bankLots", state.BankLots, Limits.BankLots, static (faults, lot) =>
        {
            faults.Range("kwh", lot.Kwh, 0, Limits.Balance);
            faults.Date("earnedOn", lot.EarnedOn);
            faults.Name("timeOfUse", lot.TimeOfUse);
        });
        if (faults.Count == before && state.BankLots?.Sum(lot => lot.Kwh) is { } listed && listed != state.BankedKwh)
        {
            faults.Add("bankedKwh", FaultCodes.Conflict, $"The bank's lots add up to {listed} kWh. Make the two agree.");
        }

        if (state.Cycle is { } cycle)
        {
            faults.Date("cycle/closesOnOrAfter", cycle.ClosesOnOrAfter);
            faults.Range("cycle/bills", cycle.Bills, 0, MostBills);
            faults.Range("cycle/importKwh", cycle.ImportKwh, 0, Limits.Balance);
            faults.Range("cycle/exportKwh", cycle.ExportKwh, 0, Limits.Balance);
            faults.Money("cycle/energyBilled", cycle.EnergyBilled);
            faults.Money("cycle/charges", cycle.Charges);
            faults.Range("cycle/minimumBills", cycle.MinimumBills, 0, MostBills);
            faults.Range("cycle/minimumPerYear", cycle.MinimumPerYear, 0, Limits.Balance);
        }

        CheckNamedBalances(faults, state);
    }

    public static void CheckOwner(Faults faults, AccountState state, string? program, string? accountId)
    {
        using Faults.Scope place = faults.At("state");
        if (state.Version is not (null or Version))
        {
            faults.Add("version", FaultCodes.InvalidValue,
                $"This service reads states of version {Version}. Send it to a newer one.");
        }

        if (state.Terminated)
        {
            faults.Add("terminated", FaultCodes.StateTerminated,
                "The account has had its final bill. Start a new account without a state.");
        }

        if (state.Program is not null && program is not null && state.Program != program)
        {
            faults.Add("program", FaultCodes.StateMismatch,
                $"The state was issued for the program {Hints.Quote(state.Program)}. Send this program's state.");
        }

        if (state.AccountId is not null && accountId is not null && state.AccountId != accountId)
        {
            faults.Add("accountId", FaultCodes.StateMismatch,
                $"The state was issued for the account {Hints.Quote(state.AccountId)}. Send this account's state.");
        }
    }

    /// <summary>Refuses balances that the period's rules have no place for, as they would otherwise be lost.</summary>
    public static void CheckFit(Faults faults, AccountState state, RuleSet rules, RateSchedule? tariff)
    {
        if (!rules.CarriesEnergyBalance && state.EnergyBalance != 0)
        {
            faults.AddAt("/state/energyBalance", FaultCodes.BalanceNotCarried,
                "This program carries no energy balance. Settle it first, or load a credit as 'accountCredit'.");
        }

        // Energy at a negative price can take this total below zero, unless the energy balance alone pays energy.
        if (rules is { CarriesEnergyBalance: true, HasOwnCredits: false } && state.Cycle?.EnergyBilled < 0)
        {
            faults.AddAt("/state/cycle/energyBilled", FaultCodes.OutOfRange, "Give an amount of zero or more.");
        }

        if (!rules.MayHoldTopUps && state.HeldTopUps > 0)
        {
            faults.AddAt("/state/heldTopUps", FaultCodes.BalanceNotCarried, "This program holds no top-ups. Settle them first.");
        }

        CheckBank(faults, state, rules.Bank, tariff);
        for (int index = 0; index < state.Credits?.Count && index < Limits.BankLots; index++)
        {
            CheckCredit(faults, index, state.Credits[index], rules);
        }

        for (int index = 0; index < state.DeferredSurcharges?.Count && index < Limits.Components; index++)
        {
            CheckDeferral(faults, index, state.DeferredSurcharges[index].Component, rules);
        }
    }

    private static void CheckNamedBalances(Faults faults, AccountState state)
    {
        faults.Money("heldTopUps", state.HeldTopUps, min: 0);
        faults.Each("credits", state.Credits, Limits.BankLots, static (faults, row) =>
        {
            faults.Name("id", row.Id);
            faults.Money("amount", row.Amount, min: 0);
            faults.Date("earnedOn", row.EarnedOn);
        });
        faults.Each("deferredSurcharges", state.DeferredSurcharges, Limits.Components, static (faults, row) =>
        {
            faults.Name("component", row.Component);
            faults.Money("amount", row.Amount);
        });
        faults.Each("demandHistories", state.DemandHistories, Limits.OtherCharges, static (faults, history) =>
        {
            faults.Name("timeOfUse", history.TimeOfUse);
            WindowCheck.Length(faults, history.Minutes);
            faults.Each("kw", history.Kw, Limits.History, static (faults, kw) => faults.Range(null, kw, 0, Limits.Balance));
        });
        if (state.DemandHistories?.DistinctBy(DemandMeasure.Of).Count() < state.DemandHistories?.Count)
        {
            faults.Add("demandHistories", FaultCodes.Conflict, "Two histories are for the same measure of demand. Keep one.");
        }
    }

    private static void CheckBank(Faults faults, AccountState state, KwhBank? bank, RateSchedule? tariff)
    {
        if (bank is null && state.BankedKwh > 0)
        {
            faults.AddAt("/state/bankedKwh", FaultCodes.BalanceNotCarried, "This program has no kWh bank. Settle the kWh first.");
        }

        if (bank is not { KeepsLots: true })
        {
            return;
        }

        if (state is { BankedKwh: > 0, BankLots: null })
        {
            faults.AddAt("/state/bankLots", FaultCodes.Required,
                "This program needs to know when or in which period kWh were banked. List them.");
        }

        for (int index = 0; index < state.BankLots?.Count; index++)
        {
            BankLot lot = state.BankLots[index];
            if (bank.LifeInMonths is not null && lot.EarnedOn is null)
            {
                faults.AddAt($"/state/bankLots/{index}/earnedOn", FaultCodes.Required,
                    "Banked kWh expire here. Say when these were earned.");
            }

            if (bank.ByTimeOfUse && tariff is not null && !HasPeriod(tariff, lot.TimeOfUse))
            {
                faults.AddAt($"/state/bankLots/{index}/timeOfUse", FaultCodes.UnknownTimeOfUse,
                    "Name one of the tariff's time-of-use periods. "
                    + Hints.Nearest(lot.TimeOfUse ?? "", tariff.TimeOfUse.Names));
            }
        }
    }

    private static bool HasPeriod(RateSchedule tariff, string? name) =>
        name is null ? !tariff.PricesByTimeOfUse || tariff.TimeOfUse.HasUnnamedHours : tariff.TimeOfUse.IndexOf(name) >= 0;

    private static void CheckCredit(Faults faults, int index, CreditBalance row, RuleSet rules)
    {
        Credit? credit = Array.Find(rules.Credits, credit => credit.Account.Key == row.Id);
        if (credit is null)
        {
            faults.AddAt($"/state/credits/{index}/id", FaultCodes.BalanceNotCarried,
                $"The program has no credit {Hints.Quote(row.Id)}. "
                + Hints.Nearest(row.Id, rules.Credits.Select(known => known.Account.Key).OfType<string>()));
        }
        else if (credit.LapsesWithBill && row.Amount > 0)
        {
            faults.AddAt($"/state/credits/{index}/amount", FaultCodes.BalanceNotCarried,
                $"The credit '{row.Id}' lapses with the bill that earns it, so none can be carried in.");
        }
        else if (credit.LifeInMonths is not null && row.EarnedOn is null)
        {
            faults.AddAt($"/state/credits/{index}/earnedOn", FaultCodes.Required,
                $"The credit '{row.Id}' expires. Say when this part of it was earned.");
        }
    }

    private static void CheckDeferral(Faults faults, int index, string component, RuleSet rules)
    {
        if (!Array.Exists(rules.Deferrals, deferral => deferral.Account.Key == component))
        {
            faults.AddAt($"/state/deferredSurcharges/{index}/component", FaultCodes.BalanceNotCarried,
                $"The program defers no surcharge {Hints.Quote(component)}. "
                + Hints.Nearest(component, rules.Deferrals.Select(deferral => deferral.Account.Key!)));
        }
    }
}
