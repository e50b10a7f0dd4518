using System.Net;
using System.Runtime.InteropServices;

namespace NetMetering.Api.Security;

/// <summary>
/// Counts each caller's requests in a window that begins with its first. The framework's limiter always gives the whole window
/// as the time to wait, and keeps a counter for every address that it is shown.
/// </summary>
internal sealed class FixedWindowLimit(int maxRequests, TimeSpan window, TimeProvider clock)
{
    /// <summary>Past this many callers, new addresses share one counter until some windows have ended.</summary>
    public const int MaxCallers = 50_000;

    private static readonly object OtherAddresses = new();

    private readonly Lock _lock = new();
    private readonly Dictionary<object, (TimeSpan EndsAt, int Requests)> _windows = [];
    private readonly long _origin = clock.GetTimestamp();
    private TimeSpan _nextSweepAt;

    /// <summary>Null when the request is allowed. Otherwise, the time left in the caller's window.</summary>
    public TimeSpan? Count(object caller)
    {
        lock (_lock)
        {
            TimeSpan now = clock.GetElapsedTime(_origin);
            ForgetEndedWindows(now);
            bool hasNoRoom = caller is IPAddress && _windows.Count >= MaxCallers && !_windows.ContainsKey(caller);
            ref (TimeSpan EndsAt, int Requests) counter =
                ref CollectionsMarshal.GetValueRefOrAddDefault(_windows, hasNoRoom ? OtherAddresses : caller, out _);
            if (counter.EndsAt <= now)
            {
                counter = (now + window, 0);
            }

            if (counter.Requests == maxRequests)
            {
                return counter.EndsAt - now;
            }

            counter.Requests++;
            return null;
        }
    }

    private void ForgetEndedWindows(TimeSpan now)
    {
        if (now < _nextSweepAt)
        {
            return;
        }

        _nextSweepAt = now + window;
        foreach ((object caller, (TimeSpan endsAt, _)) in _windows)
        {
            if (endsAt <= now)
            {
                _windows.Remove(caller);
            }
        }
    }
}
