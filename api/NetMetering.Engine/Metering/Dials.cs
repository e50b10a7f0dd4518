using NetMetering.Engine.Validation;

namespace NetMetering.Engine.Metering;

/// <summary>Turns a row's dial readings into kWh.</summary>
internal static class Dials
{
    public static bool HasDial(this UsageRow row) => (row.ImportDial ?? row.ExportDial ?? row.GenerationDial) is not null;

    /// <summary>Faults are reported at the current place, which is the row.</summary>
    public static void Check(Faults faults, UsageRow row)
    {
        // With kWh it is not clear whether a multiplier has been applied already.
        faults.GoesWith("multiplier", row.Multiplier is not (null or 1), "a dial", row.HasDial());
        bool canBeRead = faults.Range("digits", row.Digits, 1, Limits.DialDigits)
            & (faults.Quantity("multiplier", row.Multiplier)
                && (row.Multiplier != 0 || faults.Add("multiplier", FaultCodes.OutOfRange, "Give a multiplier above zero.")));
        Check(faults, "importDial", row.ImportDial, row.ImportKwh, row, canBeRead);
        Check(faults, "exportDial", row.ExportDial, row.ExportKwh, row, canBeRead);
        Check(faults, "generationDial", row.GenerationDial, row.GenerationKwh, row, canBeRead);
    }

    /// <summary>The rows with the kWh of their dials filled in. They must have passed their checks.</summary>
    public static IReadOnlyList<UsageRow> WithKwh(IReadOnlyList<UsageRow> rows)
    {
        UsageRow[]? filled = null;
        for (int index = 0; index < rows.Count; index++)
        {
            if (rows[index] is var row && row.HasDial())
            {
                (filled ??= [.. rows])[index] = row with
                {
                    ImportKwh = KwhOf(row.ImportDial, row) ?? row.ImportKwh,
                    ExportKwh = KwhOf(row.ExportDial, row) ?? row.ExportKwh,
                    GenerationKwh = KwhOf(row.GenerationDial, row) ?? row.GenerationKwh,
                };
            }
        }

        return filled ?? rows;
    }

    private static void Check(Faults faults, string field, Dial? dial, decimal? kwh, UsageRow row, bool canBeRead)
    {
        if (dial is null)
        {
            return;
        }

        using Faults.Scope place = faults.At(field);
        if (kwh is not null)
        {
            faults.Add(null, FaultCodes.Conflict, "The row gives both this dial and its kWh. Keep one.");
        }

        bool previousFits = CheckReading(faults, "previous", dial.Previous, row, canBeRead);
        bool presentFits = CheckReading(faults, "present", dial.Present, row, canBeRead);
        if (!previousFits || !presentFits || !canBeRead)
        {
            return;
        }

        if (dial.Present < dial.Previous && row.Digits is null)
        {
            faults.Add(null, FaultCodes.DialWentDown,
                $"The dial went down from {dial.Previous} to {dial.Present}. Check the read. "
                + "If it rolled over, give the row's 'digits'. If the meter was changed, send a row for each meter.");
        }
        else if (dial.Present < dial.Previous && 2 * TurnOf(dial, row) >= RangeOf(row.Digits!.Value))
        {
            faults.Add(null, FaultCodes.DialWentDown, $"The dial went down from {dial.Previous} to {dial.Present}. As a rollover "
                + "that would be half a turn or more, so it is more likely a slip. Check the read, or send the kWh instead.");
        }
        else if (KwhOf(dial, row) > Limits.Quantity)
        {
            faults.Add(null, FaultCodes.OutOfRange, $"The dial gives more than {Limits.Quantity:N0} kWh. Check the multiplier.");
        }
    }

    private static bool CheckReading(Faults faults, string field, decimal reading, UsageRow row, bool canBeRead) =>
        faults.Range(field, reading, 0, Limits.Balance)
        && (!canBeRead || row.Digits is not { } digits || reading < RangeOf(digits)
            || faults.Add(field, FaultCodes.Conflict, $"{reading} does not fit a dial of {digits} digits. Check both."));

    private static decimal? KwhOf(Dial? dial, UsageRow row) =>
        dial is null ? null : row.Multiplier is { } multiplier ? TurnOf(dial, row) * multiplier : TurnOf(dial, row);

    private static decimal TurnOf(Dial dial, UsageRow row) =>
        dial.Present >= dial.Previous ? dial.Present - dial.Previous : dial.Present + RangeOf(row.Digits!.Value) - dial.Previous;

    private static long RangeOf(int digits) => digits == 0 ? 1 : 10 * RangeOf(digits - 1);
}
