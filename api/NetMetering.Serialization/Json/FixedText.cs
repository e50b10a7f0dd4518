using System.Runtime.Intrinsics;

namespace NetMetering.Serialization.Json;

/// <summary>
/// Bytes that are written again and again, such as a field's name. They are padded so as to be copied in one move.
/// </summary>
internal sealed class FixedText(params ReadOnlySpan<byte> text)
{
    private const int OneMove = 32;

    private readonly Vector256<byte> _start = Vector256.Create<byte>([.. text, .. new byte[OneMove]]);
    private readonly byte[]? _whole = text.Length > OneMove ? text.ToArray() : null;

    public int Length { get; } = text.Length;

    /// <summary>The bytes that copying it may overwrite.</summary>
    public int Room => Length + OneMove;

    public void CopyTo(Span<byte> destination)
    {
        _start.CopyTo(destination);
        _whole?.CopyTo(destination);
    }
}
