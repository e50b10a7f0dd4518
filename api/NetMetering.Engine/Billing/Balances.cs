using NetMetering.Engine.Arithmetic;
using NetMetering.Engine.Programs;

namespace NetMetering.Engine.Billing;

/// <summary>Moves money between a bill and the account's balances. Every move is a line.</summary>
internal static class Balances
{
    public static void SettleEnergy(BillSheet sheet, bool deferred)
    {
        BillingRules rules = sheet.Rules;
        decimal energy = sheet[LineKind.Energy] + (rules.Exports.Offsets == CreditUse.Energy ? sheet[LineKind.ExportCredit] : 0);
        decimal opening = sheet.EnergyBalance;
        sheet.EnergyBalance += energy;
        if (deferred)
        {
            Move(sheet, energy > 0 ? "Energy charges held until the true-up" : "Energy credit held until the true-up",
                -energy, rules.AnnualPlan!.Clause);
            return;
        }

        sheet.EnergyDue = Math.Max(sheet.EnergyBalance, Rounding.NoMoney);
        sheet.EnergyBalance -= sheet.EnergyDue;
        if (opening > 0)
        {
            Move(sheet, "Energy charges from earlier bills, now due", opening,
                (rules.AnnualPlan?.MonthlyElection ?? (CitedRule)rules.Netting).Clause);
        }

        decimal moved = Math.Min(opening, 0) - sheet.EnergyBalance;
        Move(sheet, moved > 0 ? "Energy credit carried forward" : "Earlier energy credit used", moved, rules.Exports.Clause);
    }

    /// <summary>Credit offsets anything down to zero, and a bill below zero becomes credit.</summary>
    public static void ApplyAccountCredit(BillSheet sheet)
    {
        decimal used = Math.Min(sheet.AccountCredit, sheet.Total);
        sheet.AccountCredit -= used;
        Move(sheet, used > 0 ? "Account credit used" : "Account credit carried forward", -used,
            sheet.Rules.AccountCreditAtClose.Clause);
    }

    public static void Move(BillSheet sheet, string description, decimal ontoBill, string clause) =>
        sheet.AddAmount(LineKind.BalanceTransfers, description, ontoBill, clause);
}
