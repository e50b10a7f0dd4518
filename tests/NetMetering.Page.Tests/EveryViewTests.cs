namespace NetMetering.Page.Tests;

[Collection(nameof(Site))]
public sealed class EveryViewTests(Site site)
{
    [BrowserTheory]
    [InlineData("connect", "The checks")]
    [InlineData("save", "Your monthly bills")]
    [InlineData("bill", "Amount due")]
    [InlineData("rates", "cheapest first")]
    public async Task The_example_works_for_every_program_and_rate_on_a_phone(string view, string words)
    {
        await using Visit visit = await site.OpenAsync(view, width: 320);

        foreach ((string id, Engine.Programs.UtilityProgram program) in ShippedCatalog.Snapshot.Programs)
        {
            await visit.ChooseAsync("Your utility", id);

            // Twelve monthly totals cannot price demand.
            foreach ((string rate, _) in program.Tariffs.Where(
                one => view == "bill" || (view == "save" && !one.Value.NeedsDemand)))
            {
                await visit.ChooseAsync("Rate", rate);
                (await visit.Answer.InnerTextAsync()).Should().Contain(words, rate).And.Contain("Illustrative rates.");
            }

            (await visit.Answer.InnerTextAsync()).Should().Contain(words, id).And.NotContainAny("undefined", "NaN", "null");
            (await visit.Page.EvaluateAsync<int>("document.documentElement.scrollWidth")).Should().Be(320, id);
        }
    }

    [BrowserTheory]
    [InlineData("connect", "Rules as of")]
    [InlineData("save", "Over 25 years")]
    [InlineData("bill", "Amount due")]
    [InlineData("rates", "cheapest first")]
    public async Task The_example_works_for_every_template_on_a_phone(string view, string words)
    {
        await using Visit visit = await site.OpenAsync(view, Site.Offered[^1], width: 320);

        foreach (string id in Site.Offered)
        {
            await visit.ChooseAsync("Your utility", id);

            (await visit.Answer.InnerTextAsync()).Should().Contain(words, id).And.NotContainAny("undefined", "NaN", "null");
            (await visit.Page.EvaluateAsync<int>("document.documentElement.scrollWidth")).Should().Be(320, id);
        }
    }

    [BrowserTheory]
    [InlineData("connect", "district")]
    [InlineData("save", "highline")]
    [InlineData("bill", "separate-credits")]
    [InlineData("rates", "highline")]
    public async Task Axe_finds_nothing_on_a_desktop_or_a_phone(string view, string program)
    {
        await using Visit visit = await site.OpenAsync(view, program);
        await visit.Page.EvaluateAsync("document.querySelectorAll('details').forEach(part => part.open = true)");

        await visit.ShouldPassAxeAsync();
        await visit.Page.SetViewportSizeAsync(375, 800);
        await visit.ShouldPassAxeAsync();
    }

    [BrowserFact]
    public async Task The_keyboard_alone_reaches_a_view_its_fields_and_its_answer()
    {
        await using Visit visit = await site.OpenAsync("bill");
        async Task PressAsync(params string[] keys)
        {
            foreach (string key in keys)
            {
                await visit.Page.Keyboard.PressAsync(key);
            }
        }

        await PressAsync("Tab", "Tab", "Enter");
        await Expect(visit.Headline).ToHaveTextAsync("Yes, you can connect");
        await PressAsync("Tab", "Tab", "Tab", "Tab", "Tab", "Tab");
        await Expect(visit.Field("Size")).ToBeFocusedAsync();
        await PressAsync("2", "0", "0", "0", "Enter");

        await Expect(visit.Headline).ToHaveTextAsync("No, not as described");
        await Expect(visit.Answer).ToBeFocusedAsync();
    }

    [BrowserFact]
    public async Task A_slow_answer_does_not_replace_a_later_one()
    {
        await using Visit visit = await site.OpenAsync("connect");
        var held = new TaskCompletionSource<IRoute>();
        await visit.Page.RouteAsync("**/v1/eligibility", route => held.SetResult(route), new() { Times = 1 });
        await visit.Field("Energy source").SelectOptionAsync("other");
        IRoute slow = await held.Task.WaitAsync(Wait.Deadline);

        await visit.ChooseAsync("Energy source", "wind");
        await visit.Page.RunAndWaitForRequestFinishedAsync(() => slow.ContinueAsync());
        await visit.Page.EvaluateAsync("fetch('health/live').then(answer => answer.text())");

        (await visit.Answer.InnerTextAsync()).Should().Contain("Wind power qualifies.");
    }

    [BrowserFact]
    public async Task A_lost_connection_is_said_and_the_next_try_works()
    {
        await using Visit visit = await site.OpenAsync("connect");

        await visit.Page.Context.SetOfflineAsync(true);
        await visit.EnterAsync(("Size", "6"));
        await Expect(visit.Answer).ToContainTextAsync("The service could not be reached.");
        await visit.Page.Context.SetOfflineAsync(false);
        await visit.EnterAsync(("Size", "6"));
        await Expect(visit.Headline).ToHaveTextAsync("Yes, you can connect");
    }

    [BrowserFact]
    public async Task A_service_that_is_not_public_asks_for_a_key()
    {
        using ServiceProcess closed = await ServiceProcess.StartAsync(Site.Keyed);
        await using Visit visit = await site.ArriveAsync(closed.Rest);

        await visit.Field("API key").FillAsync("wrong");
        await visit.Page.Keyboard.PressAsync("Enter");
        await Expect(visit.Page.GetByRole(AriaRole.Alert)).ToContainTextAsync("not one that this service knows");
        await visit.Field("API key").FillAsync(Site.Key);
        await visit.Page.Keyboard.PressAsync("Enter");

        await Expect(visit.Headline).ToHaveTextAsync("Yes, you can connect");
    }
}
