using NetMetering.Engine.Arithmetic;

namespace NetMetering.Engine.Billing;

/// <summary>The tariff's charges that are due on every bill, whatever was exported.</summary>
internal static class TariffCharges
{
    public static void AddFixed(BillSheet sheet)
    {
        Tariff tariff = sheet.Tariff.Tariff;
        for (int index = 0; index < tariff.FixedCharges?.Count; index++)
        {
            FixedCharge charge = tariff.FixedCharges[index];
            (Fraction quantity, string unit, decimal rate) = charge switch
            {
                { PerMonth: { } price } => (sheet.Months, "month", price),
                { PerDay: { } price } => (sheet.Days.Count, "day", price),
                _ => (sheet.Months * (sheet.Account.Horsepower ?? 0), "hp", charge.PerHorsepower!.Value),
            };
            sheet.AddDated(LineKind.Fixed, charge.Name, quantity, unit, rate, tariff.Name, sheet.Days.DaysOf(charge));
        }
    }

    public static void AddDemand(BillSheet sheet)
    {
        Tariff tariff = sheet.Tariff.Tariff;
        for (int index = 0; index < tariff.DemandCharges?.Count; index++)
        {
            DemandCharge charge = tariff.DemandCharges[index];
            Fraction demand = sheet.Usage.PeakIn(charge.TimeOfUse) ?? 0m;
            string name = charge.Name;
            if (charge.Ratchet is { } ratchet && HighestEarlierPeak(sheet, ratchet.Months) is var peak
                && peak * ratchet.Percent * 0.01m is var floor && demand.IsBelow(floor))
            {
                (demand, name) = (floor, $"{name}, raised to {ratchet.Percent}% of an earlier peak of {peak} kW");
            }

            Fraction filled = 0m;
            for (int tier = 0, days = sheet.Days.DaysOf(charge); tier < charge.Tiers.Count && filled.IsBelow(demand); tier++)
            {
                Fraction top = charge.Tiers[tier].UpToKw is { } bound ? Fraction.Min(bound, demand) : demand;
                sheet.AddDated(LineKind.Demand, charge.Tiers.Count == 1 ? name : $"{name}, tier {tier + 1}",
                    (top - filled) * sheet.Months, "kW", charge.Tiers[tier].Rate, tariff.Name, days);
                filled = top;
            }
        }
    }

    public static void AddSurcharges(BillSheet sheet, decimal billedKwh)
    {
        Tariff tariff = sheet.Tariff.Tariff;
        for (int index = 0; index < tariff.Surcharges?.Count; index++)
        {
            Surcharge charge = tariff.Surcharges[index];
            decimal kwh = charge.Basis == SurchargeBasis.Imported ? sheet.Usage.ImportKwh : billedKwh;
            sheet.AddDated(LineKind.Surcharges, charge.Name, kwh, "kWh", charge.PerKwh, tariff.Name, sheet.Days.DaysOf(charge));
        }
    }

    public static void AddTaxes(BillSheet sheet)
    {
        Tariff tariff = sheet.Tariff.Tariff;
        for (int index = 0; index < tariff.Taxes?.Count; index++)
        {
            Tax tax = tariff.Taxes[index];
            decimal taxed = sheet.Charges + sheet[LineKind.Surcharges] + sheet[LineKind.ProgramFees];
            sheet.AddDated(LineKind.Taxes, tax.Name, taxed, "USD", tax.Percent * 0.01m, tariff.Name, sheet.Days.DaysOf(tax));
        }
    }

    private static decimal HighestEarlierPeak(BillSheet sheet, int bills)
    {
        IReadOnlyList<decimal> history = sheet.Opening.DemandHistoryKw ?? [];
        decimal highest = 0;
        for (int index = Math.Max(0, history.Count - bills); index < history.Count; index++)
        {
            highest = Math.Max(highest, history[index]);
        }

        return highest;
    }
}
