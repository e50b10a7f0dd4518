using System.Reflection;
using System.Text.RegularExpressions;
using NetMetering.Api.Http;
using NetMetering.Api.Tests.Rpc;
using NetMetering.Engine.Estimates.Lifetimes;
using NetMetering.Engine.Estimates.Outlooks;
using NetMetering.Engine.Estimates.Proposals;
using NetMetering.Engine.Reports;
using NetMetering.Engine.Validation;
using NetMetering.Serialization.Json;

namespace NetMetering.Api.Tests.Docs;

/// <summary>Holds the docs against the codes, settings, calls and limits that they name.</summary>
public partial class ReferenceTests
{
    [GeneratedRegex("""new SettingsSection\(\s*[\w.]+, "(?<section>\w+)"(?:,\s*"(?<name>\w+)")+\)""")]
    private static partial Regex Section { get; }

    [Fact]
    public void Every_code_is_explained()
    {
        string[] codes = [..
            from assembly in ArchitectureTests.Projects
            from type in assembly.GetTypes()
            where type.Name.EndsWith("Codes", StringComparison.Ordinal)
            from code in Constants(type).OfType<string>()
            select code];

        codes.Should().Contain([FaultCodes.PeriodGap, WarningCodes.ShortYear, "rateLimited"]);
        Missing(codes.Select(code => $"`{code}`"), string.Concat(Page.All.Select(page => page.Text))).Should().BeEmpty();
    }

    [Fact]
    public void Every_setting_is_listed()
    {
        string[] settings = [..
            from file in Directory.GetFiles(Repository.PathOf("api/NetMetering.Api"), "*.cs", SearchOption.AllDirectories)
            from section in Section.Matches(File.ReadAllText(file))
            from name in section.Groups["name"].Captures
            select $"`{section.Groups["section"]}:{name}"];

        settings.Should().Contain(["`Batch:IdleSeconds", "`Catalog:RedisPrefix"]);
        Missing(settings, Page.Named("docs/operations.md").Text).Should().BeEmpty();
    }

    [Fact]
    public void Every_call_is_listed() =>
        Missing(RpcClient.Methods.Select(method => $"`{method.Name}`"), Page.Named("docs/grpc.md").Text).Should().BeEmpty();

    [Theory]
    [InlineData("Size |", JsonBody.MaxBytes >> 20)]
    [InlineData("Nesting", WireJson.MaxDepth)]
    [InlineData("Objects", WireJson.MaxObjects)]
    [InlineData("Values", WireJson.MaxValues)]
    [InlineData("Faults", Limits.Faults)]
    [InlineData("Bill lines", Limits.Lines)]
    [InlineData("Names", Limits.NameLength)]
    [InlineData("kWh, kW", (long)Limits.Quantity)]
    [InlineData("Rates", (long)Limits.Price)]
    [InlineData("Balances", (long)Limits.Balance)]
    [InlineData("Periods in a run", Limits.Periods)]
    [InlineData("Days in a period", Limits.UnproratedDays)]
    [InlineData("Days in a period", Limits.PeriodDays)]
    [InlineData("Usage rows", Limits.UsageRows)]
    [InlineData("Inspections", Limits.Inspections)]
    [InlineData("Readings", Readings.MaxCount)]
    [InlineData("Sum of a channel", Readings.MaxTotal / Readings.PerKwh)]
    [InlineData("Avoided-cost rows", Limits.RateRows)]
    [InlineData("`rateTables`", Limits.RateTables)]
    [InlineData("Adjustments", Limits.Adjustments)]
    [InlineData("A dial's", Limits.DialDigits)]
    [InlineData("Energy components", Limits.Components)]
    [InlineData("Components and kinds", Limits.SelectorNames)]
    [InlineData("`bankLots`", Limits.BankLots)]
    [InlineData("`demandHistoryKw`", Limits.History)]
    [InlineData("`energyCharges`", Limits.EnergyCharges)]
    [InlineData("Each of `fixedCharges`", Limits.OtherCharges)]
    [InlineData("Tiers", Limits.Tiers)]
    [InlineData("Windows", Limits.Windows)]
    [InlineData("Different names", Limits.WindowNames)]
    [InlineData("`holidays`", Limits.Holidays)]
    [InlineData("Months of a ratchet", Limits.RatchetMonths)]
    [InlineData("Generators", Limits.Generators)]
    [InlineData("Sizes in a sweep", ProposalCheck.MaxSizes)]
    [InlineData("Years in a lifetime", LifetimeEstimate.MaxYears)]
    [InlineData("Bills in a member's outlook", OutlookEstimate.MaxBills)]
    [InlineData("Applications", Allocator.MaxApplications)]
    [InlineData("Accounts", Reporter.MaxAccounts)]
    [InlineData("Periods of each account", Reporter.MaxPeriods)]
    public void A_limit_is_stated_as_the_code_has_it(string row, long limit) =>
        Page.Named("docs/limits.md").Text.Split('\n').Single(line => line.StartsWith($"| {row}", StringComparison.Ordinal))
            .Should().MatchRegex($@"[ $]{limit:N0}(?!,?\d)");

    private static IEnumerable<object?> Constants(Type type) => type.GetFields(BindingFlags.Public | BindingFlags.Static)
        .Where(field => field.IsLiteral).Select(field => field.GetRawConstantValue());

    private static string Missing(IEnumerable<string> names, string text) =>
        string.Join(' ', names.Where(name => !text.Contains(name, StringComparison.Ordinal)));
}
