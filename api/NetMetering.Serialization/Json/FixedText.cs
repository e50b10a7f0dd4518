using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace NetMetering.Serialization.Json;

/// <summary>
/// Bytes that are written or looked for again and again, such as a field's name. They are padded so as to be copied or compared
/// in one step.
/// </summary>
internal sealed class FixedText(params ReadOnlySpan<byte> text)
{
    private const int OneMove = 32;

    private readonly Vector256<byte> _start = Vector256.Create<byte>([.. text, .. new byte[OneMove]]);
    private readonly byte[] _whole = text.ToArray();

    public int Length { get; } = text.Length;

    /// <summary>The bytes that copying it may overwrite.</summary>
    public int Room => Length + OneMove;

    public void CopyTo(Span<byte> destination)
    {
        _start.CopyTo(destination);
        if (Length > OneMove)
        {
            _whole.CopyTo(destination);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Starts(ReadOnlySpan<byte> other) => other.Length >= OneMove && Length <= OneMove
        ? BitOperations.TrailingZeroCount(
            ~Vector256.Equals(Vector256.Create(other), _start).ExtractMostSignificantBits()) >= Length
        : other.StartsWith(_whole);
}
