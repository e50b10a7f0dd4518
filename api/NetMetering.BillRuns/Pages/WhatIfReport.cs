using NetMetering.BillRuns.Billing;
using NetMetering.BillRuns.Comparisons;
using static NetMetering.BillRuns.Pages.Words;

namespace NetMetering.BillRuns.Pages;

/// <summary>The board's report on a proposal: the change in revenue, and who gains and loses.</summary>
internal sealed class WhatIfReport(IReadOnlyList<MemberChange> members, IEnumerable<string> proposal, Totals run)
{
    public const string Name = "what-if.html";

    // A browser lays out a table of this length in a few seconds.
    private const int MostListed = 10_000;

    /// <summary>Those who pay the most more come first.</summary>
    private readonly MemberChange[] _compared =
        [.. members.Where(member => member.Proposed is not null).OrderByDescending(member => member.YearlyChange)];

    public int Compared => _compared.Length;

    public int NotCompared => members.Count - Compared;

    public decimal RevenueChange => _compared.Sum(member => member.YearlyChange!.Value);

    /// <summary>The time that the changes are for.</summary>
    public string Span => Array.TrueForAll(_compared, member => member.IsPartOfYear) ? "over these bills" : "a year";

    public Html Write() => $"""
        {Html.PageStart("What if: a proposal's effect on members' bills", "report.css")}
        <h1>What the proposal would do to members' bills</h1>
        <p class="lead">{string.Join(' ', proposal)}</p>
        {(Compared == 0 ? Html.Of($"<p><strong>No member could be billed under the proposal.</strong></p>") : Findings())}
        {LeftOut()}
        {Html.PageEnd()}
        """;

    private static Html Amounts(decimal today, decimal proposed, decimal change) => $"""
        <td class="n">{Dollars(today)}<td class="n">{Dollars(proposed)}
        <td class="n {ChangeChart.Direction(change)}">{Change(change)}
        """;

    private static Html Sums(MemberChange[] group) => $"""
        <td class="n">{group.Length:N0}{Amounts(
            group.Sum(member => member.Today.Net),
            group.Sum(member => member.Proposed!.Value.Net),
            group.Sum(member => member.YearlyChange!.Value))}
        """;

    private static Html Row(MemberChange member) => $"""
        <tr><td>{member.Account}<td>{member.Name}<td>{member.TariffId}<td class="n">{member.Days:N0}
        {Amounts(member.Today.Net, member.Proposed!.Value.Net, member.YearlyChange!.Value)}
        """;

    private Html Findings()
    {
        decimal[] changes = [.. _compared.Select(member => member.YearlyChange!.Value)];
        decimal median = (changes[(changes.Length - 1) / 2] + changes[changes.Length / 2]) / 2;
        Html headings = $"""<th class="n">Today<th class="n">Proposed<th class="n">Change {Span}""";
        IEnumerable<Html> tariffs = _compared.GroupBy(member => member.TariffId).OrderBy(same => same.Key, StringComparer.Ordinal)
            .Select(same => Html.Of($"<tr><td>{same.Key}{Sums([.. same])}"));
        bool isCut = Compared > MostListed;
        MemberChange[] listed = isCut ? [.. _compared[..(MostListed / 2)], .. _compared[^(MostListed / 2)..]] : _compared;
        return $"""
            <p>The reads of {Count(Compared, "member")} from {Day(run.FirstDay)} to {Day(run.LastDay)} were billed both ways.
            Each amount is the bills less the payouts, with any taxes.</p>
            <dl class="figures">
            <div><dt>Change in revenue {Span}</dt><dd>{Change(RevenueChange)}</dd></div>
            <div><dt>Members who pay more</dt><dd class="more">{changes.Count(change => change > 0):N0}</dd></div>
            <div><dt>Members who pay less</dt><dd class="less">{changes.Count(change => change < 0):N0}</dd></div>
            <div><dt>Median member's change</dt><dd>{Change(decimal.Round(median, 2, MidpointRounding.AwayFromZero))}</dd></div>
            </dl>
            {(NotCompared == 0 ? null : Html.Of($"""
                <p><strong>These figures leave out {Count(NotCompared, "member")} whom the proposal cannot bill.</strong>
                They are listed at the end.</p>
                """))}
            <h2>Who gains and who loses</h2>
            <p>The number of members, by their change {Span}.</p>
            {ChangeChart.Of(changes)}
            <h2>What to bear in mind</h2>
            <ul>{Cautions().Select(caution => Html.Of($"<li>{caution}"))}</ul>
            <h2>Revenue by today's tariff</h2>
            <div class="wide"><table><thead><tr><th>Tariff<th class="n">Members{headings}</thead>
            <tbody>{tariffs}</tbody><tfoot><tr><th>All{Sums(_compared)}</tfoot></table></div>
            <h2>Each member</h2>
            <p>The largest increase comes first.
            {(isCut ? $"These are the {MostListed / 2:N0} members at each end. The file what-if.csv has them all." : "")}</p>
            <div class="wide"><table><thead><tr><th>Account<th>Name<th>Tariff today<th class="n">Days{headings}</thead>
            <tbody>{listed.Select(Row)}</tbody></table></div>
            """;
    }

    private IEnumerable<string> Cautions()
    {
        (Func<MemberChange, bool> Applies, string Text)[] cautions =
        [
            (member => member.Today.IsIllustrative || member.Proposed!.Value.IsIllustrative,
                "Some rates are illustrative, and are not the utility's own"),
            (member => member.IsPartOfYear, "Reads of less than a year are not scaled up, because the seasons differ"),
            (member => member.IsOverAYear, "Over more than a year of reads, the change is the average for 365 days"),
            (member => member.IsFromZero, "Opening balances that the proposal cannot carry are left out on both sides"),
            (member => member.Today.HasPendingPayout || member.Proposed!.Value.HasPendingPayout,
                "A payout whose rate is not yet known is not counted"),
        ];
        foreach ((Func<MemberChange, bool> applies, string text) in cautions)
        {
            if (_compared.Count(applies) is > 0 and var count)
            {
                yield return $"{text} ({Count(count, "member")}).";
            }
        }

        string Closing(Func<MemberChange, Cost> side)
        {
            decimal dollars = _compared.Sum(member => side(member).ClosingBalance);
            return $"{Number(_compared.Sum(member => side(member).BankedKwh))} banked kWh and "
                + $"{Dollars(Math.Abs(dollars))} of {(dollars < 0 ? "charges not yet billed" : "credit")}";
        }

        (string today, string proposed) = (Closing(member => member.Today), Closing(member => member.Proposed!.Value));
        if (today != proposed)
        {
            yield return "Balances left after the last bill are not counted. "
                + $"Today's rules leave members with {today}. The proposal leaves them with {proposed}.";
        }

        if (run.AccountsRefused > 0)
        {
            yield return $"The run refused {Count(run.AccountsRefused, "account")}, which this report leaves out.";
        }

        yield return "Members are taken to use and export the same energy under the proposal.";
    }

    private Html? LeftOut() => NotCompared == 0 ? null : Html.Of($"""
        <h2>Not compared: {Count(NotCompared, "member")}</h2>
        <p>The proposal cannot bill these accounts on their reads, so they are in none of the figures.</p>
        <div class="wide"><table><thead><tr><th>Account<th>Name<th>Cause</thead>
        <tbody>{members.Where(member => member.Proposed is null).Take(MostListed)
            .Select(member => Html.Of($"<tr><td>{member.Account}<td>{member.Name}<td>{member.Cause}"))}</tbody></table></div>
        """);
}
