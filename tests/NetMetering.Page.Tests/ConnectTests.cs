namespace NetMetering.Page.Tests;

[Collection(nameof(Site))]
public sealed class ConnectTests(Site site)
{
    [BrowserFact]
    public async Task The_decision_comes_with_its_clauses_the_cap_the_largest_size_and_next_steps()
    {
        await using Visit visit = await site.OpenAsync("connect", "surprise-valley-or");

        await visit.EnterAsync(("Size", "30"), ("Yearly output", "45,000"), ("Your yearly use", "30000"));

        await Expect(visit.Headline).ToHaveTextAsync("No, not as described");
        await Expect(visit.Answer.Locator(".checks li").First)
            .ToContainTextAsync("Not met30 kW is over the limit of 25 kW.Surprise Valley Bulletin 418");
        await Expect(visit.Answer.Locator("dd").Nth(1)).ToHaveTextAsync("20 kW");
        await Expect(visit.Answer.GetByRole(AriaRole.Img, new() { Name = "40 kW is left under the cap of 120 kW" }))
            .ToBeVisibleAsync();
        await Expect(visit.Answer).ToContainTextAsync("Sign the Net Metering Agreement");
    }

    [BrowserFact]
    public async Task Errors_stand_beside_their_fields_until_they_are_mended()
    {
        await using Visit visit = await site.OpenAsync("connect");

        await visit.EnterAsync(("Size", "7,5"), ("Your yearly use", "-1"));
        await Expect(visit.Field("Size")).ToHaveAccessibleDescriptionAsync("Enter a number, such as 7.5.");
        await Expect(visit.Field("Size")).ToBeFocusedAsync();
        await Expect(visit.ErrorsBeside("Your yearly use")).ToHaveTextAsync("Enter zero or more.");
        await Expect(visit.Headline).ToHaveTextAsync("No answer yet");
        await visit.ShouldPassAxeAsync();

        // This one only the service can find.
        await visit.EnterAsync(("Size", ".5"), ("Your yearly use", "2,000,000,000"));
        await Expect(visit.ErrorsBeside("Your yearly use")).ToContainTextAsync("1,000,000,000");
        await Expect(visit.ErrorsBeside("Size")).ToHaveCountAsync(0);

        await visit.EnterAsync(("Your yearly use", ""));
        await Expect(visit.Headline).ToHaveTextAsync("A few facts are missing");
        (await visit.Answer.InnerTextAsync()).Should().Contain("Give the yearly load.").And.Contain("0.5 kW");
    }
}
