using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text;
using System.Text.Json;
using NetMetering.Serialization.Output;

namespace NetMetering.Serialization.Json;

/// <summary>
/// Writes each value as JSON between its encoded name and a comma. Closing a list or object removes the last comma.
/// </summary>
/// <remarks>A copy of these methods for each field would not fit the processor's cache, so they are not inlined.</remarks>
internal static class JsonOutput
{
    private const int QuotesAndComma = 3;

    [MethodImpl(MethodImplOptions.NoInlining)]
    public static void Text(PooledBuffer output, FixedText text)
    {
        After(output, text, 0);
        output.Advance(text.Length);
    }

    public static void Boolean(PooledBuffer output, FixedText name, bool value)
    {
        Text(output, name);
        output.Append(value ? "true,"u8 : "false,"u8);
    }

    public static void Int32(PooledBuffer output, FixedText name, int value) => Decimal(output, name, value);

    [MethodImpl(MethodImplOptions.NoInlining)]
    public static void Decimal(PooledBuffer output, FixedText name, decimal value)
    {
        Span<byte> text = After(output, name, ValueText.MaxLength);
        int length = ValueText.Write(text, value);
        text[length] = (byte)',';
        output.Advance(name.Length + length + 1);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    public static void DateOnly(PooledBuffer output, FixedText name, DateOnly value)
    {
        Span<byte> text = After(output, name, ValueText.MaxLength);
        output.Advance(name.Length + Quote(text, ValueText.Write(text[1..], value)));
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    public static void String(PooledBuffer output, FixedText name, string value)
    {
        Span<byte> text = After(output, name, value.Length + QuotesAndComma);
        if (PlainText.TryWrite(value, text[1..]))
        {
            output.Advance(name.Length + Quote(text, value.Length));
        }
        else
        {
            Escaped(output, name, value);
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    public static void Close(PooledBuffer output, byte bracket)
    {
        DropComma(output);
        Span<byte> text = output.Next(2);
        (text[0], text[1]) = (bracket, (byte)',');
        output.Advance(2);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void DropComma(PooledBuffer output) => output.Truncate(output.Length - (output.Last == ',' ? 1 : 0));

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void Escaped(PooledBuffer output, FixedText name, string value)
    {
        const int MostBytesForACharacter = 6;
        Span<byte> quoted = After(output, name, (MostBytesForACharacter * value.Length) + QuotesAndComma), text = quoted[1..];
        int length = Encoding.UTF8.GetBytes(value, text);
        if (WireJson.Encoder.FindFirstCharacterToEncodeUtf8(text[..length]) >= 0)
        {
            ReadOnlySpan<byte> escaped = JsonEncodedText.Encode(text[..length], WireJson.Encoder).EncodedUtf8Bytes;
            escaped.CopyTo(text);
            length = escaped.Length;
        }

        output.Advance(name.Length + Quote(quoted, length));
    }

    /// <summary>Writes the name, and gives the room that follows it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Span<byte> After(PooledBuffer output, FixedText name, int room)
    {
        Span<byte> text = output.Next(FixedText.MaxLength + room);
        name.CopyTo(text);
        return MemoryMarshal.CreateSpan(ref Unsafe.Add(ref MemoryMarshal.GetReference(text), (uint)name.Length), room);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Quote(Span<byte> text, int length)
    {
        (text[0], text[length + 1], text[length + 2]) = ((byte)'"', (byte)'"', (byte)',');
        return length + QuotesAndComma;
    }
}
