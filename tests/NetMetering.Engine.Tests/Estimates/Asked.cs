using System.Text;
using NetMetering.CatalogFiles;
using NetMetering.Engine.Estimates;
using NetMetering.Engine.Programs;
using NodaTime;
using static NetMetering.Engine.Tests.Given;

namespace NetMetering.Engine.Tests.Estimates;

/// <summary>Estimates for the usual home: $30 a month, 10 cents a kWh, and an avoided cost of 4 cents.</summary>
internal static class Asked
{
    public static Instant Now { get; } = Instant.FromUtc(2025, 12, 15, 18, 0);

    public static EstimateRequest Like(SettlementRequest request) => new()
    {
        Program = request.Program,
        Account = request.Account,
        Tariff = request.Tariff,
        TariffId = request.TariffId,
        AvoidedCosts = request.AvoidedCosts,
        State = request.State,
        Intervals = request.Intervals,
        Period = request.Periods.Count > 0 ? request.Periods[0] : null,
    };

    /// <summary>1,000 kWh used each month. 9 kW make 1,500 kWh a month from April to September, and 600 in the others.</summary>
    public static EstimateRequest Proposal(string program) => Like(Under(program).Since("2026-01-01")) with
    {
        Load = new SiteLoad { MonthlyKwh = [.. Enumerable.Repeat(1000m, 12)] },
        System = new ProposedSystem
        {
            CapacityKw = 9,
            MonthlyKwh = [600, 600, 600, 1500, 1500, 1500, 1500, 1500, 1500, 600, 600, 600],
            Price = 12_000,
        },
    };

    public static CatalogSnapshot CatalogOf(string program) =>
        Templates.Snapshot.Programs.ContainsKey(program) ? Templates.Snapshot : ShippedCatalog.Snapshot;

    /// <summary>A template with each text replaced by the next, and without its examples, which the change may outdate.</summary>
    public static CatalogSnapshot Edited(string id, params string[] replacements)
    {
        var files = Templates.Edited(id, replacements).ByPath.ToDictionary();
        files[$"{id}/program.yaml"] =
            Encoding.UTF8.GetBytes(Encoding.UTF8.GetString(files[$"{id}/program.yaml"]).Split("\nexamples:")[0]);
        return ShippedCatalog.Load(new CatalogFileSet(files));
    }

    public static Outcome<Estimate> Outcome(this EstimateRequest request, CatalogSnapshot? catalog = null) =>
        Estimator.Estimate(request, catalog ?? CatalogOf(request.Program), Now);

    public static Estimate Answer(this EstimateRequest request) => request.Outcome().OrThrow();

    public static Savings Savings(this EstimateRequest request) => request.Answer().Savings!;

    public static Outlook Outlook(this EstimateRequest request) => request.Answer().Outlook!;

    public static IEnumerable<string> Assumed(this Estimate estimate) => estimate.Assumptions.Select(one => one.Code);

    public static IEnumerable<string> Warned(this Estimate estimate) => estimate.Warnings.Select(one => one.Code);
}
