namespace NetMetering.Engine.Validation;

/// <summary>Collects the faults of one request. Pointers are only spelled out when there is a fault.</summary>
internal sealed class Faults
{
    private (string? Name, int Index)[] _path = new (string?, int)[4];
    private int _depth;
    private List<Fault>? _found;

    /// <summary>How many faults were reported, repeats included, so that a step can tell whether it added one.</summary>
    public int Count { get; private set; }

    public bool Any => Count > 0;

    public IReadOnlyList<Fault> Found => _found ?? [];

    /// <summary>Moves into a field, or into one item of it, until the scope is disposed.</summary>
    public Scope At(string? name, int index = -1)
    {
        if (_depth == _path.Length)
        {
            Array.Resize(ref _path, _depth * 2);
        }

        _path[_depth++] = (name, index);
        return new Scope(this);
    }

    /// <summary>
    /// Reports a field of the current place, or with null the place itself. Always false, for use in conditions.
    /// </summary>
    public bool Add(string? field, string code, string detail)
    {
        string place = string.Concat(_path.Take(_depth).Select(
            step => (step.Name is null ? "" : "/" + step.Name) + (step.Index < 0 ? "" : $"/{step.Index}")));
        return AddAt(field is null ? place : $"{place}/{field}", code, detail);
    }

    /// <summary>Reports a fault by its whole pointer. Always false.</summary>
    public bool AddAt(string pointer, string code, string detail)
    {
        Count++;
        _found ??= [];
        var fault = new Fault(pointer, code, Hints.Cut(detail, Limits.DetailLength));
        if (_found.Count < Limits.Faults && !_found.Contains(fault))
        {
            _found.Add(fault);
        }

        return false;
    }

    internal readonly ref struct Scope(Faults owner)
    {
        public void Dispose() => owner._depth--;
    }
}
