using System.Text;
using System.Text.Json;
using NetMetering.Engine.Charges;
using NetMetering.Engine.Tariffs;
using NetMetering.Engine.Validation;
using NetMetering.Serialization.Json;
using static NetMetering.Tests.UrdbRate;

namespace NetMetering.Importers.Tests.Urdb;

public class UrdbTests
{
    private const string FlatDemand = "'flatdemandstructure': [[{'rate': 9}]]";

    [Fact]
    public void A_schedule_becomes_one_named_window() => Shown(Try(Saved.SampleText("urdb-rate.json")).Value!.Tariff.TimeOfUse)
        .Should().Be("[{name:peak,months:[6,7,8,9],days:[mon,tue,wed,thu,fri],from:15:00,to:20:00},{name:off-peak}]");

    [Fact]
    public void Hours_across_midnight_are_one_window() => Shown(Read(
        "'energyratestructure': [[{'rate': 0.1}], [{'rate': 0.2}]]", Schedules(
            "energy", (_, hour, _) => hour is >= 22 or < 2 ? 1 : 0))
        .Tariff.TimeOfUse).Should().Be("[{name:peak,from:22:00,to:02:00},{name:off-peak}]");

    [Fact]
    public void Seasons_alone_are_dated_entries_with_no_time_of_use()
    {
        Tariff tariff = Read(
            "'energyratestructure': [[{'rate': 0.1}], [{'rate': 0.2}], [{'rate': 0.15, 'adj': 0.05}]]",
            Schedules("energy", (month, _, weekend) => month > 2 ? 0 : weekend ? 1 : 2)).Tariff;
        tariff.TimeOfUse.Should().BeNull();
        tariff.EnergyCharges.Select(charge => (charge.Months!.Count, charge.Tiers[0].Rate)).Should().Equal((2, 0.2m), (10, 0.1m));
    }

    [Fact]
    public void Every_hour_of_any_schedule_keeps_its_energy_and_demand_price()
    {
        var random = new Random(7);
        for (int round = 0; round < 40; round++)
        {
            int periods = random.Next(1, 9), width = random.Next(1, 13);
            int[] cells = [.. Enumerable.Range(0, 2_000).Select(_ => random.Next(periods))];
            int Energy(int month, int hour, bool weekend) => cells[(month / 3 * 48) + (hour / width) + (weekend ? 24 : 0)];
            int Demand(int month, int hour, bool weekend) => Energy(month, (hour + round) % 24, weekend);
            string prices = List(Enumerable.Range(0, periods).Select(period => $"[{{'rate': {period}}}]"));
            Tariff tariff = Read(
                $"'energyratestructure': {prices}, 'demandratestructure': {prices}",
                Schedules("energy", Energy), Schedules("demand", Demand)).Tariff;
            RateSchedule schedule = RateSchedule.From(tariff, new Faults())!;
            for (int cell = 0; cell < 12 * 48; cell++)
            {
                (int month, int hour, bool weekend) = ((cell / 48) + 1, cell % 24, cell % 48 >= 24);
                int PeriodIn(WindowSchedule windows) =>
                    windows.TimeOfUseByMinute(windows.PatternOf(month, weekend ? DayType.Sun : DayType.Wed))[hour * 60];
                string?[] names = [null, .. new[] { schedule.TimeOfUse, schedule.DemandWindows }
                    .Select(windows => windows.Names.ElementAtOrDefault(PeriodIn(windows)))];
                decimal energy = EnergyComponent.EntryOn(schedule.Energy[0].PricesIn(names[1]), new(2025, month, 1))
                    .Price!.Tiers[0].Rate;
                decimal demand = (tariff.DemandCharges ?? [])
                    .Where(charge => charge.Months?.Contains(month) != false && names.Contains(charge.TimeOfUse))
                    .Sum(charge => charge.Tiers[0].Rate);
                (energy, demand).Should().Be((Energy(month, hour, weekend), Demand(month, hour, weekend)));
            }
        }
    }

