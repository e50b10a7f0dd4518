using NetMetering.Engine.Validation;

namespace NetMetering.Engine.Charges;

/// <summary>
/// The dated prices that a request is billed on: the catalog's, or those that the request brought in their place.
/// </summary>
internal sealed record RateTables(DatedRates AvoidedCosts, IReadOnlyDictionary<string, DatedRates> Named)
{
    public static RateTables None { get; } = new(DatedRates.Empty, new Dictionary<string, DatedRates>());

    /// <summary>A table that is not there has no rows.</summary>
    public DatedRates this[TableReference table] =>
        table.Name is null ? AvoidedCosts : Named.GetValueOrDefault(table.Name, DatedRates.Empty);

    /// <summary>These tables with a request's own. Null when those have faults.</summary>
    public RateTables? ReplacedBy(IReadOnlyList<AvoidedCost>? avoidedCosts, IReadOnlyList<RateTable>? tables, Faults faults)
    {
        if (avoidedCosts is null && tables is null)
        {
            return this;
        }

        int before = faults.Count;
        DatedRates? costs = avoidedCosts is null ? AvoidedCosts : DatedRates.From(avoidedCosts, faults);
        IReadOnlyDictionary<string, DatedRates> named = tables is null ? Named : Replace(tables, faults);
        return faults.Count == before ? new RateTables(costs!, named) : null;
    }

    private Dictionary<string, DatedRates> Replace(IReadOnlyList<RateTable> tables, Faults faults)
    {
        Dictionary<string, DatedRates> named = [];
        faults.Each("rateTables", tables, Limits.RateTables, (_, table) =>
        {
            faults.Name("name", table.Name);
            if (!named.TryAdd(table.Name, DatedRates.From(table.Rows, faults) ?? DatedRates.Empty))
            {
                faults.Add("name", FaultCodes.Conflict, $"There are two tables named {Hints.Quote(table.Name)}. Send one.");
            }
        });
        foreach ((string name, DatedRates rates) in Named)
        {
            named.TryAdd(name, rates);
        }

        return named;
    }
}
