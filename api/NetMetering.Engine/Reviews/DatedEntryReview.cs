using NetMetering.Engine.Arithmetic;

namespace NetMetering.Engine.Reviews;

/// <summary>Finds gaps and overlaps among dated entries.</summary>
internal static class DatedEntryReview
{
    // A charge that several seasons cover for all but a month or two has probably lost a month.
    private const int MostForgottenMonths = 2;

    /// <summary>For the entries of one charge, which add up where more than one applies.</summary>
    /// <param name="entries">In the file's order.</param>
    /// <param name="what">The charge, as a message names it.</param>
    public static IEnumerable<Doubt> OfCharge(Dated[] entries, string what)
    {
        foreach ((int index, Dated entry) in entries.Index())
        {
            if (entries[..index].Select(entry.Within)
                .FirstOrDefault(both => both.FirstDayIn(DaySpan.Always) is not null) is { } shared)
            {
                yield return new Doubt(entry.Pointer,
                    $"This and an earlier entry for {what} both apply {When(shared)}, so both are billed. "
                    + "If one replaces the other, end the old one the day before the new one starts.");
            }
        }

        int[] unpriced = MonthsWithout(entries, MonthSet.All);
        if (entries.DistinctBy(entry => entry.Months).Count() > 1 && unpriced.Length is > 0 and <= MostForgottenMonths)
        {
            yield return new Doubt($"{entries[^1].Pointer}/months",
                $"No entry for {what} applies in {Dated.Names(unpriced)}, so it is not billed then. Check the 'months'.");
        }

        foreach (Gap gap in Gaps(entries, new Dated("", DaySpan.Always, MonthSet.All)).Where(gap => gap.Resumes is not null))
        {
            yield return new Doubt($"{gap.After.Pointer}/lastDay",
                $"No entry for {what} applies from {gap.First:O} until {gap.Resumes:O}, so it is not billed then. "
                    + "Check the dates.");
        }
    }

    /// <summary>For prices of which the first match wins, and without which a bill is refused.</summary>
    /// <param name="entries">All that can price these kWh.</param>
    /// <param name="needed">When there can be such kWh, and the place of the list.</param>
    /// <param name="what">The kWh, as a message names them.</param>
    /// <param name="horizon">An end beyond it is not reported yet.</param>
    public static IEnumerable<Doubt> PriceGaps(Dated[] entries, Dated needed, string what, Horizon horizon)
    {
        if (MonthsWithout(entries, needed.Months) is { Length: > 0 } months)
        {
            yield return new Doubt(needed.Pointer,
                $"No entry prices {what}{(months.Length < 12 ? $" in {Dated.Names(months)}" : "")}, "
                + "so bills with such kWh are refused. Add a price.");
        }

        foreach (Gap gap in Gaps(entries, needed).Where(gap => gap.Resumes is not null || horizon.Reaches(gap.First.AddDays(-1))))
        {
            yield return new Doubt($"{gap.After.Pointer}/lastDay", gap.Resumes is { } resumes
                ? $"No entry prices {what} from {gap.First:O} until {resumes:O}, so those bills are refused. Check the dates."
                : $"No entry prices {what} from {gap.First:O} on, so those bills are refused. Add the next price.");
        }
    }

    /// <summary>For entries that compete for the same kWh. A special case that lies inside a later entry is no overlap.</summary>
    public static IEnumerable<Doubt> PriceOverlaps(Dated[] entries) =>
        from later in entries.Index()
        let earlier = Array.Find(entries[..later.Index], earlier => Straddles(earlier, later.Item))
        where earlier is not null
        select new Doubt(later.Item.Pointer, $"This and an earlier entry both apply {When(later.Item.Within(earlier))}. "
            + "The earlier one wins there, and this price is not used. Give each day one price.");

    private static bool Straddles(Dated earlier, Dated later)
    {
        Dated both = earlier.Within(later);
        bool isSpecialCase = both.Months == earlier.Months && (both.Days == earlier.Days || earlier.Months != later.Months);

        // A new price may be listed above an old one that has no end, and a price above an undated fallback.
        bool takesOver = (both.Months == earlier.Months || later.Months.IsAll || earlier.Days.First > later.Days.First)
            && earlier.Days.First >= later.Days.First && later.Days.Last == DateOnly.MaxValue;
        return both.FirstDayIn(DaySpan.Always) is not null && !isSpecialCase && !takesOver;
    }

    private static int[] MonthsWithout(Dated[] entries, MonthSet needed) =>
        [.. Dated.Each(needed).Where(month => !entries.Any(entry => entry.Months.Contains(month)))];

    /// <summary>Each month is followed on its own, so that a season's entries may be dated by their season alone.</summary>
    private static IEnumerable<Gap> Gaps(Dated[] entries, Dated needed) => Dated.Each(needed.Months)
        .SelectMany(month => GapsIn(
            [.. entries.Where(entry => entry.Months.Contains(month)).OrderBy(entry => entry.Days.First)],
            needed with { Months = default(MonthSet).With(month) }))
        .OrderBy(gap => gap.First).DistinctBy(gap => gap.After);

    private static IEnumerable<Gap> GapsIn(Dated[] inOrder, Dated needed)
    {
        Dated? longest = null;
        foreach ((int index, Dated entry) in inOrder.Index())
        {
            longest = longest?.Days.Last > entry.Days.Last ? longest : entry;
            DateOnly? resumes = inOrder.ElementAtOrDefault(index + 1)?.Days.First;
            if (needed.FirstDayAfter(longest.Days.Last) is { } first && !(resumes <= first))
            {
                yield return new Gap(longest, first, resumes);
            }
        }
    }

    private static string When(Dated shared) =>
        (shared.Months.IsAll ? "" : $"in {Dated.Names(Dated.Each(shared.Months))}{(shared.HasDates ? " " : "")}")
        + (shared.Days.First > DateOnly.MinValue, shared.Days.Last < DateOnly.MaxValue) switch
        {
            (true, true) => $"from {shared.Days.First:O} through {shared.Days.Last:O}",
            (true, false) => $"from {shared.Days.First:O} on",
            (false, true) => $"through {shared.Days.Last:O}",
            _ => shared.Months.IsAll ? "on every day" : "",
        };

    private sealed record Gap(Dated After, DateOnly First, DateOnly? Resumes);
}
