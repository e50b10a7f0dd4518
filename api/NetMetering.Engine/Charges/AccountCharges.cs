using NetMetering.Engine.Validation;

namespace NetMetering.Engine.Charges;

/// <summary>Checks and compiles one account's own charges and discounts.</summary>
internal static class AccountCharges
{
    private const string StandingSource = "Account adjustment";
    private const string OnceSource = "Adjustment for this period";

    public static void Check(Faults faults, Adjustment adjustment, bool isStanding)
    {
        faults.Name("name", adjustment.Name);
        faults.Component(adjustment.Component);
        faults.Dating(adjustment);
        faults.OneOf("'amount', 'perMonth' and 'percent'",
            adjustment.Amount is not null, adjustment.PerMonth is not null, adjustment.Percent is not null);
        faults.Money("amount", adjustment.Amount);
        faults.SignedPrice("perMonth", adjustment.PerMonth);
        faults.Percentage(adjustment.Percent, adjustment.AppliesTo);
        if (adjustment.Amount is not null && isStanding)
        {
            faults.Add("amount", FaultCodes.Conflict,
                "An 'amount' is charged once. Move it to the period's 'adjustments', or write 'perMonth' for every bill.");
        }
        else if (adjustment is { Amount: not null } and not { Months: null, FirstDay: null, LastDay: null })
        {
            faults.Add("amount", FaultCodes.Conflict, "An 'amount' is charged whole, so it takes no dates. Remove them.");
        }
    }

    /// <summary>Checks a signed <c>percent</c> with the <c>appliesTo</c> that it needs.</summary>
    public static void Percentage(this Faults faults, decimal? percent, IReadOnlyList<string>? appliesTo)
    {
        faults.Range("percent", percent, -100, 100);
        faults.SelectorNames("appliesTo", appliesTo);
        faults.GoesWith("appliesTo", appliesTo is not null, "'percent'", percent is not null);
        if (percent is not null && appliesTo is null)
        {
            faults.Add("appliesTo", FaultCodes.Required, "List the components and kinds that the percentage is taken of.");
        }
    }

    /// <summary>The account's standing adjustments, then the period's. They must have passed their checks.</summary>
    public static Charge[] Compile(Account account, Period period) => (account.Adjustments ?? period.Adjustments) is null ? [] :
    [
        .. (account.Adjustments ?? []).Select(adjustment => Compile(adjustment, StandingSource)),
        .. (period.Adjustments ?? []).Select(adjustment => Compile(adjustment, OnceSource)),
    ];

    private static Charge Compile(Adjustment adjustment, string source)
    {
        Charge Priced(ChargeBasis basis, decimal rate, Unit unit) => Charge.Flat(
            adjustment, basis, rate,
            new LineLabel(LineKind.Adjustments, adjustment.Component, BillSection.FeesAndTaxes, unit)
            {
                Name = adjustment.Name,
                IsTaxable = adjustment.Taxable != false,
            },
            source);
        return adjustment switch
        {
            { Amount: { } amount } => Priced(ChargeBasis.Bill, amount, Unit.Each),
            { PerMonth: { } price } => Priced(ChargeBasis.Bill, price, Unit.Month) with { Recurs = Recurrence.Monthly },
            _ => Priced(ChargeBasis.SelectedLines, Charge.RateOf(adjustment.Percent!.Value), Unit.Dollar) with
            {
                AppliesTo = Selector.Of(adjustment.AppliesTo!),
            },
        };
    }
}
