using NetMetering.Importers.MeterData.Channels;

namespace NetMetering.Importers.MeterData.Roles;

/// <summary>How one channel's readings compare with what another, which may be finer, holds for the same times.</summary>
internal sealed class Comparison
{
    // Two downloads that name the same flow may differ in one reading of this many.
    private const int ReadingsPerRevisionOfNamedFlow = 4;

    private readonly ReadingList _readings;
    private readonly ReadingList _other;
    private readonly Int128 _sharedEnergy;
    private readonly Int128 _difference;
    private readonly Int128 _netDifference;

    public Comparison(ReadingList readings, ReadingList other)
    {
        (_readings, _other) = (readings, other);
        if (readings.Overlap(other) == 0)
        {
            Unshared = readings.Count;
            return;
        }

        using var cursor = new ReadingCursor(other);
        foreach (Reading reading in readings)
        {
            Coverage found = cursor.Under(reading);
            Unshared += found.IsTouched ? 0 : 1;
            if (found.IsExact)
            {
                Shared++;
                _sharedEnergy += Math.Abs(reading.Value);
                _difference += Math.Abs(reading.Value - found.Value);
                _netDifference += reading.Value - found.Value;
                bool isClose = Tolerance.AreClose(reading.Value, found.Value);
                Differing += isClose ? 0 : 1;
                Exceeding += !isClose && Math.Abs(reading.Value) > Math.Abs(found.Value) ? 1 : 0;
            }
        }
    }

    /// <summary>How many readings the other channel covers exactly.</summary>
    public int Shared { get; }

    /// <summary>How many the other channel does not touch.</summary>
    public int Unshared { get; }

    /// <summary>How many of those that are shared differ by more than rounding.</summary>
    public int Differing { get; }

    /// <summary>How many of those that are shared are larger than the other's.</summary>
    public int Exceeding { get; }

    /// <summary>Whether the shared readings come to the same total.</summary>
    public bool TotalsAgree => Tolerance.IsSlight(Int128.Abs(_netDifference), _sharedEnergy);

    /// <summary>Whether they are the same reading by reading, but for a few that were revised.</summary>
    public bool IsCopy => Tolerance.IsSlight(Differing, Shared) && Tolerance.IsSlight(_difference, _sharedEnergy)
        && (Differing == 0 || _readings.HasNegative == _other.HasNegative);

    /// <summary>Two channels that both name one flow are taken for copies on less evidence.</summary>
    public bool IsRevision => Differing * ReadingsPerRevisionOfNamedFlow <= Math.Min(_readings.Count, _other.Count)
        && Tolerance.IsSlight(_difference, 2 * Int128.Min(_readings.Energy, _other.Energy));

    /// <summary>Whether the other channel covers nearly all of these readings, and is nearly always as large.</summary>
    public bool IsWithin => Tolerance.IsSlight(Exceeding + _readings.Count - Shared, _readings.Count);

    /// <summary>
    /// Whether their spans overlap while their readings seldom meet, as when each lists only its own direction.
    /// </summary>
    public bool TakeTurns =>
        _readings.Overlap(_other) > 0 && Shared * 2L * _readings.MeanSeconds < _readings.Overlap(_other) && Unshared > Shared;

    /// <summary>The readings that the other channel does not touch.</summary>
    public ReadingList UnsharedReadings()
    {
        using var cursor = new ReadingCursor(_other);
        return Unshared == 0 ? ReadingList.Empty : new ReadingList(_readings.Where(reading => !cursor.Under(reading).IsTouched));
    }
}