    [Theory]
    [InlineData("{'max': 500, 'rate': 0.1, 'adj': -0.01}, {'rate': '0.2'}", "{upToKwh:500,rate:0.09},{rate:0.2}", null)]
    [InlineData("{'max': 8.2, 'rate': 0.1, 'unit': 'kWh daily'}, {'adj': 0.2}", "{upToKwhPerDay:8.2,rate:0.1},{rate:0.2}", null)]
    [InlineData("{'max': 200, 'rate': 0.1, 'unit': 'kWh/kW'}, {'rate': 0.2}", "{upToKwhPerKw:200,rate:0.1},{rate:0.2}", null)]
    [InlineData("{'max': 1e38, 'rate': 0.10400000000000001}", "{rate:0.104}", null)]
    [InlineData("{'max': 373, 'rate': 0.1, 'unit': 'kWh/hp'}, {'rate': 0.2}", "{upToKwhPerKw:500,rate:0.1},{rate:0.2}",
        "approximated")]
    [InlineData("{'max': 5, 'rate': 0.1}, {'max': 9, 'rate': 0.2}", "{upToKwh:5,rate:0.1},{rate:0.2}", "rateMended")]
    [InlineData(
        "{'max': 5, 'rate': 0.1}, {'max': 5, 'rate': 0.2}, {'rate': 0.3}", "{upToKwh:5,rate:0.1},{rate:0.3}", "rateMended")]
    [InlineData("{'rate': 0.1}, {'rate': 0.2}", "{rate:0.1}", "rateMended")]
    [InlineData("{'max': 20}, {'rate': 0.2}", "{upToKwh:20,rate:0},{rate:0.2}", "rateMended")]
    [InlineData("{'rate': 0.01, 'adj': -0.02}", "{rate:0}", "rateMended")]
    public void Tiers_are_carried_over_or_mended_with_a_warning(string tiers, string expected, string? warning)
    {
        UrdbImport import = Read($"'energyratestructure': [[{tiers}]]");
        Shown(import.Tariff.EnergyCharges.Single().Tiers).Should().Be($"[{expected}]");
        import.Warnings.Select(found => found.Code).Should().Equal(warning is null ? [] : new[] { warning });
    }

    [Theory]
    [InlineData(FlatDemand + ", 'demandwindow': 30", "minutes:30")]
    [InlineData("'fixedmonthlycharge': 24", "name:Fixed charge,perMonth:24}")]
    [InlineData("'fixedchargefirstmeter': 0.5, 'fixedchargeunits': '$/day'", "name:Fixed charge,perDay:0.5}")]
    [InlineData("'fixedchargefirstmeter': 150, 'fixedchargeunits': '$/year'", "perMonth:12.5}")]
    [InlineData("'minmonthlycharge': 25, 'annualmincharge': 400", "minimumCharge:{perMonth:25,perYear:400}")]
    [InlineData("'mincharge': 0.33, 'minchargeunits': '$/day'", "minimumCharge:{perDay:0.33}")]
    [InlineData("'mincharge': 400, 'minchargeunits': '$/year'", "minimumCharge:{perYear:400}")]
    [InlineData("'fueladjustmentsmonthly': [0,-0.01,0,0,0,0,0,0,0,0,0,0]", "{name:Fuel adjustment,perKwh:-0.01,months:[2]}")]
    [InlineData(
        "'flatdemandstructure': [[{'max': 10, 'rate': 0}, {'rate': 8, 'adj': 1}]]", "tiers:[{upToKw:10,rate:0},{rate:9}]")]
    [InlineData(FlatDemand + ", 'flatdemandunit': 'hp'", "perHorsepower:9")]
    [InlineData(FlatDemand + ", 'demandunits': 'hp'", "perHorsepower:9")]
    [InlineData(FlatDemand + ", 'flatdemandunit': 'kW daily'", "tiers:[{rate:252}],months:[2]")]
    [InlineData(FlatDemand + ", 'lookbackPercent': 0.6, 'lookbackRange': 6", "ratchet:{percent:60,months:6}")]
    [InlineData(FlatDemand
        + ", 'demandratchetpercentage': [0,0,0,0,0,0,0,0,0,0,0,80]", "ratchet:{percent:80,months:11},months:[12]")]
    public void Other_charges_are_carried_over_in_each_unit(string fields, string expected) =>
        Shown(Read(Flat, fields).Tariff).Should().Contain(expected);

