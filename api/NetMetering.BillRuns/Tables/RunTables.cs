using NetMetering.BillRuns.Billing;
using NetMetering.BillRuns.Comparisons;
using NetMetering.BillRuns.Sheets;
using NetMetering.Engine.Charges;

namespace NetMetering.BillRuns.Tables;

/// <summary>A bill with its account.</summary>
internal sealed record AccountBill(BilledAccount Account, int Index)
{
    public Bill Bill { get; } = Account.Run.Bills[Index];
}

/// <summary>The columns of every table. Programs read these files, so a new column goes at the end.</summary>
internal static class RunTables
{
    private const int IdWidth = 14;
    private const int NameWidth = 28;

    public static OutputTable<AccountBill> Bills { get; } = new OutputTable<AccountBill>("bills.csv", "Bills")
        .Text("account", IdWidth, row => row.Bill.AccountId)
        .Text("name", NameWidth, row => row.Account.Row.Name)
        .Date("firstDay", row => row.Bill.FirstDay)
        .Date("lastDay", row => row.Bill.LastDay)
        .Money("amountDue", row => row.Bill.AmountDue)
        .Money("payout", row => row.Bill.Settlement is { } trueUp ? trueUp.Payout : 0.00m)
        .Number("importKwh", row => row.Bill.Energy.ImportKwh)
        .Number("exportKwh", row => row.Bill.Energy.ExportKwh)
        .Number("billedKwh", row => row.Bill.Energy.BilledKwh)
        .Money("energy", row => row.Bill.Totals.Energy)
        .Money("exportCredit", row => row.Bill.Totals.ExportCredit)
        .Money("fixed", row => row.Bill.Totals.Fixed)
        .Money("demand", row => row.Bill.Totals.Demand)
        .Money("surcharges", row => row.Bill.Totals.Surcharges)
        .Money("minimum", row => row.Bill.Totals.Minimum)
        .Money("programFees", row => row.Bill.Totals.ProgramFees)
        .Money("adjustments", row => row.Bill.Totals.Adjustments ?? 0.00m)
        .Money("taxes", row => row.Bill.Totals.Taxes)
        .Money("balanceTransfers", row => row.Bill.Totals.BalanceTransfers)
        .Number("bankedKwh", row => row.Bill.State.BankedKwh)
        .Money("energyBalance", row => row.Bill.State.EnergyBalance)
        .Money("accountCredit", row => row.Bill.State.AccountCredit)
        .Money("credits", row => Balances.Credits(row.Bill.State))
        .Text("trueUp", IdWidth, row => row.Bill.Settlement?.Reason.WireName())
        .Text("program", 20, row => row.Bill.Program)
        .Text("tariffId", NameWidth, row => row.Account.TariffIdOf(row.Index));

    public static OutputTable<(Bill Bill, BillLine Line)> Lines { get; } =
        new OutputTable<(Bill Bill, BillLine Line)>("lines.csv", "Lines")
        .Text("account", IdWidth, row => row.Bill.AccountId)
        .Date("firstDay", row => row.Bill.FirstDay)
        .Date("lastDay", row => row.Bill.LastDay)
        .Text("kind", 16, row => Components.NameOf(row.Line.Kind))
        .Text("component", 16, row => row.Line.Component)
        .Text("description", 50, row => row.Line.Description)
        .Number("quantity", row => row.Line.Quantity)
        .Text("unit", 8, row => row.Line.Unit)
        .Number("rate", row => row.Line.Rate)
        .Money("amount", row => row.Line.Amount)
        .Text("source", 60, row => row.Line.Source);

    public static OutputTable<JournalRow> Journal { get; } = new OutputTable<JournalRow>("journal.csv", "Journal")
        .Text("month", 10, row => $"{row.Month:yyyy-MM}")
        .Text("component", 22, row => row.Component)
        .Text("kind", IdWidth, row => row.Kind)
        .Text("description", 52, row => row.Description)
        .Money("debit", row => row.Debit)
        .Money("credit", row => row.Credit);

    public static OutputTable<AccountBill> Payouts { get; } = new OutputTable<AccountBill>("payouts.csv", "Payouts")
        .Text("account", IdWidth, row => row.Bill.AccountId)
        .Text("name", NameWidth, row => row.Account.Row.Name)
        .Date("lastDay", row => row.Bill.LastDay)
        .Money("payout", row => row.Bill.Settlement!.Payout)
        .Date("payBy", row => row.Bill.Settlement!.PayBy)
        .Text("status", 10, row => row.Bill.Settlement!.Pending ? "pending" : "due")
        .Text("reason", IdWidth, row => row.Bill.Settlement!.Reason.WireName())
        .Number("surplusKwh", row => row.Bill.Settlement!.SurplusKwh)
        .Number("surplusRate", row => row.Bill.Settlement!.SurplusRate)
        .Text("address", 50, row => row.Account.Row.Address?.ReplaceLineEndings(", "));

    public static OutputTable<Refusal> Refused { get; } = new OutputTable<Refusal>("refused.csv", "Refused")
        .Text("account", IdWidth, row => row.Account)
        .Text("file", 20, row => row.Place.Source.File)
        .Text("sheet", 10, row => row.Place.Source.Sheet)
        .Number("row", row => row.Place.Row > 0 ? row.Place.Row : null)
        .Text("code", 20, row => row.Code)
        .Prose("cause", row => row.Cause);

    public static OutputTable<(Bill Bill, Warning Warning)> Warnings { get; } =
        new OutputTable<(Bill Bill, Warning Warning)>("warnings.csv", "Warnings")
        .Text("account", IdWidth, row => row.Bill.AccountId)
        .Date("lastDay", row => row.Bill.LastDay)
        .Text("code", 20, row => row.Warning.Code)
        .Prose("message", row => ClerkWording.Of(row.Warning));

    public static OutputTable<Difference> Differences { get; } = new OutputTable<Difference>("differences.csv", "Differences")
        .Text("account", IdWidth, row => row.Account)
        .Text("name", NameWidth, row => row.Name)
        .Date("firstDay", row => row.FirstDay)
        .Date("lastDay", row => row.LastDay)
        .Money("amountDue", row => row.AmountDue)
        .Money("billedAmountDue", row => row.BilledAmountDue)
        .Money("difference", row => row.InAmountDue)
        .Money("payout", row => row.Payout)
        .Money("billedPayout", row => row.BilledPayout)
        .Money("payoutDifference", row => row.InPayout);

    public static OutputTable<MemberChange> WhatIf { get; } = new OutputTable<MemberChange>("what-if.csv", "What if")
        .Text("account", IdWidth, row => row.Account)
        .Text("name", NameWidth, row => row.Name)
        .Text("tariffId", NameWidth, row => row.TariffId)
        .Number("days", row => row.Days)
        .Money("today", row => row.Today.Net)
        .Money("proposed", row => row.Proposed?.Net)
        .Money("change", row => row.Change)
        .Money("yearlyChange", row => row.IsPartOfYear ? null : row.YearlyChange)
        .Money("closingBalanceToday", row => row.Today.ClosingBalance)
        .Money("closingBalanceProposed", row => row.Proposed?.ClosingBalance)
        .Number("bankedKwhToday", row => row.Today.BankedKwh)
        .Number("bankedKwhProposed", row => row.Proposed?.BankedKwh)
        .Prose("note", row => row.Cause ?? (row.IsFromZero ? "Both sides start without the opening balances." : null));

    /// <summary>In the order of the workbook's sheets.</summary>
    public static OutputTable[] All { get; } = [Bills, Lines, Journal, Payouts, Refused, Warnings, Differences, WhatIf];
}
