using System.Diagnostics.Metrics;
using NetMetering.Engine;

namespace NetMetering.Api.Telemetry;

/// <summary>The service's own counters. Their labels come from the catalog and from fixed codes, never from a caller.</summary>
internal static class Metrics
{
    public const string MeterName = "NetMetering";

    private static readonly Meter Meter = new(MeterName);
    private static readonly BillCounts Bills = new();

    private static readonly Counter<long> Refusals =
        Meter.CreateCounter<long>("netmetering.refusals", "{request}", "Requests and batch items refused, by first fault.");

    static Metrics() => Meter.CreateObservableCounter("netmetering.bills", Bills.Read, "{bill}", "Bills computed.");

    /// <summary>Counts the bill, if there is one, and passes it on.</summary>
    public static Outcome<Bill> Counted(this Outcome<Bill> outcome) => Count(outcome, outcome.Value?.Program, 1);

    /// <summary>Counts the run's bills, if there are any, and passes it on.</summary>
    public static Outcome<SettlementRun> Counted(this Outcome<SettlementRun> outcome) =>
        Count(outcome, outcome.Value?.State.Program, outcome.Value?.Bills.Count ?? 0);

    public static void CountRefusal(string code) => Refusals.Add(1, new KeyValuePair<string, object?>("code", code));

    private static Outcome<T> Count<T>(Outcome<T> outcome, string? program, int bills)
        where T : class
    {
        if (outcome.Succeeded)
        {
            Bills.Add(program!, bills);
        }

        return outcome;
    }
}
