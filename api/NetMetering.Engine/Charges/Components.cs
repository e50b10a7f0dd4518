using System.Buffers;
using System.Collections.Frozen;
using NetMetering.Engine.Validation;

namespace NetMetering.Engine.Charges;

/// <summary>The names by which lines are grouped: their kinds, and the components that tariffs and programs give them.</summary>
internal static class Components
{
    private static readonly SearchValues<char> IdCharacters = SearchValues.Create("abcdefghijklmnopqrstuvwxyz0123456789-");
    private static readonly string[] NameOfKind = [.. Enum.GetValues<LineKind>().Select(kind => kind.WireName())];

    public static FrozenDictionary<string, LineKind> Kinds { get; } = Enum.GetValues<LineKind>().ToFrozenDictionary(NameOf);

    public static string NameOf(LineKind kind) => NameOfKind[(int)kind];

    /// <summary>Checks an optional id, such as a component's or a credit's.</summary>
    public static bool Id(this Faults faults, string? field, string? id) => id is null
        || (faults.Name(field, id)
            && (!id.AsSpan().ContainsAnyExcept(IdCharacters) || faults.Add(field, FaultCodes.InvalidValue,
                $"{Hints.Quote(id)} is not an id. Use small letters, digits and hyphens, as in 'city-tax'.")));

    public static bool Component(this Faults faults, string? component) => component is not null && Kinds.ContainsKey(component)
        ? faults.Add("component", FaultCodes.InvalidValue,
            $"'{component}' is the name of a kind of line. Choose another id, or leave 'component' out.")
        : faults.Id("component", component);

    /// <summary>Checks the form of a selector. Whether its components exist depends on the whole request.</summary>
    public static void SelectorNames(this Faults faults, string field, IReadOnlyList<string>? names, bool mayBeEmpty = false) =>
        faults.Each(field, names, Limits.SelectorNames, mayBeEmpty: mayBeEmpty, check: static (faults, name) =>
        {
            if (faults.Name(null, name) && name == NameOf(LineKind.BalanceTransfers))
            {
                faults.Add(null, FaultCodes.Conflict,
                    "Charges are selected before any balance pays them, so transfers cannot be named. Remove this name.");
            }
        });
}
