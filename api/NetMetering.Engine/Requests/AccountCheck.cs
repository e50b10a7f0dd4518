using NetMetering.Engine.Charges;
using NetMetering.Engine.Programs;
using NetMetering.Engine.Validation;

namespace NetMetering.Engine.Requests;

/// <summary>Finds the faults of a request's account, and of its state by itself.</summary>
internal static class AccountCheck
{
    /// <summary>Says whether their values are in range. They may be in range and still not fit the program.</summary>
    public static bool Check(Faults faults, BillingRequest request, UtilityProgram? program)
    {
        int before = faults.Count;
        CheckValues(faults, request.Account);
        if (request.State is not null)
        {
            StateCheck.CheckValues(faults, request.State);
        }

        bool inRange = faults.Count == before;
        if (request.Account.Aggregated == true && program is { File.Aggregation: null })
        {
            faults.AddAt("/account/aggregated", FaultCodes.AggregationNotOffered,
                $"The program '{program.Id}' does not aggregate meters. Bill each meter on its own account.");
        }

        if (request.State is not null)
        {
            StateCheck.CheckOwner(faults, request.State, program?.Id, request.Account.Id);
        }

        return inRange;
    }

    private static void CheckValues(Faults faults, Account account)
    {
        using Faults.Scope place = faults.At("account");
        faults.Name("id", account.Id);
        faults.Date("interconnectedOn", account.InterconnectedOn);
        faults.Date("serviceStartedOn", account.ServiceStartedOn);
        faults.Date("monthlyBillingElectedOn", account.MonthlyBillingElectedOn);
        faults.Quantity("transformerKva", account.TransformerKva);
        faults.Quantity("horsepower", account.Horsepower);
        faults.Quantity("systemKw", account.SystemKw);
        faults.SelectorNames("exemptFrom", account.ExemptFrom, mayBeEmpty: true);
        faults.Each("adjustments", account.Adjustments, Limits.Adjustments,
            static (faults, adjustment) => AccountCharges.Check(faults, adjustment, isStanding: true));
    }
}
