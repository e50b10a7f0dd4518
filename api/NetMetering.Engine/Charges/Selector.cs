namespace NetMetering.Engine.Charges;

/// <summary>Picks a bill's lines by their kinds and components.</summary>
internal sealed class Selector
{
    private readonly int _kinds;
    private readonly bool _picksTheRest;

    private Selector(IReadOnlyList<string> names, bool picksTheRest)
    {
        _picksTheRest = picksTheRest;
        NamedComponents = [.. names.Where(name => !Components.Kinds.ContainsKey(name))];
        foreach (string name in names)
        {
            _kinds |= Components.Kinds.TryGetValue(name, out LineKind kind) ? Bit(kind) : 0;
        }
    }

    public static Selector Everything { get; } = AllBut([]);

    public static Selector Energy { get; } = Of([Components.NameOf(LineKind.Energy)]);

    /// <summary>The names in it that are not kinds.</summary>
    public string[] NamedComponents { get; }

    /// <summary>Whether it lists what it picks, and lists no kind but energy.</summary>
    public bool NamesNoKindButEnergy => !_picksTheRest && (_kinds & ~Bit(LineKind.Energy)) == 0;

    private LineKind? OnlyKind { get; init; }

    public static Selector Of(IReadOnlyList<string> names) => new(names, picksTheRest: false);

    /// <summary>The surcharges of some components, but no other lines that those have.</summary>
    public static Selector OfSurcharges(IReadOnlyList<string> components) =>
        new(components, picksTheRest: false) { OnlyKind = LineKind.Surcharges };

    public static Selector AllBut(IReadOnlyList<string> names) => new(names, picksTheRest: true);

    public bool NamesKind(LineKind kind) => (_kinds & Bit(kind)) != 0;

    public bool Picks(LineKind kind, string component)
    {
        bool isNamed = NamesKind(kind) || (NamedComponents.Length > 0 && NamedComponents.AsSpan().Contains(component));
        return isNamed != _picksTheRest && kind == (OnlyKind ?? kind);
    }

    public bool Picks(LineLabel line) => Picks(line.Kind, line.Component);

    private static int Bit(LineKind kind) => 1 << (int)kind;
}
