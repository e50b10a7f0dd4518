using System.Globalization;
using NetMetering.Engine.Arithmetic;
using NetMetering.Engine.Validation;

namespace NetMetering.Engine.Reviews;

/// <summary>The days on which something in a file applies, with its place there.</summary>
internal sealed record Dated(string Pointer, DaySpan Days, MonthSet Months)
{
    public bool HasDates => Days != DaySpan.Always;

    public static IEnumerable<(T Entry, Dated When)> In<T>(string pointer, IEnumerable<T>? entries)
        where T : DatedEntry => (entries ?? []).Select((entry, index) => (entry, new Dated(
            $"{pointer}/{index}",
            new DaySpan(entry.FirstDay ?? DateOnly.MinValue, entry.LastDay ?? DateOnly.MaxValue),
            MonthSet.Of(entry.Months))));

    public static IEnumerable<int> Each(MonthSet months) => Enumerable.Range(1, 12).Where(months.Contains);

    public static string Names(IEnumerable<int> months) =>
        string.Join(", ", months.Select(DateTimeFormatInfo.InvariantInfo.GetMonthName));

    /// <summary>The first of some days on which it applies. Days that no bill can have are left out.</summary>
    public DateOnly? FirstDayIn(DaySpan days)
    {
        days = days.Within(Days).Within(new DaySpan(Limits.FirstDate, Limits.LastDate));
        for (DateOnly day = days.First; day <= days.Last && !Months.IsEmpty; day = DaySpan.EndOfMonth(day).AddDays(1))
        {
            if (Months.Contains(day.Month))
            {
                return day;
            }
        }

        return null;
    }

    public DateOnly? FirstDayAfter(DateOnly day) =>
        day < Limits.LastDate ? FirstDayIn(DaySpan.Always with { First = day.AddDays(1) }) : null;

    /// <summary>The days on which both apply, at this one's place.</summary>
    public Dated Within(Dated other) => new(Pointer, Days.Within(other.Days), new MonthSet(Months.Bits & other.Months.Bits));
}
