namespace NetMetering.Engine.Programs;

/// <summary>A rule with the place in the policy that it comes from.</summary>
internal abstract record CitedRule
{
    /// <summary>The clause of the policy, which answers cite.</summary>
    public required string Clause { get; init; }
}
