using NetMetering.Engine.Programs;
using NetMetering.Engine.Tariffs;
using NetMetering.Engine.Validation;

namespace NetMetering.Engine.Billing;

/// <summary>Finds the faults of a request's account and state.</summary>
internal static class AccountCheck
{
    public const int StateVersion = 1;

    /// <summary>Says whether their values are in range. They may be in range and still not fit the program.</summary>
    public static bool Check(Faults faults, BillingRequest request, UtilityProgram? program)
    {
        int before = faults.Count;
        CheckValues(faults, request.Account);
        if (request.State is not null)
        {
            CheckValues(faults, request.State);
        }

        bool inRange = faults.Count == before;
        if (request.Account.Aggregated == true && program is { File.Aggregation: null })
        {
            faults.AddAt("/account/aggregated", FaultCodes.AggregationNotOffered,
                $"The program '{program.Id}' does not aggregate meters. Bill each meter on its own account.");
        }

        if (request.State is not null)
        {
            CheckOwner(faults, request.State, program?.Id, request.Account.Id);
        }

        return inRange;
    }

    /// <summary>Refuses balances that the period's rules could only drop.</summary>
    public static void CheckBalances(Faults faults, AccountState state, RuleSet rules, RateSchedule? tariff)
    {
        if (state.EnergyBalance != 0 && !rules.CarriesEnergyBalance)
        {
            faults.AddAt("/state/energyBalance", FaultCodes.BalanceNotCarried,
                "This program carries no energy balance. Settle it first, or load a credit as 'accountCredit'.");
        }

        if (state.BankedKwh > 0 && !rules.BanksKwh)
        {
            faults.AddAt("/state/bankedKwh", FaultCodes.BalanceNotCarried, "This program has no kWh bank. Settle the kWh first.");
        }
        else if (rules.KeepsBankLots && state is { BankedKwh: > 0, BankLots: null })
        {
            faults.AddAt("/state/bankLots", FaultCodes.Required,
                "This program needs to know when or in which period kWh were banked. List them.");
        }

        for (int index = 0; rules.KeepsBankLots && index < state.BankLots?.Count; index++)
        {
            BankLot lot = state.BankLots[index];
            if (rules.Billing.Exports.ExpiresAfterMonths is not null && lot.EarnedOn is null)
            {
                faults.AddAt($"/state/bankLots/{index}/earnedOn", FaultCodes.Required,
                    "Banked kWh expire here. Say when these were earned.");
            }

            if (rules.BanksByTimeOfUse && tariff is not null && !HasPeriod(tariff, lot.TimeOfUse))
            {
                faults.AddAt($"/state/bankLots/{index}/timeOfUse", FaultCodes.UnknownTimeOfUse,
                    "Name one of the tariff's time-of-use periods. "
                    + Hints.Nearest(lot.TimeOfUse ?? "", tariff.TimeOfUse.Names));
            }
        }
    }

    private static bool HasPeriod(RateSchedule tariff, string? name) =>
        name is null ? !tariff.PricesByTimeOfUse || tariff.TimeOfUse.HasUnnamedHours : tariff.TimeOfUse.IndexOf(name) >= 0;

    private static void CheckValues(Faults faults, Account account)
    {
        using Faults.Scope place = faults.At("account");
        faults.Name("id", account.Id);
        faults.Date("interconnectedOn", account.InterconnectedOn);
        faults.Date("monthlyBillingElectedOn", account.MonthlyBillingElectedOn);
        faults.Quantity("transformerKva", account.TransformerKva);
        faults.Quantity("horsepower", account.Horsepower);
    }

    private static void CheckValues(Faults faults, AccountState state)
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
            faults.Range("cycle/bills", cycle.Bills, 0, 100_000);
            faults.Range("cycle/importKwh", cycle.ImportKwh, 0, Limits.Balance);
            faults.Range("cycle/exportKwh", cycle.ExportKwh, 0, Limits.Balance);
            faults.Money("cycle/energyBilled", cycle.EnergyBilled, min: 0);
            faults.Money("cycle/charges", cycle.Charges);
        }
    }

    private static void CheckOwner(Faults faults, AccountState state, string? program, string? accountId)
    {
        using Faults.Scope place = faults.At("state");
        if (state.Version is not (null or StateVersion))
        {
            faults.Add("version", FaultCodes.InvalidValue,
                $"This service reads states of version {StateVersion}. Send it to a newer one.");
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
}
