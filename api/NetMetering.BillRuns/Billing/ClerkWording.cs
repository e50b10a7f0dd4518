namespace NetMetering.BillRuns.Billing;

/// <summary>Says the engine's faults to someone who has columns and files, and sends no requests.</summary>
internal static class ClerkWording
{
    public static string Of(Fault fault)
    {
        string detail = fault.Code switch
        {
            FaultCodes.PeriodOverlap => $"{FirstSentence(fault)} Remove reads that were billed already, or give --states from the run "
                + "before them. If the dates are read dates, head their columns previousReadDate and presentReadDate.",
            FaultCodes.PeriodGap => $"{FirstSentence(fault)} Add the reads for the days between, or give the latest run's --states.",
            FaultCodes.StateTerminated => "The account has had its final bill. Give a new member a new account number.",
            _ => fault.Detail,
        };
        string? column = ColumnOf(fault.Pointer);
        return column is null || detail.StartsWith($"'{column}'", StringComparison.Ordinal) ? detail : $"{column}: {detail}";
    }

    private static string FirstSentence(Fault fault) =>
        fault.Detail.IndexOf(". ", StringComparison.Ordinal) is >= 0 and var end ? fault.Detail[..(end + 1)] : fault.Detail;

    private static string? ColumnOf(string pointer) => pointer.Split('/').Where(step => step is [> '9', ..]).ToArray() switch
    {
        [] or [.., "periods" or "usage" or "adjustments" or "avoidedCosts" or "rateTables" or "terminated"] => null,
        [.., var dial, ("previous" or "present") and var reading] => dial.Replace("Dial", "") + Capitalized(reading),
        [.., ("cycle" or "billed") and var owner, var field] => owner + Capitalized(field),
        [.., var field] => field,
    };

    private static string Capitalized(string word) => char.ToUpperInvariant(word[0]) + word[1..];
}
