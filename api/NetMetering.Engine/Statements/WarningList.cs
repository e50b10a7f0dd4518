namespace NetMetering.Engine.Statements;

/// <summary>A bill's warnings, each once. Most bills have only those of their tariff, and then share its list.</summary>
internal struct WarningList(Warning[] first)
{
    private List<Warning>? _all;

    public readonly IReadOnlyList<Warning> All => _all ?? (IReadOnlyList<Warning>)first;

    public void Add(Warning warning)
    {
        _all ??= [.. first];
        if (!_all.Contains(warning))
        {
            _all.Add(warning);
        }
    }

    public void AddIf(bool applies, Warning warning)
    {
        if (applies)
        {
            Add(warning);
        }
    }
}
