using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace NetMetering.Serialization.Json;

/// <summary>
/// A few bytes that are written or looked for again and again, such as a field's name. They are padded so as to be copied or
/// compared in one step.
/// </summary>
internal sealed class FixedText
{
    public const int MaxLength = 32;

    private readonly Vector256<byte> _padded;
    private readonly uint _bitForEachByte;

    public FixedText(params ReadOnlySpan<byte> text)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan(text.Length, MaxLength);
        _padded = Vector256.Create<byte>([.. text, .. new byte[MaxLength]]);
        (Length, _bitForEachByte) = (text.Length, (uint)((1UL << text.Length) - 1));
    }

    public int Length { get; }

    /// <summary>Overwrites <see cref="MaxLength"/> bytes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void CopyTo(Span<byte> destination) => _padded.CopyTo(destination);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Starts(Vector256<byte> text) =>
        (~Vector256.Equals(text, _padded).ExtractMostSignificantBits() & _bitForEachByte) == 0;
}
