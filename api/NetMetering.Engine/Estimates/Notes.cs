namespace NetMetering.Engine.Estimates;

/// <summary>The assumptions and warnings of one estimate, each once however many runs of bills it takes.</summary>
internal sealed class Notes
{
    private readonly List<Assumption> _assumptions = [];
    private readonly List<Warning> _warnings = [];

    public IReadOnlyList<Assumption> Assumptions => _assumptions;

    public IReadOnlyList<Warning> Warnings => _warnings;

    public void Assume(string code, string message)
    {
        if (!_assumptions.Exists(known => known.Code == code))
        {
            _assumptions.Add(new Assumption(code, message));
        }
    }

    public void Warn(params IEnumerable<Warning> warnings) => _warnings.AddRange([.. warnings.Except(_warnings)]);
}
