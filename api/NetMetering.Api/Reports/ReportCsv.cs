using System.Globalization;
using System.Text;

namespace NetMetering.Api.Reports;

/// <summary>Writes an annual report as one table: the total, then each account.</summary>
internal static class ReportCsv
{
    private const int MostComponentColumns = 100;

    // The characters that start a formula, with their full-width forms, which some spreadsheets treat alike.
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

    private static readonly (string Name, Func<ReportLiabilities, decimal> Of)[] Balances =
    [
        ("bankedKwh", owed => owed.BankedKwh),
        ("bankedKwhValue", owed => owed.BankedKwhValue),
        ("energyCredit", owed => owed.EnergyCredit),
        ("accountCredit", owed => owed.AccountCredit),
        ("heldTopUps", owed => owed.HeldTopUps),
        ("payoutsDue", owed => owed.PayoutsDue),
        ("pendingPayoutKwh", owed => owed.PendingPayoutKwh),
        ("pendingPayoutValue", owed => owed.PendingPayoutValue),
        ("unvaluedKwh", owed => owed.UnvaluedKwh),
        ("deferredEnergy", owed => owed.DeferredEnergy),
        ("deferredSurcharges", owed => owed.DeferredSurcharges),
    ];

    /// <summary>UTF-8 with a byte order mark, without which Excel guesses another encoding.</summary>
    public static byte[] Write(AnnualReport report)
    {
        var csv = new StringBuilder("\uFEFF");
        void Line(params IEnumerable<string> cells) => csv.AppendJoin(',', cells).Append("\r\n");

        string[] year = [Text(report.Program), $"{report.FirstDay:O}", $"{report.LastDay:O}"];
        ReportCapacity capacity = report.Capacity;
        (string Name, Func<ReportFigures, ReportLiabilities, decimal> Of)[] later = [.. LaterColumns(report)];
        IEnumerable<string> Later(ReportFigures figures, ReportLiabilities? owed) =>
            later.Select(column => Number(column.Of(figures, owed!)));

        Line(["row", "program", "firstDay", "lastDay", "accountId", "enrolled", "nameplateKw",
            .. Figures.Select(column => column.Name),
            "addedKw", "capKw", "percentOfCap", "remainingKw", "warnings", .. later.Select(column => column.Name)]);
        Line(["total", .. year, "", Number(capacity.Accounts), Number(capacity.NameplateKw), .. Numbers(report.Totals),
            Number(capacity.AddedKw), Number(capacity.CapKw), Number(capacity.PercentOfCap), Number(capacity.RemainingKw),
            Text(string.Join(' ', report.Warnings.Select(warning => warning.Message))),
            .. Later(report.Totals, report.Liabilities)]);
        foreach (AccountYear account in report.Accounts)
        {
            Line(["account", .. year, Text(account.AccountId), account.Enrolled ? "1" : "0", Number(account.CapacityKw),
                .. Numbers(account.Figures), "", "", "", "", "", .. Later(account.Figures, account.Liabilities)]);
        }

        return Encoding.UTF8.GetBytes(csv.ToString());
    }

    /// <summary>These follow the warnings, so that a program which reads the earlier columns by position keeps working.</summary>
    private static IEnumerable<(string, Func<ReportFigures, ReportLiabilities, decimal>)> LaterColumns(AnnualReport report)
    {
        yield return ("generationCredit", (figures, _) => figures.GenerationCredit!.Value);
        foreach ((string name, Func<ReportLiabilities, decimal> of) in Balances)
        {
            yield return (name, (_, owed) => of(owed));
        }

        foreach (string id in report.Liabilities!.Credits.Select(credit => credit.Id))
        {
            yield return ($"credit:{id}", (_, owed) => owed.Credits.FirstOrDefault(credit => credit.Id == id)?.Amount ?? 0.00m);
        }

        string[] components = [.. report.Totals.Components!.Select(total => total.Component).Distinct()];
        HashSet<string> shown = [.. components.Take(MostComponentColumns)];
        foreach (string component in components.Take(MostComponentColumns))
        {
            yield return ($"component:{component}", (figures, _) => Sum(figures, name => name == component));
        }

        if (components.Length > MostComponentColumns)
        {
            yield return ("otherComponents", (figures, _) => Sum(figures, name => !shown.Contains(name)));
        }
    }

    private static decimal Sum(ReportFigures figures, Func<string, bool> picks) =>
        0.00m + figures.Components!.Where(total => picks(total.Component)).Sum(total => total.Amount);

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
