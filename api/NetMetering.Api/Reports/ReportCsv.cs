using System.Globalization;
using System.Text;

namespace NetMetering.Api.Reports;

/// <summary>Writes an annual report as one table: the total, then each account.</summary>
internal static class ReportCsv
{
    // With the full-width forms, which some spreadsheets take for the plain ones.
    private const string FormulaStarts = "=+-@＝＋－＠";

    private static readonly (string Name, Func<ReportFigures, decimal> Of)[] Figures =
    [
        ("bills", figures => figures.Bills),
        ("importKwh", figures => figures.ImportKwh),
        ("exportKwh", figures => figures.ExportKwh),
        ("excessKwh", figures => figures.ExcessKwh),
        ("excessCost", figures => figures.ExcessCost),
        ("pendingKwh", figures => figures.PendingKwh),
        ("retailCredit", figures => figures.RetailCredit),
        ("payout", figures => figures.Payout),
        ("creditForfeited", figures => figures.CreditForfeited),
        ("kwhForfeited", figures => figures.KwhForfeited),
        ("programFees", figures => figures.ProgramFees),
        ("amountDue", figures => figures.AmountDue),
    ];

    /// <summary>UTF-8 with a byte order mark, without which Excel guesses another encoding.</summary>
    public static byte[] Write(AnnualReport report)
    {
        var csv = new StringBuilder("\uFEFF");
        void Line(params IEnumerable<string> cells) => csv.AppendJoin(',', cells).Append("\r\n");

        string[] year = [Text(report.Program), $"{report.FirstDay:O}", $"{report.LastDay:O}"];
        ReportCapacity capacity = report.Capacity;
        Line(["row", "program", "firstDay", "lastDay", "accountId", "enrolled", "nameplateKw",
            .. Figures.Select(column => column.Name),
            "addedKw", "capKw", "percentOfCap", "remainingKw", "warnings"]);
        Line(["total", .. year, "", Number(capacity.Accounts), Number(capacity.NameplateKw), .. Numbers(report.Totals),
            Number(capacity.AddedKw), Number(capacity.CapKw), Number(capacity.PercentOfCap), Number(capacity.RemainingKw),
            Text(string.Join(' ', report.Warnings.Select(warning => warning.Message)))]);
        foreach (AccountYear account in report.Accounts)
        {
            Line(["account", .. year, Text(account.AccountId), account.Enrolled ? "1" : "0", Number(account.CapacityKw),
                .. Numbers(account.Figures), "", "", "", "", ""]);
        }

        return Encoding.UTF8.GetBytes(csv.ToString());
    }

    private static IEnumerable<string> Numbers(ReportFigures figures) => Figures.Select(column => Number(column.Of(figures)));

    private static string Number(decimal? value) => value?.ToString(CultureInfo.InvariantCulture) ?? "";

    /// <summary>
    /// Always quoted, so that no choice of separator splits it, and led by an apostrophe if it could be a formula.
    /// </summary>
    private static string Text(string text)
    {
        bool isLive =
            text.Length > 0 && (char.IsWhiteSpace(text[0]) || char.IsControl(text[0]) || FormulaStarts.Contains(text[0]));
        return $"\"{(isLive ? "'" : "")}{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\"";
    }
}
