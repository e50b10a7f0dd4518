namespace NetMetering.CatalogFiles.Tests;

public class TariffReviewTests
{
    private const string Price = "tiers: [{ rate: 0.1 }] }";
    private const string Energy = "energyCharges:|- { ";
    private const string And = $"{Price}|- {{ ";
    private const string Periods = "timeOfUse: [{ name: peak, from: '16:00', to: '21:00' }, { name: off-peak }]|";
    private const string Weekdays =
        "timeOfUse: [{ name: peak, days: [mon, tue, wed, thu, fri] }, { name: off, days: [sat, sun] }]|";
    private const string Fixed = $"{Town.Flat}|fixedCharges:|- {{ name: Service, perMonth: 20";

    [Theory]
    [InlineData($"{Energy}{And}{Price}", 4, "can never match*'component'")]
    [InlineData($"{Energy}firstDay: 2024-01-01, {And}firstDay: 2026-01-01, {Price}", 4, "can never match*'lastDay'")]
    [InlineData($"{Energy}name: Supply, firstDay: 2026-01-01, {And}name: Delivery, {Price}", 4, "Supply and delivery")]
    [InlineData($"{Energy}lastDay: 2026-01-31, {And}firstDay: 2026-01-01, {Price}", 4, "from 2026-01-01 through 2026-01-31")]
    [InlineData($"{Energy}firstDay: 2026-01-01, {And}lastDay: 2026-01-01, {Price}", 4, "from 2026-01-01 through 2026-01-01")]
    [InlineData($"{Energy}months: [6,7,8,9], {And}months: [9,10,11,12,1,2,3,4,5], {Price}", 4, "both apply in September.")]
    [InlineData($"{Energy}lastDay: 2025-12-30, {And}firstDay: 2026-01-01, {Price}", 3, "from 2025-12-31 until 2026-01-01")]
    [InlineData($"{Energy}months: [6,7,8], {And}months: [10,11,12,1,2,3,4,5], {Price}", 3, "prices energy in September,")]
    [InlineData($"{Energy}lastDay: 2026-07-31, {Price}", 3, "from 2026-08-01 on")]
    [InlineData($"{Energy}{And}component: pca, months: [1], {Price}", 4, "of the component 'pca' in February")]
    [InlineData($"{Periods}{Energy}timeOfUse: peak, {Price}", 4, "No entry prices 'off-peak',")]
    [InlineData(
        $"holidays: [2026-07-04]|{Weekdays}{Energy}timeOfUse: peak, {And}timeOfUse: off, {Price}", 5, "outside every window")]
    [InlineData($"timeOfUse:|- {{ name: all }}|- {{ name: peak, from: '16:00' }}|{Town.Flat}", 4, "'peak' never occurs")]
    [InlineData($"{Energy}tiers: [{{ rate: 11.5 }}] }}", 3, "in cents, write 0.115")]
    [InlineData($"{Energy}{And}component: grid, tiers: [{{ rate: 1.85 }}] }}", 4, "in cents, write 0.0185")]
    [InlineData($"{Town.Flat}|surcharges: [{{ name: Fuel, perKwh: -0.35 }}]", 3, "in cents, write -0.0035")]
    [InlineData($"{Town.Flat}|taxes: [{{ name: Tax, percent: 0.065 }}]", 3, "If 6.5% is meant")]
    [InlineData(
        $"{Town.Flat}|demandCharges: [{{ name: D, ratchet: {{ percent: 0.8, months: 11 }}, {Price}]", 3, "If 80% is meant")]
    [InlineData($"{Fixed} }}|- {{ name: Service (2026), perDay: 1, firstDay: 2026-01-01 }}", 5, "from 2026-01-01 on, so both")]
    [InlineData(
        $"{Fixed}, lastDay: 2025-11-30 }}|- {{ name: Service, perMonth: 22, firstDay: 2026-01-01 }}", 4, "from 2025-12-01")]
    [InlineData($"{Fixed}, months: [1,2,3,4,5] }}|- {{ name: Service, perMonth: 2, months: [7,8,9,10,11,12] }}", 5, "in June,")]
    [InlineData(
        $"{Town.Flat}|taxes:|- {{ name: Tax, percent: 5 }}|- {{ name: Tax, percent: 6, firstDay: 2026-01-01 }}", 5, "both")]
    [InlineData($"{Town.Flat}|minimumCharges:|- {{ perMonth: 5 }}|- {{ perDay: 1, firstDay: 2026-01-01 }}", 5, "both")]
    [InlineData($"{Town.Flat}|surcharges: [{{ name: PCA, rateTable: pca }}]", 3, "needs the table town/rate-tables/pca.csv")]
    public void A_mistake_is_one_warning_at_its_line(string tariff, int line, string words) =>
        new Town { Tariff = tariff }.Review().Should().ContainSingle()
            .Which.Should().Match($"warning: town/tariffs/home.yaml:{line}: *{words}*");

    [Theory]
    [InlineData($"{Energy}name: Supply, component: supply, {And}name: Delivery, component: delivery, {Price}")]
    [InlineData($"{Energy}lastDay: 2025-12-31, {And}firstDay: 2026-01-01, {Price}")]
    [InlineData($"{Energy}firstDay: 2026-01-01, {And}firstDay: 2024-01-01, {Price}")]
    [InlineData($"{Energy}months: [6, 7], {And}{Price}")]
    [InlineData($"{Energy}months: [6, 7], {And}firstDay: 2024-01-01, {Price}")]
    [InlineData($"{Energy}firstDay: 2026-01-01, lastDay: 2026-01-31, {And}{Price}")]
    [InlineData($"{Energy}months: [6, 7], lastDay: 2025-07-31, {And}months: [6, 7], "
        + $"firstDay: 2026-06-01, {And}months: [1,2,3,4,5,8,9,10,11,12], {Price}")]
    [InlineData($"{Energy}lastDay: 2026-08-01, {Price}")]
    [InlineData($"{Weekdays}{Energy}timeOfUse: peak, {And}timeOfUse: off, {Price}")]
    [InlineData($"{Periods}{Energy}timeOfUse: peak, tiers: [{{ rate: 1.4 }}] }}|- {{ {Price}")]
    [InlineData($"{Fixed}, lastDay: 2025-12-31 }}|- {{ name: Service, perMonth: 22, firstDay: 2026-01-01 }}")]
    [InlineData($"{Fixed}, months: [4, 5] }}|- {{ name: Rider 1, perMonth: 1, lastDay: 2020-01-01 }}"
        + "|- { name: Rider 2, perMonth: 1 }")]
    [InlineData($"{Energy}tiers: [{{ rate: 1.2 }}] }} # check: ignore, the island runs on diesel")]
    public void What_is_meant_gets_no_warning(string tariff) => new Town { Tariff = tariff }.Review().Should().BeEmpty();

    [Fact]
    public void Every_slip_is_listed_although_a_bill_names_only_a_few() =>
        new Town { Tariff = $"{Energy}{string.Concat(Enumerable.Repeat(And, 8))}{Price}" }.Review().Should().HaveCount(8);

    [Fact]
    public void A_doubt_about_a_URDB_file_names_the_file() =>
        new Town { Others = { ["tariffs/r.json"] = UrdbRate.JsonOf("'energyratestructure': [[{'rate': 11}]]") } }.Review()
            .Should().ContainSingle().Which.Should().StartWith("warning: town/tariffs/r.json: The tariff has a rate of 11");
}
