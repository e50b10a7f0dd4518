namespace NetMetering.Api.Capacity;

/// <summary>How much work a route's requests can ask for. A route that declares none is <see cref="Light"/>.</summary>
/// <param name="IsLight">Whether a small request is always quick to answer.</param>
/// <param name="MemoryBytes">What a worker may hold for it, whatever the request's size.</param>
internal sealed record Effort(bool IsLight, long MemoryBytes)
{
    // The most objects that a request may hold, or the most lines that an answer may, fit in this.
    private const long UsualBytes = 64 << 20;

    // Text in UTF-16, the objects read and a repaired copy make a body cost several times its size.
    private const int BytesPerRequestByte = 6;

    public static Effort Light { get; } = new(true, UsualBytes);

    public static Effort Heavy { get; } = new(false, UsualBytes);

    public long MemoryFor(long requestBytes) => MemoryBytes + (BytesPerRequestByte * requestBytes);
}
