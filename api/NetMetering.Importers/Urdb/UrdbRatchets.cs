using NetMetering.Engine.Validation;
using NetMetering.Importers.Tables;

namespace NetMetering.Importers.Urdb;

/// <summary>Reads URDB's two ways to hold demand up: a ratchet percentage for each month, and the newer lookback.</summary>
internal static class UrdbRatchets
{
    // The earlier bills that make a year together with this one.
    private const int UsualBills = 11;

    /// <summary>The ratchet of each month, January first.</summary>
    public static Ratchet?[] ByMonth(Field rate, Warnings warnings)
    {
        Field monthly = rate.Get("demandratchetpercentage");
        decimal lookback = Percent(rate.Get("lookbackpercent"));
        decimal[] percents = Array.ConvertAll(
            monthly.Exists && monthly.IsList ? monthly.Exactly(12, "months") : [.. YearPlan.Months.Select(_ => monthly)],
            month => Math.Max(lookback, Percent(month)));
        if (percents.Max() == 0)
        {
            return new Ratchet?[12];
        }

        decimal range = rate.Get("lookbackrange").Number() ?? 0;
        int marked = rate.Get("lookbackmonths").Items(12).Count(month => month.Text.ToLowerInvariant() is "true" or "1");
        int bills = range >= 1 ? (int)Math.Min(range, Limits.RatchetMonths) : UsualBills;
        if (marked is > 0 and < 12)
        {
            warnings.Add(
                UrdbCodes.Approximated,
                $"The lookback counts only {marked} months of the year (lookbackmonths). "
                + $"The tariff's ratchet counts every one of the last {bills} bills, so it can bill more.");
        }
        else if (range != bills && marked == 0)
        {
            warnings.Add(
                UrdbCodes.Approximated, $"The ratchet was taken to look back {bills} bills. Check the utility's schedule.");
        }

        return Array.ConvertAll(percents, percent => percent == 0 ? null : new Ratchet { Percent = percent, Months = bills });
    }

    /// <summary>Most rates write 80% as 0.8, and some as 80.</summary>
    private static decimal Percent(Field share) => (share.Exists ? share.Number() : 0) switch
    {
        >= 0 and <= 1 and { } fraction => Field.Plain(fraction * 100),
        > 1 and <= 100 and { } percent => percent,
        _ => throw share.Wrong("a share from 0 to 1"),
    };
}
