using NetMetering.Engine.Arithmetic;
using NetMetering.Engine.Programs;

namespace NetMetering.Engine.Billing;

/// <summary>The fees that a program adds to the tariff, a line each.</summary>
internal static class ProgramFees
{
    public static void Add(BillSheet sheet)
    {
        IReadOnlyList<FeeRule>? fees = sheet.Rules.Fees;
        for (int index = 0; index < fees?.Count; index++)
        {
            FeeRule fee = fees[index];
            (Fraction quantity, string unit, decimal rate) = fee switch
            {
                { PerMonth: { } price } => (sheet.Months, "month", price),
                { PerDay: { } price } => (sheet.Days.Count, "day", price),
                { PerInspection: { } price } => (sheet.Period.Inspections ?? 0, "inspection", price),
                _ => (sheet.Months * ChargedKva(fee, sheet.Account.TransformerKva ?? 0), "kVA", fee.PerKva!.Value),
            };
            sheet.AddDated(LineKind.ProgramFees, fee.Name, quantity, unit, rate, fee.Clause, sheet.Days.DaysOf(fee));
        }
    }

    private static decimal ChargedKva(FeeRule fee, decimal transformerKva)
    {
        decimal kva = Math.Max(0, transformerKva - (fee.OverKva ?? 0));
        return fee.WholeKva == true ? decimal.Ceiling(kva) : kva;
    }
}
