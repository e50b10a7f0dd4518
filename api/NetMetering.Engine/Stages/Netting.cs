using NetMetering.Engine.Arithmetic;
using NetMetering.Engine.Ledgers;
using NetMetering.Engine.Metering;
using NetMetering.Engine.Programs;
using NetMetering.Engine.Requests;

namespace NetMetering.Engine.Stages;

/// <summary>The second stage: sets exports, and the bank, against imports.</summary>
internal static class Netting
{
    private const int MostCellsOnStack = 16;

    public static NettedBill Net(MeasuredPeriod measured)
    {
        (BillingPeriod period, PeriodUsage usage, _) = measured;
        var opening = new Ledger(period.Opening);
        (NettedKwh kwh, Ledger ledger) = (period.Rules.Billing.Netting.Method, period.Rules.Bank) switch
        {
            (NettingMethod.None or NettingMethod.BuyAllSellAll, _) => (ByCell(usage, nets: false), opening),
            (NettingMethod.Pooled, null) => (Pooled(usage), opening),
            (NettingMethod.Pooled, { } bank) => PooledWithBank(period, usage, bank, opening),
            (_, null) => (ByTimeOfUse(period, usage), opening),
            (_, { } bank) => ByTimeOfUseWithBanks(period, usage, bank, opening),
        };
        bool nets = period.Rules.Billing.Netting.Method is NettingMethod.Pooled or NettingMethod.ByTimeOfUse;
        decimal billedKwh = nets && kwh.Surplus.Kwh != 0 ? Math.Max(0, kwh.Charged.Kwh - kwh.Surplus.Kwh) : kwh.Charged.Kwh;
        return new NettedBill(new BillDraft(measured, billedKwh, default, ledger), kwh, AcrossTimeOfUse(period, usage, kwh));
    }

    private static (decimal Consumed, decimal Produced) Sides(decimal net) => decimal.Sign(net) < 0 ? (0, -net) : (net, 0);

    /// <summary>Each cell's imports and exports as they are, or netted against each other.</summary>
    private static NettedKwh ByCell(PeriodUsage usage, bool nets)
    {
        int count = usage.Cells.Length;
        Span<decimal> sides = count <= MostCellsOnStack ? stackalloc decimal[2 * count] : new decimal[2 * count];
        for (int cell = 0; cell < count; cell++)
        {
            Flows flows = usage.Cells[cell];
            (sides[cell], sides[count + cell]) = nets ? Sides(flows.NetKwh) : (flows.ImportKwh, flows.ExportKwh);
        }

        return new NettedKwh(SharedKwh.Of(usage, sides[..count]), SharedKwh.Of(usage, sides[count..]));
    }

    private static NettedKwh Pooled(PeriodUsage usage)
    {
        (decimal consumed, decimal produced) = Sides(usage.Total.NetKwh);
        return new NettedKwh(Spread(usage, consumed, isSurplus: false), Spread(usage, produced, isSurplus: true));
    }

    private static (NettedKwh, Ledger) PooledWithBank(BillingPeriod period, PeriodUsage usage, KwhBank bank, Ledger ledger)
    {
        (decimal consumed, decimal produced) = Sides(usage.Total.NetKwh);
        (decimal left, ledger) = Bank(period, bank, ledger, consumed, produced, timeOfUse: null);
        return (new NettedKwh(Spread(usage, left, isSurplus: false), SharedKwh.None), ledger);
    }

    /// <summary>Shares one side of the whole bill's net among the cells on that side, in proportion to their own nets.</summary>
    private static SharedKwh Spread(PeriodUsage usage, decimal kwh, bool isSurplus)
    {
        if (kwh == 0)
        {
            // A zero keeps its places, as the bill shows it.
            return kwh.Scale == 0 ? SharedKwh.None : SharedKwh.None with { Kwh = kwh };
        }

        Flows[] cells = usage.Cells;
        Span<decimal> nets = cells.Length <= MostCellsOnStack ? stackalloc decimal[MostCellsOnStack] : new decimal[cells.Length];
        for (int cell = 0; cell < cells.Length; cell++)
        {
            nets[cell] = isSurplus ? -cells[cell].NetKwh : cells[cell].NetKwh;
        }

        return SharedKwh.Of(usage, nets[..cells.Length], kwh);
    }

    /// <summary>Windows that only measure demand must not split the energy, or one net would fill the tiers twice.</summary>
    private static NettedKwh ByTimeOfUse(BillingPeriod period, PeriodUsage usage) =>
        period.IsPricedByTimeOfUse ? ByCell(usage, nets: true)
        : usage.Segments.Length == 1 ? Pooled(usage)
        : BySegment(usage);

    private static NettedKwh BySegment(PeriodUsage usage)
    {
        (DaySpan Days, decimal Net)[] nets =
            [.. usage.Segments.Zip(
                usage.Cells.Chunk(usage.CellsPerSegment), (days, cells) => (days, cells.Sum(cell => cell.NetKwh)))];
        return new NettedKwh(SharedKwh.Of(nets), SharedKwh.Of(nets.Select(segment => (segment.Days, -segment.Net))));
    }

    private static (NettedKwh, Ledger) ByTimeOfUseWithBanks(BillingPeriod period, PeriodUsage usage, KwhBank bank, Ledger ledger)
    {
        decimal[] left = new decimal[usage.Cells.Length];
        for (int cell = 0; cell < left.Length; cell++)
        {
            (decimal consumed, decimal produced) = Sides(usage.Cells[cell].NetKwh);
            (left[cell], ledger) =
                Bank(period, bank, ledger, consumed, produced, period.Tariff.TimeOfUse.NameOf(cell % usage.CellsPerSegment));
        }

        return (new NettedKwh(SharedKwh.Of(usage, left), SharedKwh.None), ledger);
    }

    /// <summary>Banks what was produced, and gives what is left of the consumption after drawing on the bank.</summary>
    private static (decimal Left, Ledger Ledger) Bank(
        BillingPeriod period, KwhBank bank, Ledger ledger, decimal consumed, decimal produced, string? timeOfUse)
    {
        if (consumed == 0)
        {
            return (0, ledger.PostKwh(Movement.Earned, produced, bank.Clause, timeOfUse));
        }

        decimal drawn =
            Math.Min(consumed, bank.KeepsLots ? bank.LotsAfter(ledger, period.Days).Usable(timeOfUse) : ledger.BankedKwh());
        return (consumed.Minus(drawn), ledger.PostKwh(Movement.Used, -drawn, bank.Clause, timeOfUse));
    }

    /// <summary>Under netting by time of use, a component that ignores the periods is priced on the net across them.</summary>
    private static NettedKwh AcrossTimeOfUse(BillingPeriod period, PeriodUsage usage, NettedKwh kwh) =>
        !period.Tariff.HasComponentThatIgnoresTimeOfUse ? kwh
        : period.Rules is { Billing.Netting.Method: NettingMethod.ByTimeOfUse, Bank: null } ? BySegment(usage)
        : new NettedKwh(kwh.Charged.AcrossTimeOfUse(), kwh.Surplus.AcrossTimeOfUse());
}
