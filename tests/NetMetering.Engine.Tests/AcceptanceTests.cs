using System.Text;
using System.Text.Json;
using NetMetering.CatalogFiles;
using NetMetering.Engine.Billing;
using NetMetering.Engine.Eligibility;
using NetMetering.Engine.Programs;
using NetMetering.Serialization.Json;
using NodaTime;

namespace NetMetering.Engine.Tests;

public class AcceptanceTests
{
    private static readonly CatalogSnapshot Catalog = ShippedCatalog.Snapshot;

    [Theory]
    [MemberData(nameof(AcceptanceCase.Names), MemberType = typeof(AcceptanceCase))]
    public void Gives_the_right_answer(string name)
    {
        var example = AcceptanceCase.Named(name);

        (object? answer, IReadOnlyList<Fault> faults) = example.Route switch
        {
            "/v1/bills" => Ask<BillRequest, Bill>(example, request => Biller.Bill(request, Catalog)),
            "/v1/settlements" => Ask<SettlementRequest, SettlementRun>(example, request => Biller.Settle(request, Catalog)),
            _ => Ask<EligibilityRequest, EligibilityAnswer>(
                example, request => Screener.Screen(request, Catalog, Instant.MinValue)),
        };

        if (example.Refused is { } pointer)
        {
            faults.Should().Contain(fault => fault.Pointer.StartsWith(pointer) && fault.Detail.Length > 0);
            return;
        }

        faults.Should().BeEmpty();
        ExpectedJson.Differences(example.Expect!.Value, AsJson(answer)).Should().BeEmpty();
        if (example.Checks is { } checks)
        {
            var outcomes = ((EligibilityAnswer)answer!).Checks.ToDictionary(check => check.Rule, check => check.Outcome);
            ExpectedJson.Differences(checks, AsJson(outcomes)).Should().BeEmpty();
        }
    }

    private static JsonElement AsJson(object? answer) => JsonSerializer.SerializeToElement(answer, WireJson.Writing);

    private static (object?, IReadOnlyList<Fault>) Ask<TRequest, TAnswer>(
        AcceptanceCase example, Func<TRequest, Outcome<TAnswer>> calculate)
        where TRequest : class
        where TAnswer : class
    {
        Outcome<TAnswer> outcome = WireJson.Answer(Encoding.UTF8.GetBytes(example.Request.GetRawText()), calculate);
        return (outcome.Value, outcome.Faults);
    }
}
