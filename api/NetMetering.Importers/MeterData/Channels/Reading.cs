using NetMetering.Importers.Tables;

namespace NetMetering.Importers.MeterData.Channels;

/// <summary>A value for a stretch of absolute time.</summary>
/// <param name="Start">Unix seconds.</param>
/// <param name="Seconds">Its length.</param>
/// <param name="Value">Millionths of a kWh, or of a kW in a channel of power.</param>
/// <param name="IsSecondHalf">True for the second half of a reading that the file lists once for both autumn hours.</param>
internal readonly record struct Reading(long Start, int Seconds, long Value, bool IsSecondHalf = false) : IPackable<Reading>
{
    public const int FiveMinutes = 300;
    public const int QuarterHour = 900;
    public const int Hour = 3_600;
    public const int MinutesInDay = 1_440;

    /// <summary>The longest that an interval can be and still divide a day.</summary>
    public const int LongestInterval = Stamp.DaySeconds / 2;

    /// <summary>The length that a read is given where nothing shows its own.</summary>
    public const int UsualBill = 30 * Stamp.DaySeconds;

    /// <summary>A yearly read may come late. Anything longer is a wrong date.</summary>
    public const int LongestRead = 400 * Stamp.DaySeconds;

    public long End => Start + Seconds;

    /// <summary>Whether it is a read of whole days rather than an interval.</summary>
    public bool IsDays => Seconds > LongestInterval;

    public static Reading Unpack(Packed packed) => new(packed.Time, packed.Seconds, packed.Value, packed.Tag != 0);

    /// <summary>Keeps a sum from overflowing. One that is cut short is still past the limit of a reading.</summary>
    public static long Capped(long sum) => Math.Clamp(sum, -2 * Readings.MaxReading, 2 * Readings.MaxReading);

    /// <summary>Meters stamp a second early or late, and some ends are inclusive.</summary>
    public static long NearestMinute(long seconds) => (seconds + 30) / 60 * 60;

    /// <summary>Millionths of a kWh or kW, as a message gives them.</summary>
    public static string Show(Int128 millionths) => $"{(decimal)millionths / Readings.PerKwh:#,0.###}";

    public Packed Pack() => new(Start, Seconds, IsSecondHalf ? 1 : 0, Value);
}

/// <summary>When figures that should be equal are taken to be so. Every comparison of channels goes by these.</summary>
internal static class Tolerance
{
    /// <summary>Channels are rounded one by one, so a reading may be off by this much.</summary>
    public const long Rounding = Readings.PerKwh / 50;

    // A large reading may instead be off by a hundredth of itself.
    private const int ValuePerRounding = 100;

    // A utility revises a few readings, so a twentieth of them, or of their energy, may break a rule that the rest keep.
    private const int WholePerSlightPart = 20;

    public static bool AreClose(long one, long other) =>
        Math.Abs(one - other) <= Math.Max(Rounding, Math.Abs(other) / ValuePerRounding);

    public static bool IsSlight(Int128 part, Int128 whole) => part * WholePerSlightPart <= whole;
}
