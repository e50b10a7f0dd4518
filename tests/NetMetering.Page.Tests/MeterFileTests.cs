namespace NetMetering.Page.Tests;

/// <summary>What the page shows of a meter file, and the questions that it asks about one.</summary>
[Collection(nameof(Site))]
public sealed class MeterFileTests(Site site)
{
    [BrowserFact]
    public async Task Each_channel_is_listed_with_its_total_and_fate()
    {
        await using Visit visit = await OpenAsync(width: 320);

        await visit.UploadAsync("net.csv", "Month,Delivered kWh,Received kWh,Net kWh\nDec 2025,705,105,600");

        await Expect(visit.Page.Locator(".channels li strong"))
            .ToHaveTextAsync(["From the grid: 705 kWh", "To the grid: 105 kWh", "Left out: 600 kWh"]);
        await Expect(visit.Page.GetByText("It is imports less exports.")).ToBeVisibleAsync();
        await visit.AnsweredAsync();
        await visit.ShouldPassAxeAsync();
    }

    [BrowserFact]
    public async Task A_file_of_several_meters_asks_which()
    {
        await using Visit visit = await OpenAsync();

        await visit.UploadAsync("two.csv", """
            Meter,Start Date,End Date,Delivered (kWh),Received (kWh)
            House,2025-11-01,2025-11-30,560,170
            House,2025-12-01,2025-12-31,705,105
            Barn,2025-11-01,2025-11-30,80,0
            Barn,2025-12-01,2025-12-31,90,0
            """);
        await Expect(visit.ErrorsBeside("Drop a meter file")).ToContainTextAsync("2 meters");

        await visit.ChooseAsync("Which meter?", "meter=2");
        await Expect(Imports(visit)).ToHaveTextAsync("90 kWh");
        await visit.ChooseAsync("Which meter?", "sumMeters=true");
        await Expect(Imports(visit)).ToHaveTextAsync("795 kWh");
    }

    [BrowserFact]
    public async Task Replies_to_one_refusal_after_another_add_up_and_end_with_their_file()
    {
        await using Visit visit = await OpenAsync();

        await visit.UploadAsync(
            "dials.csv", "Read date,kWh,kWh\n2025-10-31,20300,41500\n2025-11-30,20700,42100\n2025-12-31,20950,42800");
        await visit.ChooseAsync("What are the file's numbers?", "values=dials");
        await visit.ChooseAsync("Channel 1", "exportChannels");
        await visit.ChooseAsync("Channel 2", "importChannels");
        await visit.ShouldPassAxeAsync();
        await visit.Page.GetByRole(AriaRole.Button, new() { Name = "Count these channels" }).ClickAsync();
        await Expect(Imports(visit)).ToHaveTextAsync("700 kWh");

        await visit.MeterFile.SetInputFilesAsync(Repository.PathOf("samples/meter-monthly.csv"));
        await Expect(Imports(visit)).ToHaveTextAsync("705 kWh");
        await Expect(visit.Page.Locator(".questions select")).ToHaveCountAsync(0);
    }

    [BrowserFact]
    public async Task Periods_are_added_up_for_a_flat_rate_and_matched_to_those_of_another()
    {
        await using Visit visit = await OpenAsync();

        await visit.UploadAsync("parts.csv", "Month,Peak kWh,Night kWh\nDec 2025,200,450");
        await Expect(Imports(visit)).ToHaveTextAsync("650 kWh");

        await visit.Page.GetByLabel("Rate", new() { Exact = true }).SelectOptionAsync("highline-time-of-use");
        await visit.ChooseAsync("Which period of your rate is “night”?", "off-peak");
        await Expect(visit.Answer.Locator(".working", new() { HasText = "450 kWh" })).ToBeVisibleAsync();
    }

    [BrowserFact]
    public async Task A_warning_that_advises_an_option_becomes_a_question()
    {
        await using Visit visit = await OpenAsync();

        await visit.UploadAsync("wh.csv", "Month,Delivered,Received\nDec 2025,705000,105000");
        await Expect(visit.Page.GetByText("1,000 times too high: say so below.")).ToBeVisibleAsync();
        await visit.ChooseAsync("The table states no unit, so its values were taken as kWh. Is that right?", "unit=wh");

        await Expect(Imports(visit)).ToHaveTextAsync("705 kWh");
    }

    [BrowserFact]
    public async Task A_column_that_follows_the_sun_can_be_counted_as_exports()
    {
        await using Visit visit = await OpenAsync();

        await visit.UploadAsync("sun.csv", "Time,Usage kWh,DG\n" + string.Concat(
            Enumerable.Range(0, 24).Select(hour => $"2025-12-13 {hour}:00,1,{(hour is >= 10 and < 15 ? 2 : 0)}\n")));
        await visit.ChooseAsync("What are those numbers?", "exportColumn=3");

        await Expect(visit.Page.GetByText("24 kWh from the grid, 10 kWh to it")).ToBeVisibleAsync();
    }

    private static ILocator Imports(Visit visit) => visit.Answer.Locator("dd").First;

    private async Task<Visit> OpenAsync(int width = 1280)
    {
        Visit visit = await site.OpenAsync("bill", "highline", width);
        await visit.EnterAsync(("Solar connected on", "2020-01-01"));
        return visit;
    }
}
