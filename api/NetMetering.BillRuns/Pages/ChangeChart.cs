using static NetMetering.BillRuns.Pages.Words;

namespace NetMetering.BillRuns.Pages;

/// <summary>A bar chart of how many members gain or lose how much.</summary>
internal static class ChangeChart
{
    private const int MostBandsEachWay = 6;
    private const int LabelWidth = 250;
    private const int BarWidth = 440;
    private const int RowHeight = 28;

    public static Html Of(IReadOnlyList<decimal> changes)
    {
        decimal step = StepFor(changes);
        Dictionary<int, int> members = changes.CountBy(change => BandOf(change, step)).ToDictionary();
        (int first, int last, int most) = (members.Keys.Min(), members.Keys.Max(), members.Values.Max());
        Html Bar(int band, int row)
        {
            (int count, int top) = (members.GetValueOrDefault(band), row * RowHeight);
            int length = count == 0 ? 0 : Math.Max(2, (int)((long)BarWidth * count / most));
            return $"""
                <text x="{LabelWidth - 10}" y="{top + 19}" text-anchor="end">{Label(band, step)}</text>
                <rect x="{LabelWidth}" y="{top + 4}" width="{length}" height="{RowHeight - 8}" class="{Direction(band)}"/>
                <text x="{LabelWidth + length + 6}" y="{top + 19}">{count:N0}</text>

                """;
        }

        int[] bands = [.. Enumerable.Range(first, last - first + 1)];
        string summary =
            string.Join("; ", bands.Where(members.ContainsKey).Select(band => $"{Label(band, step)}: {members[band]}"));
        return $"""
            <svg viewBox="0 0 {LabelWidth + BarWidth + 70} {bands.Length * RowHeight}" role="img" aria-label="Members. {summary}">
            {bands.Select(Bar)}<line x1="{LabelWidth}" x2="{LabelWidth}" y1="0" y2="{bands.Length * RowHeight}"/>
            </svg>
            """;
    }

    public static string Direction(decimal change) => change < 0 ? "less" : change > 0 ? "more" : "same";

    /// <summary>A round number of dollars. It fits most members, so that one large business does not flatten the chart.</summary>
    private static decimal StepFor(IReadOnlyList<decimal> changes)
    {
        decimal[] sizes = [.. changes.Where(change => change != 0).Select(Math.Abs).Order()];
        decimal usual = sizes.Length == 0 ? 0 : sizes[(sizes.Length - 1) * 9 / 10];
        for (decimal power = 1; ; power *= 10)
        {
            foreach (decimal step in (decimal[])[power, 2 * power, 5 * power])
            {
                if (step * MostBandsEachWay >= usual)
                {
                    return step;
                }
            }
        }
    }

    /// <summary>Band 0 is no change, 1 is up to one step more, and the outermost band takes all that is beyond.</summary>
    private static int BandOf(decimal change, decimal step) =>
        Math.Sign(change) * (int)Math.Min(decimal.Ceiling(Math.Abs(change) / step), MostBandsEachWay + 1);

    private static string Label(int band, decimal step)
    {
        (decimal low, decimal high) = ((Math.Abs(band) - 1) * step, Math.Abs(band) * step);
        return Math.Abs(band) switch
        {
            0 => "No change",
            1 => $"Pay up to ${Number(high)} {Direction(band)}",
            > MostBandsEachWay => $"Pay over ${Number(low)} {Direction(band)}",
            _ => $"Pay ${Number(low)} to ${Number(high)} {Direction(band)}",
        };
    }
}
