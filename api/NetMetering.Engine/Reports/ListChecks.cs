using NetMetering.Engine.Validation;

namespace NetMetering.Engine.Reports;

/// <summary>Refuses an id that a list already holds, which would count one member twice.</summary>
internal sealed class UniqueIds
{
    private readonly HashSet<string> _seen = new(StringComparer.Ordinal);

    public void Check(Faults faults, string field, string? id)
    {
        if (id is null)
        {
            faults.Add(field, FaultCodes.Required, "'id' is missing. Add it, so that the answer can name this item.");
        }
        else if (faults.Name(field, id) && !_seen.Add(id))
        {
            faults.Add(field, FaultCodes.Conflict, $"{Hints.Quote(id)} is listed twice. List each once.");
        }
    }
}

internal static class Nameplate
{
    public static void Check(Faults faults, decimal capacityKw)
    {
        if (faults.Quantity("capacityKw", capacityKw) && capacityKw == 0)
        {
            faults.Add("capacityKw", FaultCodes.OutOfRange, "Give a capacity above zero.");
        }
    }
}
