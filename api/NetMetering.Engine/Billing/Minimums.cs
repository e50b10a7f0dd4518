using NetMetering.Engine.Arithmetic;

namespace NetMetering.Engine.Billing;

/// <summary>Tops a bill up to the tariff's minimum for the month, and a closing bill to that for the year.</summary>
internal static class Minimums
{
    private const int BillsInYear = 12;

    public static void TopUpMonth(BillSheet sheet, bool deferred)
    {
        if (sheet.Tariff.Tariff.MinimumCharge is not { } minimum || (minimum.PerMonth ?? minimum.PerDay) is not { } rate)
        {
            return;
        }

        decimal topUp = TopUp(sheet, minimum, minimum.PerMonth is null ? sheet.Days.Count : sheet.Months, rate,
            sheet.Charges, "minimum charge");
        if (deferred && sheet.Rules.AnnualPlan!.MinimumPrepaysEnergy)
        {
            sheet.EnergyBalance -= topUp;
        }
    }

    public static void TopUpYear(BillSheet sheet, CycleState cycle, decimal energyRefunded)
    {
        if (sheet.Tariff.Tariff.MinimumCharge is { PerYear: { } rate } minimum)
        {
            var years = new Fraction(Math.Min(cycle.Bills, BillsInYear), BillsInYear);
            TopUp(sheet, minimum, years, rate, cycle.Charges - energyRefunded, "yearly minimum");
        }
    }

    private static decimal TopUp(
        BillSheet sheet, MinimumCharge minimum, Fraction quantity, decimal rate, decimal charged, string name)
    {
        int days = sheet.Days.DaysOf(minimum);
        decimal least = Rounding.ToCents(quantity.Share(days, sheet.Days.Count), rate);
        if (days == 0 || charged >= least)
        {
            return 0;
        }

        decimal topUp = Rounding.AsMoney(least - charged);
        sheet.AddAmount(LineKind.Minimum, $"Top-up to the {name} of ${least:N2}", topUp, sheet.Tariff.Tariff.Name);
        return topUp;
    }
}
