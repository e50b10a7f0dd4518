using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text.Json.Serialization;

namespace NetMetering.Contracts;

/// <summary>One channel of interval readings, held as whole millionths of a kWh so that sums are exact and quick.</summary>
[JsonConverter(typeof(ReadingsConverter))]
public sealed class Readings
{
    /// <summary>Stands for a missing reading.</summary>
    public const long Missing = -1;

    /// <summary>Millionths in one kWh.</summary>
    public const long PerKwh = 1_000_000;

    /// <summary>The largest reading, in millionths: a billion kWh.</summary>
    public const long MaxReading = 1_000_000_000 * PerKwh;

    /// <summary>The most readings in a channel: more than ten years of 5-minute data.</summary>
    public const int MaxCount = 1_100_000;

    /// <summary>The largest sum of a channel, in millionths. It keeps every partial sum inside a long.</summary>
    internal const long MaxTotal = 1_000 * MaxReading;

    private readonly ReadOnlyMemory<long> _microKwh;

    private Readings(ReadOnlyMemory<long> microKwh, bool hasMissing)
    {
        _microKwh = microKwh;
        HasMissing = hasMissing;
    }

    /// <summary>The readings in millionths of a kWh, or <see cref="Missing"/>.</summary>
    public ReadOnlySpan<long> MicroKwh => _microKwh.Span;

    /// <summary>How many intervals there are.</summary>
    public int Count => _microKwh.Length;

    /// <summary>Whether any reading is missing.</summary>
    public bool HasMissing { get; }

    /// <summary>The reading in kWh, or null where it is missing.</summary>
    /// <param name="index">The interval, counted from zero.</param>
    public decimal? this[int index] => MicroKwh[index] == Missing ? null : ToKwh(MicroKwh[index]);

    /// <summary>Wraps readings without copying them; the caller must not change them afterwards.</summary>
    /// <param name="microKwh">Millionths of a kWh, or <see cref="Missing"/>.</param>
    /// <exception cref="System.Text.Json.JsonException">A reading, their sum or their count is out of range.</exception>
    public static Readings FromMicroKwh(ReadOnlyMemory<long> microKwh)
    {
        if (microKwh.Length > MaxCount)
        {
            throw TooMany();
        }

        // No reading is above all their bits together, which shows most channels to be whole and in range at a glance.
        if (AllBits(microKwh.Span) is >= 0 and <= MaxReading and var most && most <= MaxTotal / Math.Max(1, microKwh.Length))
        {
            return new Readings(microKwh, hasMissing: false);
        }

        long total = 0;
        long lowest = 0;
        ReadOnlySpan<long> rest = microKwh.Span;
        while (!rest.IsEmpty)
        {
            // Checked block by block, so that the sum cannot wrap before it is looked at.
            ReadOnlySpan<long> block = rest[..Math.Min(rest.Length, 4096)];
            (long min, long max, long sum) = Summarise(block);
            lowest = Math.Min(lowest, min);
            total += sum;
            if (min < Missing || max > MaxReading || total > MaxTotal)
            {
                throw new ValueException(
                    FaultCodes.OutOfRange, "Give readings from 0 to a billion kWh that add up to at most a trillion.");
            }

            rest = rest[block.Length..];
        }

        return new Readings(microKwh, lowest == Missing);
    }

    /// <summary>Converts readings in kWh.</summary>
    /// <param name="kwh">Each reading, or null where it is missing.</param>
    /// <exception cref="System.Text.Json.JsonException">A reading is out of range or finer than a millionth.</exception>
    public static Readings FromKwh(IEnumerable<decimal?> kwh) =>
        FromMicroKwh(kwh.Select(reading => reading is { } value ? ToMicroKwh(value) : Missing).ToArray());

    /// <summary>Millionths as kWh, with no trailing zeros.</summary>
    /// <param name="microKwh">Millionths of a kWh.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static decimal ToKwh(long microKwh)
    {
        if (microKwh == 0)
        {
            return 0;
        }

        // Most meters count whole Wh.
        ulong digits = (ulong)Math.Abs(microKwh);
        (digits, byte scale) = digits % 1000 == 0 ? (digits / 1000, (byte)3) : (digits, (byte)6);
        for (; scale > 0 && digits % 10 == 0; scale--)
        {
            digits /= 10;
        }

        return new decimal((int)digits, (int)(digits >> 32), 0, microKwh < 0, scale);
    }

    internal static long ToMicroKwh(decimal kwh)
    {
        if (kwh is < 0 or > MaxReading / PerKwh)
        {
            throw new ValueException(FaultCodes.OutOfRange, "Give a reading from 0 to a billion kWh, or null if it is missing.");
        }

        return decimal.Round(kwh, 6) == kwh
            ? (long)(kwh * PerKwh)
            : throw new ValueException(FaultCodes.TooPrecise, "Readings are exact to a millionth of a kWh. Round to six places.");
    }

    internal static ValueException TooMany() => new(FaultCodes.TooLarge, $"Send at most {MaxCount:N0} readings in a channel.");

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static long AllBits(ReadOnlySpan<long> readings)
    {
        Vector<long> lanes = default;
        foreach (Vector<long> next in MemoryMarshal.Cast<long, Vector<long>>(readings))
        {
            lanes |= next;
        }

        long bits = 0;
        for (int lane = 0; lane < Vector<long>.Count; lane++)
        {
            bits |= lanes[lane] | (lane < readings.Length ? readings[^(lane + 1)] : 0);
        }

        return bits;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (long Min, long Max, long Sum) Summarise(ReadOnlySpan<long> block)
    {
        Vector<long> mins = Vector<long>.Zero, maxes = Vector<long>.Zero, sums = Vector<long>.Zero;
        for (; block.Length >= Vector<long>.Count; block = block[Vector<long>.Count..])
        {
            var next = new Vector<long>(block);
            (mins, maxes, sums) = (Vector.Min(mins, next), Vector.Max(maxes, next), sums + next);
        }

        (long min, long max, long sum) = (0, 0, Vector.Sum(sums));
        for (int lane = 0; lane < Vector<long>.Count; lane++)
        {
            (min, max) = (Math.Min(min, mins[lane]), Math.Max(max, maxes[lane]));
        }

        foreach (long reading in block)
        {
            (min, max, sum) = (Math.Min(min, reading), Math.Max(max, reading), sum + reading);
        }

        return (min, max, sum);
    }
}
