namespace NetMetering.Page.Tests;

[Collection(nameof(Site))]
public sealed class BrandTests(Site site)
{
    [BrowserFact]
    public async Task Settings_give_the_name_logo_colour_link_and_programs()
    {
        await using Visit visit = await site.OpenAsync("connect", "supply-credit");
        IPage page = visit.Page;

        await Expect(page.Locator(".brand")).ToHaveTextAsync("Pine & <b>Prairie</b> {{logo}}");
        (await page.Locator(".brand img").EvaluateAsync<string>("img => img.decode().then(() => img.src)")).Should()
            .EndWith("/logo");
        await Expect(page.Locator(".masthead")).ToHaveCSSAsync("background-color", "rgb(255, 204, 0)");
        await Expect(page.GetByRole(AriaRole.Link, new() { Name = "Write to us" }))
            .ToHaveAttributeAsync("href", "mailto:solar@example.org");
        (await page.Locator("#program option").EvaluateAllAsync<string[]>("all => all.map(one => one.value)"))
            .Should().Equal(Site.Offered);
    }

    [BrowserFact]
    public async Task Only_the_named_sites_may_frame_it_and_by_default_none()
    {
        await using Visit plain = await site.OpenAsync("connect");
        async Task<string> PolicyOf(string address) =>
            (await plain.Page.APIRequest.GetAsync(address)).Headers["content-security-policy"];

        (await PolicyOf(plain.Page.Url)).Should().EndWith("frame-ancestors 'none'");
        (await PolicyOf(site.Branded.AbsoluteUri)).Should().EndWith("frame-ancestors http://localhost:8123");
        await Expect(plain.Page.Locator("footer a")).ToBeHiddenAsync();
    }
}
