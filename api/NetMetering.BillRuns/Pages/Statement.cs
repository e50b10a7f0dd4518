using NetMetering.BillRuns.Billing;
using static NetMetering.BillRuns.Pages.Words;

namespace NetMetering.BillRuns.Pages;

/// <summary>One bill as the member gets it, on a page of its own.</summary>
internal static class Statement
{
    public static Html Of(BilledAccount account, int index)
    {
        Bill bill = account.Run.Bills[index];
        IEnumerable<Html> address = (account.Row.Address ?? "").Split('\n').Select(line => Html.Of($"<br>{line}"));
        return $"""
            <article>
            <header><h1>{account.Program.File.Name}</h1>
            <p>{(bill.State.Terminated ? "Final statement" : "Statement")}</p></header>
            <div class="top">
            <p class="member"><strong>{account.Row.Name}</strong>{address}</p>
            <dl><dt>Account</dt><dd>{account.Row.Id}</dd>
            <dt>Service</dt><dd>{Day(bill.FirstDay)} to {Day(bill.LastDay)}</dd>
            <dt>Rate</dt><dd>{account.TariffNameOf(index)}</dd>
            <dt class="due">Amount due</dt><dd class="due">{Dollars(bill.AmountDue)}</dd>{Payout(bill.Settlement)}</dl>
            </div>
            {Energy(bill, bill.Reads, account.Request.Periods[index].Usage!)}
            <h2>Charges and credits</h2>
            <table><thead><tr><th>Item<th class="n">Quantity<th class="n">Price<th class="n">Amount</thead>
            <tbody>{bill.Lines!.Select(Line)}</tbody>
            <tfoot><tr><th colspan="3">Amount due<td class="n">{Dollars(bill.AmountDue)}</tfoot></table>
            {Carried(account, account.StateBefore(index) ?? new AccountState(), bill.State)}{TrueUp(bill.Settlement)}
            <footer>{Notes(bill).Select(note => Html.Of($"<p>{note}</p>"))}</footer>
            </article>

            """;
    }

    private static Html? Payout(Settlement? trueUp) => trueUp switch
    {
        { Pending: true } => Html.Of($"<dt>We owe you</dt><dd>A payment for {Number(trueUp.SurplusKwh)} kWh, to follow</dd>"),
        { Payout: > 0 and var payout } => Html.Of($"<dt>We owe you</dt><dd>{Dollars(payout)}, paid apart from this bill</dd>"),
        _ => null,
    };

    /// <summary>The bill repeats the rows that had dials or were estimated. The others are shown as they were read.</summary>
    private static Html Energy(Bill bill, IReadOnlyList<UsageRow>? repeated, IReadOnlyList<UsageRow> sent)
    {
        IEnumerable<UsageRow> rows = (repeated ?? []).Concat(
            sent.Where(row => row is { ImportDial: null, ExportDial: null, GenerationDial: null, Estimated: not true }));
        Html? dials = sent.Any(row => (row.ImportDial ?? row.ExportDial ?? row.GenerationDial) is not null)
            ? Html.Of($"""<th class="n">Previous<th class="n">Present<th class="n">Multiplier""")
            : null;
        decimal net = bill.Energy.NetKwh;
        return $"""
            <h2>Your energy</h2>
            <table><thead><tr><th>Read{dials}<th class="n">Measured</thead>
            <tbody>{rows.SelectMany(row => Reads(row, dials is not null))}</tbody>
            <tfoot><tr><th colspan="{(dials is null ? 1 : 4)}">{(net < 0 ? "Net sent to the grid" : "Net taken from the grid")}
            <td class="n">{Number(Math.Abs(net))} kWh</tfoot></table>
            """;
    }

    private static IEnumerable<Html?> Reads(UsageRow row, bool showsDials)
    {
        string?[] facts =
        [
            row.TimeOfUse, row.Meter is null ? null : $"meter {row.Meter}",
            row.FirstDay is { } first ? $"from {Day(first)}" : null, row.LastDay is { } last ? $"to {Day(last)}" : null,
            row.Estimated == true ? "estimated" : null,
        ];
        string detail = string.Concat(facts.OfType<string>().Select(fact => $", {fact}"));
        Html? Readings(Dial? dial) => !showsDials ? null
            : dial is null ? Html.Of($"<td><td><td>")
            : Html.Of($"""<td class="n">{dial.Previous}<td class="n">{dial.Present}<td class="n">{row.Multiplier ?? 1}""");
        Html? Read(string what, decimal? amount, string unit, Dial? dial) => amount is { } some
            ? Html.Of($"""<tr><td>{what}{detail}{Readings(dial)}<td class="n">{Number(some)} {unit}""")
            : null;
        return
        [
            Read("From the grid", row.ImportKwh, "kWh", row.ImportDial),
            Read("To the grid", row.ExportKwh, "kWh", row.ExportDial),
            Read("Generated", row.GenerationKwh, "kWh", row.GenerationDial),
            Read("Highest demand", row.DemandKw, "kW", null),
        ];
    }

