using NetMetering.Engine.Ledgers;
using NetMetering.Engine.Programs;

namespace NetMetering.Engine.Estimates.Outlooks;

/// <summary>Puts a coming true-up into a member's words.</summary>
internal static class OutlookSummary
{
    /// <summary>The last of the bills closes the cycle, under <paramref name="rules"/>.</summary>
    public static string Of(IReadOnlyList<Bill> bills, AccountState? opening, RuleSet rules)
    {
        (Bill closing, AccountState? before) = (bills[^1], bills is [.., var previous, _] ? previous.State : opening);
        Settlement trueUp = closing.Settlement!;
        decimal surcharges = before?.DeferredSurcharges?.Sum(row => row.Amount) ?? 0;
        decimal deferred = before?.EnergyBalance > 0 ? trueUp.EnergyBilled - (before.Cycle?.EnergyBilled ?? 0) : 0;
        string by = trueUp.PayBy is { } day ? $" by {day:MMMM d, yyyy}" : "";
        string?[] sentences =
        [
            $"Your true-up comes with the bill that ends on {trueUp.LastDay:MMMM d, yyyy}.",
            $"Expect that bill to be ${closing.AmountDue:N2}.",
            deferred > 0 ? $"That includes ${deferred:N2} of energy charges for the whole cycle." : null,
            surcharges > 0 ? $"It settles ${surcharges:N2} of surcharges put off from earlier bills." : null,
            before?.HeldTopUps is > 0 and var held ? $"${held:N2} of minimum charges that you have paid count towards it." : null,
            trueUp.Payout > 0 ? $"You would be paid ${trueUp.Payout:N2}{by}." : null,
            trueUp.Pending ? $"You would be paid for {trueUp.SurplusKwh:N0} kWh{by}, at a rate that is not known yet." : null,
            trueUp.CreditCarried > 0 ? $"${trueUp.CreditCarried:N2} of credit would carry to later bills." : null,
            .. Balances.CreditsIn(closing.State, rules).Where(one => one.Credit.Account != LedgerAccount.AccountCredit)
                .Select(one => $"{Balances.InWords(one)} would carry to later bills."),
            closing.State.BankedKwh > 0 ? $"{closing.State.BankedKwh:N0} banked kWh would carry to later bills." : null,
            trueUp.EnergyWaived > 0 ? $"${trueUp.EnergyWaived:N2} of energy charges would be waived." : null,
            Forfeit(
                trueUp.CreditForfeited + bills.Sum(bill => bill.CreditExpired ?? 0),
                trueUp.KwhForfeited + bills.Sum(bill => bill.Energy.ExpiredKwh ?? 0)),
        ];
        return string.Join(' ', sentences.OfType<string>());
    }

    /// <summary>What expires on the way to the true-up is lost as surely as what lapses at it.</summary>
    private static string Forfeit(decimal dollars, decimal kwh) => (dollars > 0, kwh > 0) switch
    {
        (true, true) => $"You would forfeit ${dollars:N2} of credit and {kwh:N0} surplus kWh.",
        (true, false) => $"You would forfeit ${dollars:N2} of credit.",
        (false, true) => $"You would forfeit {kwh:N0} surplus kWh.",
        _ => "Nothing would be forfeited.",
    };
}
