using NetMetering.Engine.Programs;

namespace NetMetering.Page.Tests;

[Collection(nameof(Site))]
public sealed class EveryViewTests(Site site)
{
    // Opens a view on a program or one of its rates, and gives the answer's text and the page's width once it is up.
    private const string Choose = """
        async ([view, program, rate]) => {
          location.hash = view;
          const list = document.querySelector(rate ? "[data-pointers^='/tariffId'] select" : "#program");
          list.value = rate ?? program;
          list.dispatchEvent(new Event("change", { bubbles: true }));
          while (!document.querySelector(".answer[aria-busy=false]")) await new Promise((next) => setTimeout(next, 10));
          return [document.querySelector(".answer").innerText, `${document.documentElement.scrollWidth}`];
        }
        """;

    private static readonly (string View, string Words)[] Views =
        [("connect", "Rules as of"), ("save", "Your monthly bills"), ("bill", "Amount due"), ("rates", "cheapest first")];

    [BrowserFact]
    public Task The_example_works_for_every_program_and_rate_on_a_phone() => TryEachAsync(ShippedCatalog.Snapshot, "anza");

    [BrowserFact]
    public Task The_example_works_for_every_template_on_a_phone() => TryEachAsync(Templates.Snapshot, "supply-credit");

    [BrowserTheory]
    [InlineData("connect", "district", 1280)]
    [InlineData("save", "highline", 375)]
    [InlineData("bill", "separate-credits", 375)]
    [InlineData("rates", "highline", 1280)]
    public async Task Axe_finds_nothing(string view, string program, int width)
    {
        await using Visit visit = await site.OpenAsync(view, program, width);
        await visit.Page.EvaluateAsync("document.querySelectorAll('details').forEach(part => part.open = true)");

        await visit.ShouldPassAxeAsync();
    }

    [BrowserFact]
    public async Task Axe_would_find_a_field_without_a_label()
    {
        await using Visit visit = await site.OpenAsync("connect");
        await visit.Page.EvaluateAsync("document.querySelector('main').replaceChildren(document.createElement('input'))");

        await visit.Awaiting(tab => tab.ShouldPassAxeAsync()).Should().ThrowAsync<Exception>().WithMessage("*label: <input>*");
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
        await using var closed = Replica.OnSockets(Site.Keyed);
        await using Visit visit = await site.ArriveAsync(closed.Rest);

        await visit.Field("API key").FillAsync("wrong");
        await visit.Page.Keyboard.PressAsync("Enter");
        await Expect(visit.Page.GetByRole(AriaRole.Alert)).ToContainTextAsync("not one that this service knows");
        await visit.Field("API key").FillAsync(Site.Key);
        await visit.Page.Keyboard.PressAsync("Enter");

        await Expect(visit.Headline).ToHaveTextAsync("Yes, you can connect");
    }

    /// <summary>One tab goes through every view, since opening a tab costs more than any answer does.</summary>
    private async Task TryEachAsync(CatalogSnapshot catalog, string first)
    {
        await using Visit visit = await site.OpenAsync(Views[0].View, first, width: 320);
        foreach ((string view, string words) in Views)
        {
            foreach ((string id, UtilityProgram program) in catalog.Programs)
            {
                // Twelve monthly totals cannot price demand.
                string?[] rates = [.. program.Tariffs
                    .Where(one => one.Key != program.DefaultTariffId)
                    .Where(one => view == "bill" || (view == "save" && !one.Value.NeedsDemand))
                    .Select(one => one.Key)];
                foreach (string? rate in rates.Prepend(null))
                {
                    string[] shown = await visit.Page.EvaluateAsync<string[]>(Choose, new[] { view, id, rate });

                    shown[0].Should().Contain(words, $"{view} {id} {rate}").And.NotContainAny("undefined", "NaN", "null");
                    shown[1].Should().Be("320", $"{view} {id} {rate} fits the phone");
                }
            }
        }
    }
}
