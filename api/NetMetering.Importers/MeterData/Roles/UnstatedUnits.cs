using NetMetering.Importers.MeterData.Channels;

namespace NetMetering.Importers.MeterData.Roles;

/// <summary>Numbers without a unit are kWh, unless the demand beside them shows that they are Wh.</summary>
internal static class UnstatedUnits
{
    private const int WhPerKwh = 1_000;

    // No load averages more than its peak. An unapplied meter multiplier can make it seem to, but seldom by this many times.
    private const int TimesPeakForWh = 100;

    // Hardly a home or a farm averages this much, whereas a home's Wh come to several times more.
    private const int UnlikelyAverageKw = 50;

    public static List<ChannelReadings> Settle(List<ChannelReadings> placed)
    {
        List<ChannelReadings> unstated = placed.FindAll(one => one is { Channel.LacksUnit: true, Readings.Count: > 0 });
        if (unstated.MaxBy(one => AverageKw(one.Readings)) is not { } largest)
        {
            return placed;
        }

        decimal averageKw = AverageKw(largest.Readings);
        bool areWh = PeakKwBeside(largest.Channel, placed) is > 0 and var peakKw
            && averageKw > TimesPeakForWh * peakKw && averageKw <= WhPerKwh * peakKw;
        string message = areWh
            ? "The table states no unit. As kWh its values would be far above its demand, so they were taken as Wh. "
                + "Give unit=kwh if they are not."
            : averageKw >= UnlikelyAverageKw
                ? $"The table states no unit, so its values were taken as kWh. They then average {averageKw:N0} kW, far more "
                    + "than a home draws. If they are Wh, the totals are 1,000 times too high: give unit=wh."
                : "The table states no unit, so its values were taken as kWh. Give unit if they are not.";
        unstated.ForEach(one => one.Channel.Findings.Warn(MeterWarningCodes.UnitAssumed, message));
        return placed.ConvertAll(
            one => areWh && one.Channel.LacksUnit ? one with { Readings = one.Readings.Map(value => value / WhPerKwh) } : one);
    }

    private static decimal AverageKw(ReadingList energy) =>
        (decimal)energy.Energy / Readings.PerKwh * Reading.Hour / Math.Max(1, (long)energy.MeanSeconds * energy.Count);

    private static decimal PeakKwBeside(Channel energy, List<ChannelReadings> placed) => placed
        .Where(one => one is { Channel.Label.IsPower: true, Readings.Count: > 0 } && one.Channel.Meter == energy.Meter
            && one.Channel.Label.SharesSideWith(energy.Label) && !one.Channel.Label.SaysAny(Says.NotDemand))
        .Select(one => (decimal)one.Readings.Highest / Readings.PerKwh).DefaultIfEmpty().Max();
}
