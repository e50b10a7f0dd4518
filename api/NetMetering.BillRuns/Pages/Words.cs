namespace NetMetering.BillRuns.Pages;

/// <summary>Numbers and dates as a reader expects them.</summary>
internal static class Words
{
    public static string Dollars(decimal dollars) => $"{(dollars < 0 ? "−" : "")}${Math.Abs(dollars):N2}";

    /// <summary>With a plus sign too.</summary>
    public static string Change(decimal dollars) => $"{(dollars > 0 ? "+" : "")}{Dollars(dollars)}";

    /// <summary>With all of its places, so that a member can check the line.</summary>
    public static string Price(decimal dollars) => $"{(dollars < 0 ? "−" : "")}${Math.Abs(dollars):#,0.00##########}";

    public static string Number(decimal number) => $"{(number < 0 ? "−" : "")}{Math.Abs(number):#,0.######}";

    public static string Day(DateOnly day) => $"{day:MMMM d, yyyy}";

    public static string Count(int count, string noun) => $"{count:N0} {noun}{(count == 1 ? "" : "s")}";
}
