using System.Diagnostics.CodeAnalysis;

namespace NetMetering.Engine;

/// <summary>An answer, or the faults that prevent one. A caller's mistake is a result; ours is an exception.</summary>
internal readonly struct Outcome<T>
    where T : class
{
    private readonly IReadOnlyList<Fault>? _faults;

    public Outcome(T value) => Value = value;

    public Outcome(IReadOnlyList<Fault> faults) =>
        _faults = faults.Count > 0 ? faults : throw new ArgumentException("A refusal needs a fault.", nameof(faults));

    public T? Value { get; }

    public IReadOnlyList<Fault> Faults => _faults ?? [];

    [MemberNotNullWhen(true, nameof(Value))]
    public bool Succeeded => Value is not null;

    public static implicit operator Outcome<T>(T value) => new(value);

    public static implicit operator Outcome<T>(Fault fault) => new([fault]);

    public static implicit operator Outcome<T>(Validation.Faults faults) => new(faults.Found);
}
