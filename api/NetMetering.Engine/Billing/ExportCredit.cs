using NetMetering.Engine.Arithmetic;
using NetMetering.Engine.Programs;

namespace NetMetering.Engine.Billing;

/// <summary>Values the exports that netting and the bank left over.</summary>
internal static class ExportCredit
{
    public static void Add(BillSheet sheet, SharedKwh surplus)
    {
        // A rate is needed only when there are kWh to price.
        if (surplus.Kwh == 0)
        {
            return;
        }

        if (sheet.RuleSet.ExportPrices is { } prices)
        {
            AtHourlyPrices(sheet, prices);
        }
        else if (sheet.Rules.Exports.Value == ExportValue.Retail)
        {
            RetailEnergy.Credit(sheet, surplus);
        }
        else
        {
            AtAvoidedCost(sheet, surplus.Kwh);
        }
    }

    private static void AtAvoidedCost(BillSheet sheet, decimal kwh)
    {
        string description = sheet.Rules.Netting.Method switch
        {
            NettingMethod.None => "Credit for exported energy at avoided cost",
            NettingMethod.BuyAllSellAll => "Credit for generated energy at avoided cost",
            _ => "Credit for surplus energy at avoided cost",
        };
        for (DateOnly day = sheet.Days.First; day <= sheet.Days.Last;)
        {
            if (sheet.Terms.AvoidedCosts!.On(day) is not { } row)
            {
                sheet.Faults.AddAt("/avoidedCosts", FaultCodes.MissingAvoidedCost,
                    $"There is no avoided cost for {day:O}. "
                    + "Add its rate to the catalog, or send 'avoidedCosts' that cover the period.");
                return;
            }

            int days = new DaySpan(day, DaySpan.Earlier(row.LastDay, sheet.Days.Last)).Count;
            sheet.AddDated(LineKind.ExportCredit, description, kwh, "kWh", -row.Rate, sheet.Rules.Exports.Clause, days);
            sheet.Warn(row.Illustrative == true ? AvoidedCostTable.IllustrativeWarning : null);
            day = day.AddDays(days);
        }
    }

    private static void AtHourlyPrices(BillSheet sheet, ExportPriceTable prices)
    {
        if (sheet.Usage.ExportByPrice is not { } kwh)
        {
            sheet.Faults.AddAt("/intervals", FaultCodes.MissingReadings,
                "This program prices exports by the hour. Send 'intervals', and leave the period's 'usage' out.");
            return;
        }

        for (int index = 0; index < prices.Lines.Length; index++)
        {
            (string name, decimal rate) = prices.Lines[index];
            if (kwh[index] > 0)
            {
                sheet.Add(LineKind.ExportCredit, $"{(rate < 0 ? "Charge" : "Credit")} for exported energy, {name}",
                    kwh[index], "kWh", -rate, sheet.Rules.Exports.Clause, Proportion.Whole);
            }
        }
    }
}
