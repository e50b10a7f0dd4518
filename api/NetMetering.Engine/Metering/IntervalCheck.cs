using NetMetering.Engine.Tariffs;
using NetMetering.Engine.Validation;

namespace NetMetering.Engine.Metering;

/// <summary>Finds the faults of a request's intervals as a whole.</summary>
internal static class IntervalCheck
{
    /// <summary>Says whether the intervals are usable. Faults are reported at the current place.</summary>
    public static bool Check(Faults faults, Intervals intervals)
    {
        int before = faults.Count;
        if (faults.Date("start", DateOnly.FromDateTime(intervals.Start.DateTime))
            && intervals.Start.Ticks % TimeSpan.TicksPerSecond != 0)
        {
            faults.Add("start", FaultCodes.TooPrecise, "Start on a whole second.");
        }

        WindowCheck.Length(faults, intervals.Minutes);
        if (intervals.ImportKwh.Count == 0)
        {
            return faults.Add("importKwh", FaultCodes.Required, "There are no readings. Give at least one.");
        }

        CheckLength(faults, "exportKwh", intervals.ExportKwh, intervals.ImportKwh.Count);
        CheckLength(faults, "generationKwh", intervals.GenerationKwh, intervals.ImportKwh.Count);
        return faults.Count == before;
    }

    private static void CheckLength(Faults faults, string field, Readings? channel, int count)
    {
        if (channel is not null && channel.Count != count)
        {
            faults.Add(field, FaultCodes.Conflict,
                $"There are {channel.Count} readings here and {count} in 'importKwh'. Give as many.");
        }
    }
}