    [Theory]
    [InlineData("'coincidentratestructure': [[{'rate': 9.09}]]", "coincident")]
    [InlineData("'demandreactivepowercharge': 0.4", "reactive")]
    [InlineData("'fixedchargeeaaddl': 5", "additional meter")]
    [InlineData("'servicetype': 'Delivery'", "delivery only")]
    [InlineData("'dgrules': 'Buy All Sell All'", "Buy All Sell All")]
    [InlineData("'lookbackpercent': 0.5, 'lookbackrange': 11", "no demand charge")]
    [InlineData("'description': 'Minimum charge of $10.'", "Minimum charge of $10.")]
    [InlineData("'fixedattrs': [{'Three phase': '$12'}]", "Three phase")]
    [InlineData("'fixedchargefirstmeter': null, 'fixedchargeunits': '$/month'", "(fixedchargefirstmeter) is null")]
    [InlineData("'fixedMonthlyCharge': ''", "(fixedmonthlycharge) is null or blank")]
    [InlineData(FlatDemand + ", 'demandwindow': 7", "over 7 minutes")]
    [InlineData("'enddate': 1483146000", "2016-12-31")]
    [InlineData(FlatDemand + ", 'flatdemandunit': 'kVA'", "power factor")]
    public void What_a_tariff_cannot_hold_is_named(string fields, string words) =>
        Read(Flat, fields).Warnings.Should().ContainSingle().Which.Message.Should().Contain(words);

    [Fact]
    public void Every_wrapping_and_the_bulk_names_give_the_same_tariff()
    {
        string bare = JsonOf("'utility': 'Co-op', 'name': 'R', 'fixedchargefirstmeter': 9", Flat);
        string bulk = JsonOf("'_id': {'$oid': 'a'}, 'utilityName': 'Co-op', 'rateName': 'R', 'fixedChargeFirstMeter': 9",
            "'energyRateStrux': [{'energyRateTiers': [{'rate': 0.1}]}]");
        string[] files = [bare, $"\uFEFF[{bare}]", $"{{\"items\": [{bare}]}}", JsonSerializer.Serialize(bare), bulk];
        files.Select(file => Shown(Try(file).Value)).Should().AllBe(
            "{tariff:{name:Co-op: R,fixedCharges:[{name:Fixed charge,perMonth:9}],"
            + "energyCharges:[{tiers:[{rate:0.1}]}]},warnings:[]}");
    }

    [Fact]
    public void One_of_several_rates_is_chosen_by_its_label()
    {
        string file = List([JsonOf("'label': 'a', 'name': 'One'", Flat), JsonOf("'label': 'b', 'name': 'Two'", Flat)]);
        Try(file).Faults.Single()
            .Should().Match<Fault>(fault => fault.Code == "severalRates" && fault.Detail.Contains("'b' is 'Two'"));
        Try(file, "b").Value!.Tariff.Name.Should().Be("Two");
        Try(file, "c").Faults.Single().Pointer.Should().Be("/label");
    }

    [Theory]
    [InlineData("{'items': []}", " unrecognisedFile")]
    [InlineData("label,name", " unrecognisedFile")]
    [InlineData("{'eiaid': 1,", " malformedJson")]
    [InlineData("{'name': '\\ud800', " + Flat + "}", " malformedJson")]
    [InlineData("{'items': [{'eiaid': 1, 'energyattrs': [{'Peak': '$0.15'}]}]}", "/items/0/energyratestructure noEnergyPrices")]
    [InlineData("{'energyratestructure': [[{'rate': 'low'}]]}", "/energyratestructure/0/0/rate invalidValue")]
    [InlineData("{'energyratestructure': [[{'rate': 1}], [{'rate': 2}]]}", "/energyweekdayschedule required")]
    [InlineData("{'energyweekdayschedule': [[0]], " + Flat + "}", "/energyweekdayschedule invalidValue")]
    public void A_refusal_points_at_its_field(string json, string expected) =>
        Try(json.Replace('\'', '"')).Faults.Select(fault => $"{fault.Pointer} {fault.Code}").Should().Equal(expected);

    [Fact]
    public void A_flood_of_small_values_is_too_large() =>
        Try(List(Enumerable.Repeat(0, 1_000_001))).Faults.Single().Code.Should().Be("tooLarge");

    private static string Shown<T>(T value) => Encoding.UTF8.GetString(WireJson.Write(value)).Replace("\"", "");
}
