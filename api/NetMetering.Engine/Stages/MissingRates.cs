using NetMetering.Engine.Charges;
using NetMetering.Engine.Requests;
using NetMetering.Engine.Validation;

namespace NetMetering.Engine.Stages;

/// <summary>Refuses kWh that have no price. A gap is never filled from another day.</summary>
internal static class MissingRates
{
    public static void Report(BillingPeriod period, TableReference table, DateOnly day)
    {
        if (table.Name is not { } name)
        {
            period.Faults.AddAt("/avoidedCosts", FaultCodes.MissingAvoidedCost,
                $"There is no avoided cost for {day:O}. "
                + "Add its rate to the catalog, or send 'avoidedCosts' that cover the period.");
            return;
        }

        period.Faults.AddAt("/rateTables", FaultCodes.MissingRate, period.Tables.Named.ContainsKey(name)
            ? $"The rate table {Hints.Quote(name)} has no row for {day:O}. "
                + "Add the rate to the catalog, or send the table in 'rateTables'."
            : $"There is no rate table {Hints.Quote(name)}. Add it to the catalog, or send it in 'rateTables'. "
                + Hints.Nearest(name, period.Tables.Named.Keys));
    }

    public static void ReportInTariff(BillingPeriod period, EnergyComponent component, string? timeOfUse, DateOnly day) =>
        period.ReportInTariff("/energyCharges", FaultCodes.MissingPrice,
            $"The tariff has no energy price for {(timeOfUse is null ? "usage" : Hints.Quote(timeOfUse))} on {day:O}"
            + $"{(component.Name is null ? "" : $" in the component '{component.Name}'")}. "
            + "Use a tariff with an entry that covers it.");

    public static void ReportInProgram(BillingPeriod period, string? timeOfUse, DateOnly day) =>
        period.Faults.AddAt("/program", FaultCodes.MissingPrice,
            $"The program has no price for kWh{(timeOfUse is null ? "" : $" in {Hints.Quote(timeOfUse)}")} that earn a credit "
            + $"on {day:O}. Add the price to the catalog.");
}
