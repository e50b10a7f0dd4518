using System.Globalization;
using System.Text;

namespace NetMetering.Page.Tests;

/// <summary>On Anza's rate: $24 a month and $0.137 a kWh in the first tier. A net producer pays only the $288.</summary>
[Collection(nameof(Site))]
public sealed class SaveTests(Site site)
{
    private static readonly string HourlyYear = "Start,Usage (kWh)\n" + string.Join('\n',
        Enumerable.Range(0, 8760).Select(hour => $"{new DateTime(2025, 1, 1, 8, 0, 0).AddHours(hour):s}Z,0.5"));

    [BrowserFact]
    public async Task Twelve_numbers_give_the_saving_the_charts_and_the_sweep()
    {
        await using Visit visit = await site.OpenAsync("save");

        await visit.EnterAsync(
            [.. CultureInfo.InvariantCulture.DateTimeFormat.MonthNames[..12].Select(month => ($"{month}:", "300")),
                ("Price", "$4,932")]);

        await Expect(visit.Headline).ToHaveTextAsync("You would save $493.20 a year");
        await Expect(visit.Answer.Locator(".verdict dd")).ToHaveTextAsync(["$781.20", "$288.00", "Year 10"]);
        await Expect(visit.Answer.Locator(".sweep tbody tr").First).ToContainTextAsync("Allowed");
        await Expect(visit.Answer.Locator(".sweep tbody tr").Last).ToHaveTextAsync("14 kW$493.20$0.0020.0 yearsReview");
        await Expect(visit.Answer.Locator(".mark.credit")).ToHaveCountAsync(11);
        await Expect(visit.Answer.Locator(".mark.settled")).ToHaveCountAsync(1);
        ILocator bills = visit.Answer.Locator(".card", new() { HasText = "Your monthly bills" });
        float without = (await bills.Locator(".mark.without").First.BoundingBoxAsync())!.Height;
        (await bills.Locator(".mark.with").First.BoundingBoxAsync())!.Height.Should()
            .BeApproximately(without * 24 / 65.1f, 1);
    }

    [BrowserFact]
    public async Task The_running_total_crosses_the_price_in_the_year_of_payback()
    {
        await using Visit visit = await site.OpenAsync("save");
        await visit.UnfoldAsync("Over the system's life");

        await visit.EnterAsync(("Years", "20"), ("Price", "12,000"));

        ILocator life = visit.Answer.Locator(".card", new() { HasText = "Over 20 years" });
        int payback =
            int.Parse((await visit.Answer.Locator(".verdict dd").Last.InnerTextAsync())[5..], CultureInfo.InvariantCulture);
        float price = (await life.Locator(".rule.goal").BoundingBoxAsync())!.Y;
        float[] tops =
            await life.Locator(".mark").EvaluateAllAsync<float[]>("all => all.map(one => one.getBoundingClientRect().y)");
        tops.Select(top => top <= price + 2).Should().Equal(Enumerable.Range(1, 20).Select(year => year >= payback));
    }

    [BrowserTheory]
    [InlineData("surprise-valley-or", "A4")]
    [InlineData("locked-export-rate", "Letter")]
    public async Task A_proposal_prints_on_one_sheet(string program, string paper)
    {
        await using Visit visit = await site.OpenAsync("save", program);
        await visit.UnfoldAsync("For a printed proposal");
        await visit.EnterAsync(("Prepared for", "<i>Lot 12</i>"));

        await visit.Page.EmulateMediaAsync(new() { Media = Media.Print });

        (await visit.Answer.InnerTextAsync()).Should()
            .ContainAll("Prepared for <i>Lot 12</i>", "Saved in 25 years", " join", "What this assumes", "Illustrative rates.")
            .And.NotContain("another size");
        Encoding.Latin1.GetString(await visit.Page.PdfAsync(new() { Format = paper })).Should()
            .Contain("/Type /Page\n", Exactly.Once());
    }

    [BrowserFact]
    public async Task An_upload_shows_its_progress_replaces_the_typed_months_and_can_be_removed()
    {
        await using Visit visit = await site.OpenAsync("save");
        ICDPSession network = await visit.Page.Context.NewCDPSessionAsync(visit.Page);
        Task LimitAsync(int bytesPerSecond) => network.SendAsync("Network.emulateNetworkConditions", new()
        {
            ["offline"] = false,
            ["latency"] = 0,
            ["downloadThroughput"] = -1,
            ["uploadThroughput"] = bytesPerSecond,
        });
        await network.SendAsync("Network.enable");
        await LimitAsync(20_000);

        await visit.UploadAsync("<img src=x>.csv", HourlyYear);
        ILocator progress = visit.Page.GetByRole(AriaRole.Progressbar);
        await Wait.UntilAsync(() => progress.EvaluateAsync<bool>("bar => bar.value > 0 && bar.value < 1"));
        await LimitAsync(-1);

        await Expect(visit.Page.Locator(".file").First).ToContainTextAsync("<img src=x>.csv8,760 readings");
        await Expect(visit.Answer).ToContainTextAsync("what the meter file shows");

        // The coming year may have a leap day.
        (await visit.Answer.InnerTextAsync()).Should().ContainAny("You use 4,380 kWh", "You use 4,392 kWh");
        await Expect(visit.Field("January:")).ToBeHiddenAsync();
        await visit.Page.GetByRole(AriaRole.Button, new() { Name = "Remove this file" }).ClickAsync();
        await Expect(visit.Answer).ToContainTextAsync("You use 11,100 kWh");
    }

    [BrowserFact]
    public async Task Monthly_reads_serve_as_the_load()
    {
        await using Visit visit = await site.OpenAsync("save");

        await visit.MeterFile.SetInputFilesAsync(Repository.PathOf("samples/load-monthly.csv"));

        await Expect(visit.Answer).ToContainTextAsync("You use 10,7");
    }

    [BrowserFact]
    public async Task A_file_that_cannot_serve_is_explained_beside_the_drop_zone()
    {
        await using Visit visit = await site.OpenAsync("save");

        await visit.UploadAsync("letter.txt", "Dear member");
        await Expect(visit.ErrorsBeside("Drop a meter file")).ToContainTextAsync("letter.txt: ");

        IJSHandle files = await visit.Page.EvaluateHandleAsync(
            "text => { const drag = new DataTransfer(); drag.items.add(new File([text], 'reads.csv')); return drag; }",
            await File.ReadAllTextAsync(Repository.PathOf("samples/meter-monthly.csv")));
        await visit.Page.Locator(".drop").First.DispatchEventAsync("drop", new { dataTransfer = files });
        await Expect(visit.ErrorsBeside("Drop a meter file")).ToContainTextAsync("These reads show exports");
    }

    [BrowserFact]
    public async Task A_production_file_replaces_the_yield()
    {
        await using Visit visit = await site.OpenAsync("save");
        await visit.UnfoldAsync("More details");

        await visit.Field("Drop hourly production").SetInputFilesAsync(Repository.PathOf("samples/production-hourly.csv"));

        await Expect(visit.Answer).ToContainTextAsync("The hourly production is in local standard time");
        await Expect(visit.Field("Yearly output of each kW")).ToBeHiddenAsync();
    }
}
