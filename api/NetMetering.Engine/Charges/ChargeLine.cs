using NetMetering.Engine.Arithmetic;

namespace NetMetering.Engine.Charges;

/// <summary>A priced line, before it is put into words.</summary>
internal sealed class ChargeLine
{
    /// <summary>Prices a quantity. This is where a line is rounded.</summary>
    public ChargeLine(LineLabel label, in Fraction quantity, decimal rate, string source)
    {
        (Label, Rate, Source) = (label, rate, source);
        Amount = Rounding.ToCents(quantity, rate);
        Quantity = quantity.ToDecimal();
    }

    /// <summary>Prices a share of a quantity.</summary>
    public ChargeLine(LineLabel label, in Fraction quantity, decimal rate, string source, in Proportion share)
    {
        (Label, Rate, Source) = (label, rate, source);
        bool isWhole = share.IsWhole;
        Amount = isWhole ? Rounding.ToCents(quantity, rate) : Rounding.ToCents(quantity, rate, share);
        Quantity = isWhole ? quantity.ToDecimal() : Rounding.ToMillionths(quantity, share);
    }

    public LineLabel Label { get; }

    /// <summary>For showing only: the amount comes from the exact quantity.</summary>
    public decimal Quantity { get; }

    public decimal Rate { get; }

    public Money Amount { get; }

    public string Source { get; }

    public DayShare Days { get; init; }

    /// <summary>What else a member needs in order to follow the line.</summary>
    public LineNote? Note { get; init; }

    /// <summary>What is doubtful about the table row that priced it.</summary>
    public RateDoubts Doubts { get; init; }

    /// <summary>The statement keeps the finished line here, as many bills may share this one.</summary>
    public BillLine? Written { get; set; }
}

/// <summary>A price's days among those that it could apply on.</summary>
internal readonly record struct DayShare(int Days, int OfDays)
{
    public bool IsWhole => Days == OfDays;

    public Fraction Of(Fraction quantity) => quantity.Share(Days, OfDays);
}

/// <summary>A fact about one line that its description must give.</summary>
internal abstract record LineNote
{
    /// <summary>The line prices the kWh metered on these days.</summary>
    internal sealed record Segment(DaySpan Days) : LineNote;

    /// <summary>A ratchet raised the demand.</summary>
    internal sealed record Ratcheted(decimal Percent, decimal EarlierKw) : LineNote;

    /// <summary>The charge stopped at its monthly limit.</summary>
    internal sealed record Capped : LineNote;

    /// <summary>The line tops the charges up to this minimum.</summary>
    internal sealed record TopUp(Money Minimum, bool IsYearly) : LineNote;
}

/// <summary>Sums of the lines that have been priced so far.</summary>
internal static class ChargeLines
{
    public static Money Total(this AppendOnlyList<ChargeLine> lines)
    {
        Money total = Money.Zero;
        foreach (ChargeLine line in lines)
        {
            total += line.Amount;
        }

        return total;
    }

    /// <summary>It may be below zero.</summary>
    public static Money Total(this AppendOnlyList<ChargeLine> lines, Selector selector)
    {
        Money total = Money.Zero;
        foreach (ChargeLine line in lines)
        {
            if (selector.Picks(line.Label))
            {
                total += line.Amount;
            }
        }

        return total;
    }
}
