namespace NetMetering.Importers.MeterData.Channels;

/// <summary>What one channel holds for the time of another's reading.</summary>
/// <param name="Value">The sum of the readings that lie within that time.</param>
/// <param name="IsExact">Whether those readings fill the time.</param>
/// <param name="IsTouched">Whether any reading overlaps the time at all.</param>
internal readonly record struct Coverage(long Value, bool IsExact, bool IsTouched);

/// <summary>Walks a channel's readings beside those of another. It must be asked in order of time.</summary>
internal sealed class ReadingCursor : IDisposable
{
    private readonly IEnumerator<Reading> _readings;
    private Reading? _next;

    public ReadingCursor(ReadingList readings)
    {
        _readings = readings.GetEnumerator();
        Advance();
    }

    public Coverage Under(Reading time)
    {
        (long value, long seconds, bool isTouched) = (0, 0, false);
        while (_next is { } next && next.Start < time.End)
        {
            isTouched |= next.End > time.Start;
            if (next.End > time.End)
            {
                break;
            }

            if (next.Start >= time.Start)
            {
                // A sum that is cut short here is still past the limit of a reading.
                value = Math.Clamp(value + next.Value, -2 * Readings.MaxReading, 2 * Readings.MaxReading);
                seconds += next.Seconds;
            }

            Advance();
        }

        return new Coverage(value, seconds == time.Seconds, isTouched);
    }

    public void Dispose() => _readings.Dispose();

    private void Advance() => _next = _readings.MoveNext() ? _readings.Current : null;
}
