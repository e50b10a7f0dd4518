using System.Text;

namespace NetMetering.Page.Tests;

[Collection(nameof(Site))]
public sealed class ReportTests(Site site)
{
    private static readonly FilePayload Year = new()
    {
        Name = "year.json",
        MimeType = "application/json",
        Buffer = Encoding.UTF8.GetBytes("""
            { "firstDay": "2025-01-01", "lastDay": "2025-06-30", "accounts": [{
              "account": { "id": "A", "customerClass": "residential", "interconnectedOn": "2025-06-01" },
              "capacityKw": 6, "tariffId": "separate-credits-residential",
              "periods": [{ "firstDay": "2025-06-01", "lastDay": "2025-06-30", "usage": [
                { "timeOfUse": "peak", "importKwh": 100, "exportKwh": 50 },
                { "timeOfUse": "off-peak", "importKwh": 200, "exportKwh": 400 }] }] }] }
            """),
    };

    [BrowserFact]
    public async Task The_report_shows_totals_by_component_and_liabilities()
    {
        await using Visit visit = await site.OpenAsync("report", "separate-credits");

        await visit.Field("The report's request").SetInputFilesAsync(Year);

        await Expect(visit.Rows("Totals by component").Filter(new() { HasText = "SupplyEnergy" })).ToContainTextAsync("$27.00");
        await Expect(visit.Rows("Closing liabilities")).ToHaveTextAsync(["Supply credit–$19.00"]);
        await Expect(visit.Answer.Locator(".due")).ToHaveTextAsync("Billed$19.50");
    }

    [BrowserFact]
    public async Task A_member_gets_no_report()
    {
        await using Visit visit = await site.OpenAsync("report");

        await visit.Field("The report's request").SetInputFilesAsync(Year);

        await Expect(visit.Headline).ToHaveTextAsync("No answer yet");
        await Expect(visit.Answer).ToContainTextAsync("key");
    }
}
