using System.Text.Json.Serialization;

namespace NetMetering.Engine.Programs;

/// <summary>The mechanisms that make a bill.</summary>
internal sealed record BillingRules
{
    /// <summary>How imports and exports are set against each other.</summary>
    public required NettingRule Netting { get; init; }

    /// <summary>
    /// The kWh bank, or the credit that goes to the energy balance or to account credit. Give this or <c>credits</c>.
    /// </summary>
    public ExportRule? Exports { get; init; }

    /// <summary>Credits that each have a balance of their own. They pay in this order.</summary>
    public IReadOnlyList<CreditRule>? Credits { get; init; }

    /// <summary>Who pays for energy once a cycle instead of monthly.</summary>
    public AnnualPlanRule? AnnualPlan { get; init; }

    /// <summary>The program's own fees.</summary>
    public IReadOnlyList<FeeRule>? Fees { get; init; }

    /// <summary>When a cycle closes.</summary>
    public required CycleRule Cycle { get; init; }

    /// <summary>What the close does with energy credit. Required where credit offsets energy only.</summary>
    public CreditCloseRule? CreditAtClose { get; init; }

    /// <summary>What the close does with surplus kWh. Required with a kWh bank.</summary>
    public SurplusCloseRule? SurplusAtClose { get; init; }

    /// <summary>What the close does with account credit.</summary>
    public required AccountCreditCloseRule AccountCreditAtClose { get; init; }

    /// <summary>How long an account may stay in the program.</summary>
    public TermRule? Term { get; init; }

    /// <summary>A rate class that is defined by its peak demand.</summary>
    public ClassPeakRule? ClassPeak { get; init; }
}

/// <summary>Sections that replace those of the billing rules, each one whole.</summary>
internal abstract record RuleChanges
{
    /// <summary>Replaces <c>netting</c>.</summary>
    public NettingRule? Netting { get; init; }

    /// <summary>Replaces <c>exports</c>.</summary>
    public ExportRule? Exports { get; init; }

    /// <summary>Replaces <c>credits</c>. A credit that is left out earns no more, and its balance keeps its terms.</summary>
    public IReadOnlyList<CreditRule>? Credits { get; init; }

    /// <summary>Replaces <c>annualPlan</c>.</summary>
    public AnnualPlanRule? AnnualPlan { get; init; }

    /// <summary>Replaces <c>fees</c>.</summary>
    public IReadOnlyList<FeeRule>? Fees { get; init; }

    /// <summary>Replaces <c>cycle</c>.</summary>
    public CycleRule? Cycle { get; init; }

    /// <summary>Replaces <c>creditAtClose</c>.</summary>
    public CreditCloseRule? CreditAtClose { get; init; }

    /// <summary>Replaces <c>surplusAtClose</c>.</summary>
    public SurplusCloseRule? SurplusAtClose { get; init; }

    /// <summary>Replaces <c>accountCreditAtClose</c>.</summary>
    public AccountCreditCloseRule? AccountCreditAtClose { get; init; }

    /// <summary>Replaces <c>term</c>.</summary>
    public TermRule? Term { get; init; }

    /// <summary>Replaces <c>classPeak</c>.</summary>
    public ClassPeakRule? ClassPeak { get; init; }

    /// <summary>Sections that end, and are not replaced.</summary>
    public IReadOnlyList<OptionalSection>? Drops { get; init; }

    public BillingRules ApplyTo(BillingRules rules) => new()
    {
        Netting = Netting ?? rules.Netting,
        Exports = Exports ?? Kept(OptionalSection.Exports, rules.Exports),
        Credits = Credits ?? rules.Credits,
        AnnualPlan = AnnualPlan ?? Kept(OptionalSection.AnnualPlan, rules.AnnualPlan),
        Fees = Fees ?? rules.Fees,
        Cycle = Cycle ?? rules.Cycle,
        CreditAtClose = CreditAtClose ?? rules.CreditAtClose,
        SurplusAtClose = SurplusAtClose ?? Kept(OptionalSection.SurplusAtClose, rules.SurplusAtClose),
        AccountCreditAtClose = AccountCreditAtClose ?? rules.AccountCreditAtClose,
        Term = Term ?? Kept(OptionalSection.Term, rules.Term),
        ClassPeak = ClassPeak ?? Kept(OptionalSection.ClassPeak, rules.ClassPeak),
    };

    private T? Kept<T>(OptionalSection section, T? rule)
        where T : class => Drops?.Contains(section) == true ? null : rule;
}

/// <summary>
/// A section that a later version of the rules may remove. <c>creditAtClose</c> stays, for the credit that accounts hold.
/// </summary>
[JsonConverter(typeof(WireEnumConverter<OptionalSection>))]
internal enum OptionalSection
{
    /// <summary>Everybody pays monthly, and energy that has accrued falls due.</summary>
    AnnualPlan,

    /// <summary>Surplus kWh are no longer settled.</summary>
    SurplusAtClose,

    /// <summary>Accounts may stay for ever.</summary>
    Term,

    /// <summary>No class is defined by its peak.</summary>
    ClassPeak,

    /// <summary>Only <c>credits</c> are earned from now on.</summary>
    Exports,
}

/// <summary>The rules that differ for an account whose meters are aggregated.</summary>
internal sealed record AggregationRules : RuleChanges;

/// <summary>Rules that replace earlier ones from a date.</summary>
internal sealed record DatedRules : RuleChanges
{
    /// <summary>Periods that start on or after this day are billed by the new rules.</summary>
    public required DateOnly From { get; init; }
}
