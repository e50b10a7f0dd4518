using NetMetering.Engine.Arithmetic;
using NetMetering.Engine.Charges;

namespace NetMetering.Engine.Tariffs;

/// <summary>A name in one of a tariff's selectors.</summary>
/// <param name="Pointer">Its place in the tariff.</param>
/// <param name="Name">The component or kind.</param>
internal readonly record struct SelectorName(string Pointer, string Name);

/// <summary>The components that a tariff defines, and those that its selectors expect from the program or the account.</summary>
internal sealed class TariffComponents
{
    private readonly HashSet<string> _ofEnergy;
    private readonly HashSet<string> _ofOtherCharges;
    private readonly bool _hasPlainEnergy;

    public TariffComponents(Tariff tariff, Charge[] otherCharges)
    {
        _ofEnergy = Named(tariff.EnergyCharges.ConvertAll(entry => entry.Component));
        _hasPlainEnergy = tariff.EnergyCharges.Exists(entry => entry.Component is null);
        _ofOtherCharges = Named(otherCharges.ConvertAll(charge => charge.Label.NamedComponent));
        List<SelectorName> names = NamesIn(tariff);
        HasSelectors = names.Count > 0;
        Expected = [.. names.FindAll(used => !Components.Kinds.ContainsKey(used.Name) && !Has(used.Name))];
    }

    public bool HasSelectors { get; }

    public IEnumerable<string> All => _ofEnergy.Union(_ofOtherCharges);

    /// <summary>The names in its selectors that are neither kinds nor its own components.</summary>
    public SelectorName[] Expected { get; }

    public static IEnumerable<SelectorName> NamesIn(string pointer, IReadOnlyList<string>? selector) =>
        (selector ?? []).Select((name, index) => new SelectorName($"{pointer}/{index}", name));

    public bool Has(string component) => _ofEnergy.Contains(component) || _ofOtherCharges.Contains(component);

    /// <summary>Energy entries without a component go by the name of their kind.</summary>
    public bool HasEnergy(string component) =>
        component == Components.NameOf(LineKind.Energy) ? _hasPlainEnergy : _ofEnergy.Contains(component);

    public bool HasOnlyEnergy(string component) => _ofEnergy.Contains(component) && !_ofOtherCharges.Contains(component);

    private static HashSet<string> Named(string?[] components) => new(Array.FindAll(components, name => name is not null)!);

    private static List<SelectorName> NamesIn(Tariff tariff)
    {
        List<SelectorName> names = [];
        Add("surcharges", tariff.Surcharges, "appliesTo", entry => entry.AppliesTo);
        Add("taxes", tariff.Taxes, "appliesTo", entry => entry.AppliesTo);
        Add("minimumCharges", tariff.MinimumCharges, "counts", entry => entry.Counts);
        names.AddRange(NamesIn("/minimumCharge/counts", tariff.MinimumCharge?.Counts));
        return names;

        void Add<T>(string list, IReadOnlyList<T>? entries, string field, Func<T, IReadOnlyList<string>?> selectorOf)
        {
            for (int index = 0; index < entries?.Count; index++)
            {
                if (selectorOf(entries[index]) is { } selector)
                {
                    names.AddRange(NamesIn($"/{list}/{index}/{field}", selector));
                }
            }
        }
    }
}
