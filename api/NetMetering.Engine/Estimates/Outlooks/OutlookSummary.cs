namespace NetMetering.Engine.Estimates.Outlooks;

/// <summary>Puts a coming true-up into a member's words.</summary>
internal static class OutlookSummary
{
    /// <summary><paramref name="before"/> is the state that the closing bill starts from.</summary>
    public static string Of(Bill closing, AccountState? before)
    {
        Settlement trueUp = closing.Settlement!;
        decimal deferred = before?.EnergyBalance > 0 ? trueUp.EnergyBilled - (before.Cycle?.EnergyBilled ?? 0) : 0;
        string by = trueUp.PayBy is { } day ? $" by {day:MMMM d, yyyy}" : "";
        string?[] sentences =
        [
            $"Your true-up comes with the bill that ends on {trueUp.LastDay:MMMM d, yyyy}.",
            $"Expect that bill to be ${closing.AmountDue:N2}.",
            deferred > 0 ? $"That includes ${deferred:N2} of energy charges for the whole cycle." : null,
            trueUp.Payout > 0 ? $"You would be paid ${trueUp.Payout:N2}{by}." : null,
            trueUp.Pending ? $"You would be paid for {trueUp.SurplusKwh:N0} kWh{by}, at a rate that is not known yet." : null,
            trueUp.CreditCarried > 0 ? $"${trueUp.CreditCarried:N2} of credit would carry to later bills." : null,
            trueUp.EnergyWaived > 0 ? $"${trueUp.EnergyWaived:N2} of energy charges would be waived." : null,
            Forfeit(trueUp),
        ];
        return string.Join(' ', sentences.OfType<string>());
    }

    private static string Forfeit(Settlement trueUp) => (trueUp.CreditForfeited > 0, trueUp.KwhForfeited > 0) switch
    {
        (true, true) => $"You would forfeit ${trueUp.CreditForfeited:N2} of credit and {trueUp.KwhForfeited:N0} surplus kWh.",
        (true, false) => $"You would forfeit ${trueUp.CreditForfeited:N2} of credit.",
        (false, true) => $"You would forfeit {trueUp.KwhForfeited:N0} surplus kWh.",
        _ => "Nothing would be forfeited.",
    };
}
