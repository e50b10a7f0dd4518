using System.Buffers;
using System.Runtime.CompilerServices;
using System.Text;
using System.Text.Json;
using NetMetering.Serialization.Input;

namespace NetMetering.Serialization.Json;

/// <summary>
/// Reads JSON values that are written in the usual way, and hands any other to the library.
/// Whatever it cannot take is a <see cref="JsonException"/>.
/// </summary>
internal sealed class JsonInput(ReadOnlyMemory<byte> json) : WireInput(json)
{
    private static readonly TariffCache Tariffs = new(TariffCache.DefaultBytes);

    private static readonly SearchValues<byte> Unescaped =
        SearchValues.Create([.. Enumerable.Range(' ', 95).Where(code => code is not ('"' or '\\')).Select(code => (byte)code)]);

    public bool IsFinished => Peek() == 0 && AtEnd;

    /// <summary>
    /// Moves to the value of an object's next field and gives its index, or -1 at the object's end. <paramref name="last"/> is
    /// the index of the field before, or -1 at the start.
    /// </summary>
    public int Field(FixedText[] quotedNames, int last)
    {
        if (!HasNext(last < 0, '{', '}'))
        {
            return -1;
        }

        // Most callers write the fields in the contract's order.
        int index = Choice(quotedNames, last + 1);
        return Skip(':') ? index : throw new JsonException();
    }

    public int Choice(FixedText[] quotedNames, int likeliest)
    {
        Peek();
        ReadOnlySpan<byte> rest = Rest;
        for (int tried = 0, index = likeliest; tried < quotedNames.Length; tried++, index++)
        {
            index = index < quotedNames.Length ? index : 0;
            if (quotedNames[index] is var name && name.Starts(rest))
            {
                At += name.Length;
                return index;
            }
        }

        throw new JsonException();
    }

    public bool IsNull() => Peek() == 'n' && Skip("null"u8);

    public bool Boolean() => Peek() == 't' ? Skip("true"u8) || ByLibrary<bool>() : !Skip("false"u8) && ByLibrary<bool>();

    public string String()
    {
        if (Peek() == '"' && Rest[1..] is var text && text.IndexOfAnyExcept(Unescaped) is >= 0 and var end && text[end] == '"')
        {
            At += end + 2;
            return Encoding.Latin1.GetString(text[..end]);
        }

        return ByLibrary<string>();
    }

    public decimal Decimal()
    {
        int sign = Peek() == '-' ? 1 : 0;
        (int length, ulong digits, int scale) = PlainNumber.At(Rest[sign..]);
        if (length == 0 || (sign == 1 && digits == 0))
        {
            return ByLibrary<decimal>();
        }

        At += sign + length;
        return new decimal((int)digits, (int)(digits >> 32), 0, sign == 1, (byte)scale);
    }

    public int Int32()
    {
        Peek();
        if (PlainNumber.At(Rest) is not { Length: > 0, Digits: <= int.MaxValue, Scale: 0 } number)
        {
            return ByLibrary<int>();
        }

        At += number.Length;
        return (int)number.Digits;
    }

    public DateOnly DateOnly()
    {
        const int Quoted = 12;
        if (Peek() == '"' && Remaining >= Quoted && Rest[Quoted - 1] == '"'
            && DateConverter.TryParse(Rest[1..(Quoted - 1)], out DateOnly day))
        {
            At += Quoted;
            return day;
        }

        return ByLibrary<DateOnly>();
    }

    public Readings Readings()
    {
        if (Peek() != '[' || Rest.IndexOf((byte)']') is not (> 1 and var end))
        {
            return ByLibrary<Readings>();
        }

        ReadOnlySpan<byte> items = Rest[1..end];
        Memory<long> readings = RentReadings(items.Count((byte)',') + 1);
        JsonReadings.Read(items, readings.Span);
        At += end + 1;
        return Contracts.Readings.FromMicroKwh(readings);
    }

    public Tariff Tariff(Func<JsonInput, Tariff> read)
    {
        Peek();
        ReadOnlySpan<byte> rest = Rest;
        ReadOnlySpan<byte> text = rest[..LikelyObjectLength(rest[..Math.Min(rest.Length, TariffCache.MaxTariffBytes)])];
        if (Tariffs.Find(text) is { } known)
        {
            At += text.Length;
            return known;
        }

        // Only whole tariffs are cached, so a wrong guess at the length causes no more than a cache miss.
        Tariff tariff = read(this);
        return rest.Length - Remaining == text.Length ? Tariffs.Keep(text, tariff) : tariff;
    }

    public List<T> List<T>(Func<JsonInput, T> read)
    {
        List<T> items = [];
        while (HasNext(items.Count == 0, '[', ']'))
        {
            items.Add(read(this));
        }

        return items;
    }

    public T ByLibrary<T>()
    {
        var reader = new Utf8JsonReader(Rest);
        T value = JsonSerializer.Deserialize<T>(ref reader, WireJson.Reading) ?? throw new JsonException();
        At += (int)reader.BytesConsumed;
        return value;
    }

    /// <summary>Counts braces, even those in strings.</summary>
    private static int LikelyObjectLength(ReadOnlySpan<byte> text)
    {
        int length = 0, depth = 0;
        while (text[length..].IndexOfAny((byte)'{', (byte)'}') is >= 0 and var skipped)
        {
            length += skipped + 1;
            depth += text[length - 1] == '{' ? 1 : -1;
            if (depth <= 0)
            {
                break;
            }
        }

        return length;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool HasNext(bool isFirst, char open, char close) =>
        Skip(isFirst ? open : ',') ? !(isFirst && Skip(close)) : !isFirst && Skip(close) ? false : throw new JsonException();

    /// <summary>Passes over white space and gives the next byte, or 0 at the end.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private byte Peek()
    {
        for (; At < End; At++)
        {
            if (Buffer[At] is var next && (next > ' ' || (char)next is not (' ' or '\n' or '\r' or '\t')))
            {
                return next;
            }
        }

        return 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Skip(char mark)
    {
        bool isThere = Peek() == mark;
        At += isThere ? 1 : 0;
        return isThere;
    }

    private bool Skip(ReadOnlySpan<byte> word)
    {
        bool isThere = Rest.StartsWith(word);
        At += isThere ? word.Length : 0;
        return isThere;
    }
}
