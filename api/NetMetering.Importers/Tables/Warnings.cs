namespace NetMetering.Importers.Tables;

/// <summary>Collects an import's warnings, with a few of each code at most so that a long file cannot flood them.</summary>
internal sealed class Warnings
{
    private const int PerCode = 12;

    private readonly List<Warning> _found = [];

    public IReadOnlyList<Warning> Found => _found;

    public void Add(string code, string message) => Add(new Warning(code, message));

    public void Add(Warning warning)
    {
        if (!_found.Contains(warning) && _found.Count(other => other.Code == warning.Code) < PerCode)
        {
            _found.Add(warning);
        }
    }
}