    private static Html Line(BillLine line)
    {
        (string quantity, string price) = line switch
        {
            { Unit: "USD" } and ({ Kind: LineKind.BalanceTransfers } or { Rate: 1 or -1 }) => ("", ""),
            { Unit: "USD" } => (Dollars(line.Quantity), $"{Number(line.Rate * 100)}%"),
            { Unit: "day" or "month" or "inspection", Quantity: not 1 } =>
                ($"{Number(line.Quantity)} {line.Unit}s", Price(line.Rate)),
            _ => ($"{Number(line.Quantity)} {line.Unit}", line.Rate == 0 ? "" : Price(line.Rate)),
        };
        return $"""
            <tr><td>{line.Description}<small>{line.Source}</small><td class="n">{quantity}<td class="n">{price}
            <td class="n">{Dollars(line.Amount)}
            """;
    }

    private static Html? Carried(BilledAccount account, AccountState before, AccountState after)
    {
        Html? Row(string name, Func<AccountState, decimal> of, Func<decimal, string> words) => of(before) == 0 && of(after) == 0
            ? null
            : Html.Of($"""<tr><td>{name}<td class="n">{words(of(before))}<td class="n">{words(of(after))}""");
        Html?[] rows =
        [
            Row("Banked energy", state => state.BankedKwh, kwh => $"{Number(kwh)} kWh"),
            Row("Energy charges to pay at the true-up", state => Math.Max(state.EnergyBalance, 0), Dollars),
            Row("Surcharges to pay at the true-up", Balances.DeferredSurcharges, Dollars),
            Row("Top-ups paid towards the true-up", state => state.HeldTopUps ?? 0, Dollars),
            Row("Energy credit", state => Math.Max(-state.EnergyBalance, 0), Dollars),
            .. account.Program.OwnCredits.Select(credit => Row(
                credit.Account.Name!,
                state => state.Credits?.Where(part => part.Id == credit.Account.Key).Sum(part => part.Amount) ?? 0,
                Dollars)),
            Row("Account credit", state => state.AccountCredit, Dollars),
        ];
        return Array.TrueForAll(rows, row => row is null) ? null : Html.Of($"""
            <h2>Your balances</h2>
            <table><thead><tr><th>Balance<th class="n">Before this bill<th class="n">After this bill</thead>
            <tbody>{rows}</tbody></table>
            """);
    }

    private static Html? TrueUp(Settlement? trueUp) => trueUp is null ? null : Html.Of($"""
        <h2>Your true-up</h2>
        <ul>{trueUp.Lines.Select(line => Html.Of($"<li>{line.Description}<small>{line.Source}</small>"))}</ul>
        """);

    /// <summary>The other warnings are for the office.</summary>
    private static IEnumerable<string> Notes(Bill bill)
    {
        if (bill.Energy.ExpiredKwh is { } kwh)
        {
            yield return $"{Number(kwh)} kWh of banked energy expired with this bill.";
        }

        if (bill.CreditExpired is { } dollars)
        {
            yield return $"{Dollars(dollars)} of credit expired with this bill.";
        }

        if (bill.Warnings.Any(warning => warning.Code == WarningCodes.EstimatedRead))
        {
            yield return "This bill rests on an estimated read. The next actual read will correct it.";
        }

        if (bill.State is { Terminated: false, Cycle.ClosesOnOrAfter: { } closes })
        {
            yield return $"Your next true-up comes with the first bill that ends on or after {Day(closes)}.";
        }

        yield return "This statement is for this period alone. It shows no payments and no earlier bills that are unpaid.";
        if (bill.Warnings.Any(warning => warning.Code == WarningCodes.IllustrativeRates))
        {
            yield return "These rates are illustrative, and are not the utility's own. Do not pay this statement.";
        }
    }
}
