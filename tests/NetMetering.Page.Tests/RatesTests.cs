namespace NetMetering.Page.Tests;

[Collection(nameof(Site))]
public sealed class RatesTests(Site site)
{
    [BrowserFact]
    public async Task Monthly_totals_leave_a_rate_unpriced_until_a_meter_file_comes()
    {
        await using Visit visit = await site.OpenAsync("rates", "highline");
        ILocator rates = visit.Answer.Locator(".rates li");
        await Expect(rates).ToHaveCountAsync(3);
        await Expect(rates.Last).ToContainTextAsync("Not pricedIt prices by the hour");

        // 1 kWh in every hour from midnight to 6 in standard time, all of it off-peak: $561.12 on the tiered rate.
        await visit.UploadAsync("year.csv", "Start,Usage (kWh)\n" + string.Join('\n', Enumerable.Range(0, 8760)
            .Select(hour => $"{new DateTime(2025, 1, 1, 7, 0, 0).AddHours(hour):s}Z,{(hour % 24 < 6 ? 1 : 0)}")));

        await Expect(visit.Headline).ToHaveTextAsync("Another rate would have saved you $55.45");
        await Expect(rates.First).ToContainTextAsync("time of use (illustrative)$505.67");
    }

    [BrowserFact]
    public async Task A_proposal_is_priced_on_the_rates_of_its_class()
    {
        await using Visit visit = await site.OpenAsync("save", "anza");
        await Expect(visit.Answer.Locator(".rates li")).ToHaveCountAsync(2);

        await visit.ChooseAsync("Kind of service", "agricultural");

        await Expect(visit.Answer.Locator(".rates li strong")).ToContainTextAsync(["$", "$", "$"]);
    }
}
