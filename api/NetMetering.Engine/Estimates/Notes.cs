namespace NetMetering.Engine.Estimates;

/// <summary>The assumptions and warnings of one estimate, without repeats.</summary>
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

    /// <summary>For a kind of assumption that can come up again with other words, which are added to its message.</summary>
    public void AssumeAlso(string code, string message)
    {
        int index = _assumptions.FindIndex(known => known.Code == code);
        if (index < 0)
        {
            _assumptions.Add(new Assumption(code, message));
        }
        else if (!_assumptions[index].Message.Contains(message, StringComparison.Ordinal))
        {
            _assumptions[index] = new Assumption(code, $"{_assumptions[index].Message} {message}");
        }
    }

    public void Warn(params IEnumerable<Warning> warnings) => _warnings.AddRange([.. warnings.Except(_warnings)]);
}
