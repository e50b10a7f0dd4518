using System.Collections.Concurrent;
using System.IO.Hashing;
using NetMetering.Engine.Tariffs;

namespace NetMetering.Serialization.Input;

/// <summary>
/// Inline tariffs by their exact bytes, so that one which comes with every account is read, checked and compiled once.
/// It is cleared when full, which costs the few tariffs in real use one more compilation each.
/// </summary>
internal sealed class TariffCache(long maxBytes)
{
    public const int MaxTariffBytes = 64 * 1024;
    public const long DefaultBytes = 16 * 1024 * 1024;

    // A tariff's records take about this many times the bytes of its text.
    private const int BytesPerTextByte = 10;

    // A short text can compile to huge tables, and one such tariff must not push out all the others.
    private const int LeastTariffsHeld = 4;

    private readonly ConcurrentDictionary<byte[], Tariff>.AlternateLookup<ReadOnlySpan<byte>> _tariffs =
        new ConcurrentDictionary<byte[], Tariff>(new SameBytes()).GetAlternateLookup<ReadOnlySpan<byte>>();

    private long _bytes;

    public Tariff? Find(ReadOnlySpan<byte> text) =>
        text.Length <= MaxTariffBytes && _tariffs.TryGetValue(text, out Tariff? tariff) ? tariff : null;

    /// <summary>Keeps the tariff that was read from this text, unless it is large or has faults.</summary>
    public Tariff Keep(ReadOnlySpan<byte> text, Tariff tariff)
    {
        if (text.Length > MaxTariffBytes || RateSchedule.Remember(tariff) is not { } schedule)
        {
            return tariff;
        }

        long size = schedule.TableBytes + (BytesPerTextByte * text.Length);
        if (size > maxBytes / LeastTariffsHeld)
        {
            return tariff;
        }

        if (Interlocked.Add(ref _bytes, size) > maxBytes)
        {
            Interlocked.Exchange(ref _bytes, size);
            _tariffs.Dictionary.Clear();
        }

        _tariffs.TryAdd(text, tariff);
        return tariff;
    }

    private sealed class SameBytes : IEqualityComparer<byte[]>, IAlternateEqualityComparer<ReadOnlySpan<byte>, byte[]>
    {
        // Unknown to callers, so that they cannot make many tariffs share a hash.
        private readonly long _seed = Random.Shared.NextInt64();

        public bool Equals(byte[]? x, byte[]? y) => x.AsSpan().SequenceEqual(y);

        public bool Equals(ReadOnlySpan<byte> alternate, byte[] other) => alternate.SequenceEqual(other);

        public int GetHashCode(byte[] obj) => GetHashCode(obj.AsSpan());

        public int GetHashCode(ReadOnlySpan<byte> alternate) => (int)XxHash3.HashToUInt64(alternate, _seed);

        public byte[] Create(ReadOnlySpan<byte> alternate) => alternate.ToArray();
    }
}
