using System.Runtime.CompilerServices;
using System.Text;
using System.Text.Json;
using NetMetering.Serialization.Output;

namespace NetMetering.Serialization.Json;

/// <summary>
/// Writes each value as JSON between its encoded name and a comma. Closing a list or object removes the last comma.
/// </summary>
internal static class JsonOutput
{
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

    public static void Decimal(PooledBuffer output, FixedText name, decimal value)
    {
        Span<byte> text = After(output, name, ValueText.MaxLength);
        int length = ValueText.Write(text, value);
        text[length] = (byte)',';
        output.Advance(name.Length + length + 1);
    }

    public static void DateOnly(PooledBuffer output, FixedText name, DateOnly value)
    {
        Span<byte> text = After(output, name, ValueText.MaxLength);
        output.Advance(name.Length + Quote(text, ValueText.Write(text[1..], value)));
    }

    public static void String(PooledBuffer output, FixedText name, string value)
    {
        // An escaped character takes six bytes.
        Span<byte> text = After(output, name, (6 * value.Length) + 3);
        output.Advance(name.Length + Quote(text, PlainText.TryWrite(value, text[1..]) ? value.Length : Escape(value, text[1..])));
    }

    public static void List<T>(PooledBuffer output, FixedText opening, IReadOnlyList<T> items, Action<PooledBuffer, T> write)
    {
        Text(output, opening);
        for (int index = 0, count = items.Count; index < count; index++)
        {
            write(output, items[index]);
        }

        Close(output, (byte)']');
    }

    public static void Close(PooledBuffer output, byte bracket)
    {
        DropComma(output);
        output.Append(bracket);
        output.Append((byte)',');
    }

    public static void DropComma(PooledBuffer output) => output.Truncate(output.Length - (output.Last == ',' ? 1 : 0));

    private static int Escape(string value, Span<byte> text)
    {
        int length = Encoding.UTF8.GetBytes(value, text);
        if (WireJson.Encoder.FindFirstCharacterToEncodeUtf8(text[..length]) < 0)
        {
            return length;
        }

        ReadOnlySpan<byte> escaped = JsonEncodedText.Encode(text[..length], WireJson.Encoder).EncodedUtf8Bytes;
        escaped.CopyTo(text);
        return escaped.Length;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Span<byte> After(PooledBuffer output, FixedText name, int room)
    {
        Span<byte> text = output.GetSpan(name.Room + room);
        name.CopyTo(text);
        return text[name.Length..];
    }

    private static int Quote(Span<byte> text, int length)
    {
        (text[0], text[length + 1], text[length + 2]) = ((byte)'"', (byte)'"', (byte)',');
        return length + 3;
    }
}
