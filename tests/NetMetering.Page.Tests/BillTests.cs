namespace NetMetering.Page.Tests;

[Collection(nameof(Site))]
public sealed class BillTests(Site site)
{
    private static readonly (string, string)[] December =
        [("Solar connected on", "2020-01-01"), ("First day", "2025-12-01"), ("Last day", "2025-12-31")];

    [BrowserFact]
    public async Task A_statement_shows_each_line_and_the_true_up_and_prints_alone()
    {
        await using Visit visit = await site.OpenAsync("bill", "surprise-valley-or");

        await visit.EnterAsync([.. December, ("From the grid", "200"), ("To the grid", "700.5"), ("Transformer size", "25")]);
        await visit.Page.EmulateMediaAsync(new() { Media = Media.Print });

        await Expect(visit.Headline).ToHaveTextAsync("Statement for Dec 1 – 31, 2025");
        await Expect(visit.Answer.Locator(".amount")).ToHaveTextAsync(["−$18.52", "$18.52", "$15.00", "$20.00", "$5.00"]);
        await Expect(visit.Answer.Locator(".working").First).ToHaveTextAsync("500.5 kWh × −$0.037");
        await Expect(visit.Answer.Locator(".due")).ToHaveTextAsync("Amount due$40.00");
        await Expect(visit.Answer.Locator(".lead")).ToContainTextAsync("March 31, 2026");
        await Expect(visit.Answer.GetByText("This outlook rests on an example year.")).ToBeVisibleAsync();
        await Expect(visit.Answer.GetByText("Illustrative rates.")).ToBeVisibleAsync();
        await Expect(visit.Page.Locator("form, nav, button").Filter(new() { Visible = true })).ToHaveCountAsync(0);
    }

    [BrowserFact]
    public async Task Balances_reach_the_true_up_or_are_refused_at_their_field()
    {
        await using Visit visit = await site.OpenAsync("bill", "highline");
        await visit.UnfoldAsync("Carried from your last bill");

        await visit.EnterAsync([.. December, ("From the grid", "100"), ("To the grid", "0"), ("Banked", "1,100")]);
        await Expect(visit.Answer.Locator(".lead")).ToContainTextAsync("You would be paid $42.30 by March 1, 2026.");

        await visit.EnterAsync(("Energy balance", "5"));
        await Expect(visit.ErrorsBeside("Energy balance")).ToContainTextAsync("load a credit as “Account credit”");
    }

    [BrowserFact]
    public async Task A_statement_shows_its_reads_its_components_and_each_credit()
    {
        await using Visit visit = await site.OpenAsync("bill", "separate-credits");
        await visit.ChooseAsync("My bill shows", "dials");
        await visit.UnfoldAsync("Carried from your last bill");

        // The template's own example, with $5 of supply credit brought in.
        await visit.EnterAsync(
        [
            .. December, ("Multiplier", "10"), ("Supply credit", "5"),
            ("From the grid: present, peak", "24110"), ("To the grid: present, peak", "24105"),
            ("From the grid: present, off-peak", "24120"), ("To the grid: present, off-peak", "24140"),
        ]);

        await Expect(visit.Rows("Meter reads").First).ToHaveTextAsync("From the grid, peak241002411010100");
        await Expect(visit.Rows("Totals by component").First).ToContainTextAsync("Supply$27.00");
        await Expect(visit.Rows("Credits and balances")).ToHaveTextAsync(["Supply credit$5.00+$19.00$24.00"]);
        await Expect(visit.Answer.Locator(".due")).ToHaveTextAsync("Amount due$19.50");
    }

    [BrowserFact]
    public async Task A_bank_that_expires_asks_when_it_was_earned()
    {
        await using Visit visit = await site.OpenAsync("bill", "expiring-kwh");
        await visit.UnfoldAsync("Carried from your last bill");

        await visit.EnterAsync(
            [.. December, ("From the grid", "100"), ("To the grid", "0"), ("Banked: earned on", "2024-12-31"),
                ("Banked", "300")]);

        await Expect(visit.Answer).ToContainTextAsync("200 banked kWh expired with this bill.");
    }

    [BrowserFact]
    public async Task Money_keeps_the_digits_that_the_service_wrote()
    {
        await using Visit visit = await site.OpenAsync("bill", "highline");
        await visit.Page.RouteAsync("**/v1/estimates", async route => await route.FulfillAsync(new()
        {
            Body = (await (await route.FetchAsync()).TextAsync())
                .Replace("26.50", "9007199254740993.01", StringComparison.Ordinal),
        }));

        await visit.EnterAsync(("From the grid", "0"));

        await Expect(visit.Answer.Locator(".due strong")).ToHaveTextAsync("$9,007,199,254,740,993.01");
    }

    [BrowserTheory]
    [InlineData("meter-monthly.csv", "Statement for Dec 1 – 31, 2025")]
    [InlineData("meter-hourly.csv", "Projected statement for Jun 1 – 30, 2025")]
    public async Task A_meter_file_gives_its_latest_period(string sample, string headline)
    {
        await using Visit visit = await site.OpenAsync("bill", "highline");
        await visit.EnterAsync(December[0]);

        await visit.MeterFile.SetInputFilesAsync(Repository.PathOf($"samples/{sample}"));

        await Expect(visit.Headline).ToHaveTextAsync(headline);
    }
}
