namespace NetMetering.BillRuns.Billing;

/// <summary>Says the engine's faults to someone who has columns and files, and sends no requests.</summary>
internal static class ClerkWording
{
    public static string Of(Fault fault)
    {
        string detail = fault.Code switch
        {
            FaultCodes.PeriodOverlap => $"{FirstSentence(fault.Detail)} Remove reads that were billed already, "
                + "or give --states from the run before them. "
                + "If the dates are read dates, head their columns previousReadDate and presentReadDate.",
            FaultCodes.PeriodGap =>
                $"{FirstSentence(fault.Detail)} Add the reads for the days between, or give the latest run's --states.",
            FaultCodes.StateTerminated => "The account has had its final bill. Give a new member a new account number.",
            _ => fault.Detail,
        };
        string? column = ColumnOf(fault.Pointer);
        return column is null ? detail
            : detail.StartsWith($"'{column}'", StringComparison.Ordinal) ? column + detail[$"'{column}'".Length..]
            : $"{column}: {detail}";
    }

    public static string Of(Warning warning) => warning.Code switch
    {
        WarningCodes.SettlementPending =>
            $"{FirstSentence(warning.Message)} The bill stands. Run the same files again once the catalog has that rate.",
        WarningCodes.SplitByDays => $"{FirstSentence(warning.Message)} To price the kWh metered under each, "
            + "give a row for each side, with meterFirstDay and meterLastDay.",
        WarningCodes.CycleUnknown or WarningCodes.PartialCycle => warning.Message
            .Replace("a state that has its 'cycle'", "opening balances that have the cycle columns")
            .Replace("a state that has", "opening balances that have").Replace("cycle.importKwh", "cycleImportKwh")
            .Replace("cycle.exportKwh", "cycleExportKwh").Replace("state.cycle.closesOnOrAfter", "cycleClosesOnOrAfter"),
        _ => warning.Message,
    };

    private static string FirstSentence(string text) =>
        text.IndexOf(". ", StringComparison.Ordinal) is >= 0 and var end ? text[..(end + 1)] : text;

    private static string? ColumnOf(string pointer) => pointer.Split('/').Where(step => step is [> '9', ..]).ToArray() switch
    {
        [] or [.., "periods" or "usage" or "adjustments" or "avoidedCosts" or "rateTables" or "terminated"] => null,
        [.., var dial, ("previous" or "present") and var reading] => dial.Replace("Dial", "") + Capitalized(reading),
        [.., ("cycle" or "billed") and var owner, var field] => owner + Capitalized(field),
        [.., var field] => field,
    };

    private static string Capitalized(string word) => char.ToUpperInvariant(word[0]) + word[1..];
}
