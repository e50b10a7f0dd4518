using System.Runtime.InteropServices;
using NetMetering.Engine.Arithmetic;
using NetMetering.Engine.Charges;
using NetMetering.Engine.Stages;

namespace NetMetering.Engine.Reports;

/// <summary>Adds bills up into the figures of the annual report.</summary>
internal sealed class Tally
{
    private readonly Dictionary<(LineKind Kind, string Component), Money> _components = [];
    private int _bills;
    private decimal _importKwh, _exportKwh, _excessKwh, _pendingKwh, _kwhForfeited;
    private Money _excessCost, _retailCredit, _generationCredit, _payout, _creditForfeited;

    public ReportFigures Figures => new()
    {
        Bills = _bills,
        ImportKwh = _importKwh,
        ExportKwh = _exportKwh,
        ExcessKwh = _excessKwh,
        ExcessCost = _excessCost.Dollars,
        PendingKwh = _pendingKwh,
        RetailCredit = _retailCredit.Dollars,
        GenerationCredit = _generationCredit.Dollars,
        Payout = _payout.Dollars,
        CreditForfeited = _creditForfeited.Dollars,
        KwhForfeited = _kwhForfeited,
        ProgramFees = Sum(kind => kind == LineKind.ProgramFees),
        AmountDue = Sum(_ => true),
        Components =
        [
            .. _components.OrderBy(total => total.Key.Kind).ThenBy(total => total.Key.Component, StringComparer.Ordinal)
                .Select(total => new ComponentTotal
                {
                    Kind = total.Key.Kind,
                    Component = total.Key.Component,
                    Amount = total.Value.Dollars,
                }),
        ],
    };

    public void Add(in ClosedBill closed, Bill bill)
    {
        _bills++;
        _importKwh += bill.Energy.ImportKwh;
        _exportKwh += bill.Energy.ExportKwh;
        _kwhForfeited += bill.Energy.ExpiredKwh ?? 0;
        _creditForfeited += Money.Of(bill.CreditExpired ?? 0);
        foreach (ChargeLine line in closed.Draft.Lines)
        {
            Add(line.Label.Kind, line.Label.Component, line.Amount);
        }

        Add(LineKind.BalanceTransfers, Components.NameOf(LineKind.BalanceTransfers), closed.Draft.Ledger.Transfers());
        AddCredits(closed.Draft);
        if (bill.Settlement is { } trueUp)
        {
            _excessKwh += trueUp.SurplusKwh;
            _excessCost += Money.Of(trueUp.SurplusAmount ?? 0);
            _pendingKwh += trueUp.Pending ? trueUp.SurplusKwh : 0;
            _payout += Money.Of(trueUp.Payout ?? 0);
            _creditForfeited += Money.Of(trueUp.CreditForfeited);
            _kwhForfeited += trueUp.KwhForfeited;
        }
    }

    /// <summary>From the metered kWh, because a line that covers part of a period shows a rounded share.</summary>
    private static decimal KwhThatEarned(BillDraft draft, CreditedKwh kind) => kind switch
    {
        CreditedKwh.Surplus => Netting.Net(draft.Measured).Kwh.Surplus.Kwh,
        CreditedKwh.ExportsUpToImports => Math.Min(draft.Usage.Total.ExportKwh, draft.Usage.Total.ImportKwh),
        _ => draft.Usage.Total.ExportKwh,
    };

    /// <summary>Exports that are credited at retail only offset the member's own usage: the utility buys nothing.</summary>
    private void AddCredits(BillDraft draft)
    {
        // Several credits can price the same kWh, which are bought once.
        decimal boughtKwh = 0;
        foreach (ChargeLine line in draft.Lines)
        {
            if (line.Label.Credit is not { } credit)
            {
                continue;
            }

            if (credit.Kwh == CreditedKwh.Generation && !draft.Period.Rules.BuysAllGeneration)
            {
                _generationCredit -= line.Amount;
            }
            else if (credit.IsRetail)
            {
                _retailCredit -= line.Amount;
            }
            else
            {
                _excessCost -= line.Amount;
                boughtKwh = Math.Max(boughtKwh, KwhThatEarned(draft, credit.Kwh));
            }
        }

        _excessKwh += boughtKwh;
    }

    private void Add(LineKind kind, string component, Money amount)
    {
        if (!amount.IsZero)
        {
            CollectionsMarshal.GetValueRefOrAddDefault(_components, (kind, component), out _) += amount;
        }
    }

    private decimal Sum(Func<LineKind, bool> picks) =>
        _components.Aggregate(Money.Zero, (sum, total) => picks(total.Key.Kind) ? sum + total.Value : sum).Dollars;
}
