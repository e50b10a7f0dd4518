namespace NetMetering.Api.Capacity;

/// <summary>Whether bills are arriving. Other work is slowed down only while they are.</summary>
internal sealed class BillingActivity
{
    private const int QuietAfterMilliseconds = 100;

    private long _lastSeenAtMilliseconds = -QuietAfterMilliseconds;

    public bool IsRecent => Environment.TickCount64 - Volatile.Read(ref _lastSeenAtMilliseconds) < QuietAfterMilliseconds;

    public void Note()
    {
        // Writing only when the clock has ticked keeps the cores from contending for this field on every bill.
        long now = Environment.TickCount64;
        if (now != Volatile.Read(ref _lastSeenAtMilliseconds))
        {
            Volatile.Write(ref _lastSeenAtMilliseconds, now);
        }
    }
}
