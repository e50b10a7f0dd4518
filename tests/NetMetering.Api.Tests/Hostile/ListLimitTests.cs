using System.Net;
using NetMetering.Api.Tests.Rpc;
using NetMetering.Engine.Estimates.Proposals;
using NetMetering.Engine.Reports;
using NetMetering.Engine.Validation;

namespace NetMetering.Api.Tests.Hostile;

public class ListLimitTests
{
    private const string Window = """{"name": "all"}""";
    private const string Flat = """{"tiers": [{"rate": 1}]}""";
    private const string Cost = """{"firstDay": "2025-01-01", "lastDay": "2025-01-01", "rate": 1}""";
    private const string Light = """{"name": "Light", "perMonth": 1}""";
    private const string Application = """{"id": "A", "receivedOn": "2025-01-01", "capacityKw": 1}""";
    private const string Member = $$"""{"account": {{Oversized.Commercial}}, "capacityKw": 1, "periods": []}""";
    private const string Day =
        """{"firstDay": "2025-01-01", "lastDay": "2025-01-01", "usage": [{"importKwh": 0, "exportKwh": 0}]}""";

    [Theory]
    [InlineData("ComputeBill", "/period/usage", Limits.UsageRows, """{"importKwh": 0, "exportKwh": 0}""")]
    [InlineData("ComputeBill", "/avoidedCosts", Limits.RateRows, Cost)]
    [InlineData("ComputeBill", "/state/bankLots", Limits.BankLots, """{"kwh": 0}""")]
    [InlineData("ComputeBill", "/state/demandHistoryKw", Limits.History, "1")]
    [InlineData("ComputeBill", "/tariff/energyCharges", Limits.EnergyCharges, Flat)]
    [InlineData("ComputeBill", "/tariff/energyCharges/0/tiers", Limits.Tiers, """{"rate": 1}""")]
    [InlineData("ComputeBill", "/tariff/fixedCharges", Limits.OtherCharges, """{"name": "A", "perMonth": 1}""")]
    [InlineData("ComputeBill", "/tariff/demandCharges", Limits.OtherCharges, """{"name": "A", "tiers": [{"rate": 1}]}""")]
    [InlineData("ComputeBill", "/tariff/surcharges", Limits.OtherCharges, """{"name": "A", "perKwh": 1}""")]
    [InlineData("ComputeBill", "/tariff/taxes", Limits.OtherCharges, """{"name": "A", "percent": 1}""")]
    [InlineData("ComputeBill", "/tariff/holidayRules", Limits.OtherCharges, """{"month": 1, "day": 1}""")]
    [InlineData("ComputeBill", "/tariff/holidays", Limits.Holidays, "\"2025-01-01\"")]
    [InlineData("ComputeBill", "/tariff/timeOfUse", Limits.Windows, Window)]
    [InlineData("ComputeBill", "/tariff/demandWindows", Limits.Windows, Window)]
    [InlineData("ComputeBill", "/tariff/minimumCharges", Limits.OtherCharges, """{"perMonth": 1}""")]
    [InlineData("ComputeBill", "/tariff/minimumCharges/0/counts", Limits.SelectorNames, "\"fixed\"")]
    [InlineData("ComputeBill", "/tariff/surcharges/1/appliesTo", Limits.SelectorNames, "\"fixed\"")]
    [InlineData("ComputeBill", "/tariff/taxes/0/appliesTo", Limits.SelectorNames, "\"fixed\"")]
    [InlineData("ComputeBill", "/account/exemptFrom", Limits.SelectorNames, "\"taxes\"")]
    [InlineData("ComputeBill", "/account/adjustments", Limits.Adjustments, Light)]
    [InlineData("ComputeBill", "/period/adjustments", Limits.Adjustments, Light)]
    [InlineData("ComputeBill", "/rateTables", Limits.RateTables, """{"name": "A", "rows": []}""")]
    [InlineData("ComputeBill", "/rateTables/0/rows", Limits.RateRows, Cost)]
    [InlineData("ComputeBill", "/state/credits", Limits.BankLots, """{"id": "a", "amount": 0}""")]
    [InlineData("ComputeBill", "/state/deferredSurcharges", Limits.Components, """{"component": "a", "amount": 0}""")]
    [InlineData("ComputeBill", "/state/demandHistories", Limits.OtherCharges, """{"kw": [1]}""")]
    [InlineData("ComputeBill", "/state/demandHistories/0/kw", Limits.History, "1")]
    [InlineData("ComputeSettlement", "/periods", Limits.Periods, Day)]
    [InlineData("CheckEligibility", "/facility/generators", Limits.Generators, """{"source": "solar", "capacityKw": 1}""")]
    [InlineData("ComputeEstimate", "/sweepKw", ProposalCheck.MaxSizes, "1")]
    [InlineData("ComputeEstimate", "/load/periods", Limits.Periods, Day)]
    [InlineData("AllocateQueue", "/applications", Allocator.MaxApplications, Application)]
    [InlineData("ComputeAnnualReport", "/accounts", Reporter.MaxAccounts, Member)]
    [InlineData("ComputeAnnualReport", "/accounts/0/periods", Reporter.MaxPeriods, Day)]
    public async Task A_list_is_too_large_one_item_past_its_limit(string operation, string pointer, int limit, string item)
    {
        (Call call, Place place) = Call.Known.Where(known => known.Operation == operation)
            .SelectMany(Place.In, (known, at) => (known, at)).First(found => found.at.Pointer == pointer);
        (string before, string after) = place.Around(call.Body);
        string With(int count) => $"{before}[{Oversized.Repeat(item, count)}]{after}";

        Reply most = await EveryProgram.PostAsync(call.Route, With(limit));
        Reply past = await EveryProgram.PostAsync(call.Route, With(limit + 1));
        RpcReply rpc = await call.SendAsync(call.MessageOf(With(limit + 1))!);

        most.Status.Should().BeOneOf(HttpStatusCode.OK, HttpStatusCode.BadRequest);
        past.Status.Should().Be(HttpStatusCode.RequestEntityTooLarge);
        past.Faults.Should().Contain($"{pointer} tooLarge");
        rpc.Faults.Should().Contain($"{pointer} tooLarge");
    }
}
