using NetMetering.BillRuns.Sheets;
using NetMetering.Importers.Tables;

namespace NetMetering.BillRuns.Inputs;

/// <summary>A row of the adjustments file.</summary>
/// <param name="Account">The account number.</param>
/// <param name="Place">Where the row is.</param>
/// <param name="Adjustment">The charge or discount.</param>
/// <param name="Once">The days that pick the one bill that it is on, where it is charged once and dated.</param>
internal sealed record AdjustmentRow(string Account, Place Place, Adjustment Adjustment, (DateOnly First, DateOnly Last)? Once)
{
    public bool IsStanding => Once is null && Adjustment.Amount is null;
}

/// <summary>Reads the adjustments file: each account's own charges and discounts.</summary>
internal static class AdjustmentsFile
{
    private static readonly Column Name = new("name", "description adjustment");
    private static readonly Column Component = new("component");
    private static readonly Column Amount = new("amount");
    private static readonly Column PerMonth = new("perMonth", "monthly monthlyAmount amountPerMonth");
    private static readonly Column Percent = new("percent", "percentage pct");
    private static readonly Column AppliesTo = new("appliesTo");
    private static readonly Column Taxable = new("taxable");
    private static readonly Column Date = new("date", "day on chargedOn chargeDate");
    private static readonly Column FirstDay = new("firstDay", "from start startDate");
    private static readonly Column LastDay = new("lastDay", "to through end endDate");
    private static readonly Column Months = new("months");

    private static readonly SheetLayout Layout = new(
        "adjustments",
        [Name, Component, Amount, PerMonth, Percent, AppliesTo, Taxable, Date, FirstDay, LastDay, Months],
        [[Name], [Amount, PerMonth, Percent]]);

    public static List<AdjustmentRow> Read(SheetReader reader, string path) => reader.Read(path, Layout, ReadRow);

    private static AdjustmentRow ReadRow(SheetRow row)
    {
        row.Require(Name);
        (DateOnly? date, DateOnly? first, DateOnly? last) = (row.Date(Date), row.Date(FirstDay), row.OpenEndedDate(LastDay));
        if (date is not null && ((first ?? last) is not null || row.Has(PerMonth)))
        {
            row.Refuse(FaultCodes.Conflict, "A date puts an amount or a percent on one bill. "
                + "For a standing adjustment, leave it empty and give firstDay and lastDay.");
        }

        decimal? amount = row.Number(Amount);
        (DateOnly, DateOnly)? once = date is { } day ? (day, day)
            : amount is not null && (first ?? last) is { } either ? (first ?? either, last ?? either)
            : null;
        var adjustment = new Adjustment
        {
            Name = row.Text(Name) ?? "",
            Component = row.Text(Component) is { } component ? AccountsFile.ComponentOf(component) : null,
            Amount = amount,
            PerMonth = row.Number(PerMonth),
            Percent = row.Percent(Percent),
            AppliesTo = row.List(AppliesTo)?.Select(AccountsFile.ComponentOf).ToArray(),
            Taxable = row.Flag(Taxable),
            FirstDay = once is null ? first : null,
            LastDay = once is null ? last : null,
            Months = row.List(Months, partedBySpaces: true)?.Select(month => MonthOf(row, month)).ToArray(),
        };
        return new AdjustmentRow(row.Account, row.Place, adjustment, once);
    }

    private static int MonthOf(SheetRow row, string text) => CellDates.MonthOf(text) is > 0 and var month
        ? month
        : row.Unreadable<int>(Months, "list the months like 6; 7; 8.") ?? 0;
}
