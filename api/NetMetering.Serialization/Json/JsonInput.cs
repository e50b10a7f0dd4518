using System.Buffers;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Text.Json;
using NetMetering.Serialization.Input;
using NetMetering.Serialization.Output;

namespace NetMetering.Serialization.Json;

/// <summary>
/// Reads JSON values that are written in the usual way, and hands any other to the library.
/// Whatever it cannot take is a <see cref="JsonException"/>.
/// </summary>
/// <remarks>A copy of these methods for each field would not fit the processor's cache, so they are not inlined.</remarks>
internal sealed class JsonInput(ReadOnlyMemory<byte> json) : WireInput(json)
{
    /// <summary>What <see cref="FirstField"/> and <see cref="NextField"/> give at an object's end.</summary>
    public const uint NoField = 0;

    private static readonly TariffCache Tariffs = new(TariffCache.DefaultBytes);

    private static readonly SearchValues<byte> Unescaped =
        SearchValues.Create([.. Enumerable.Range(' ', 95).Where(code => code is not ('"' or '\\')).Select(code => (byte)code)]);

    public bool IsFinished => Peek() == 0 && AtEnd;

    /// <summary>Enters an object, and gives the first four bytes of its first field's quoted name.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public uint FirstField() => Opens('{', '}') ? NameStart() : NoField;

    [MethodImpl(MethodImplOptions.NoInlining)]
    public uint NextField() => GoesOn('}') ? NameStart() : NoField;

    /// <summary>Moves to the field's value, if it has this name.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public bool TakeName(FixedText quotedName)
    {
        if (!quotedName.Starts(Ahead()))
        {
            return false;
        }

        At += quotedName.Length;
        return Skip(':') || GiveUp();
    }

    /// <summary>Enters a list, and says whether it has an item.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public bool FirstItem() => Opens('[', ']');

    [MethodImpl(MethodImplOptions.NoInlining)]
    public bool NextItem() => GoesOn(']');

    public int Choice(FixedText[] quotedNames)
    {
        Peek();
        Vector256<byte> text = Ahead();
        for (int index = 0; index < quotedNames.Length; index++)
        {
            if (quotedNames[index].Starts(text))
            {
                At += quotedNames[index].Length;
                return index;
            }
        }

        throw new JsonException();
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    public bool IsNull() => Peek() == 'n' && Skip("null"u8);

    [MethodImpl(MethodImplOptions.NoInlining)]
    public bool Boolean() => Peek() == 't' ? Skip("true"u8) || ByLibrary<bool>() : !Skip("false"u8) && ByLibrary<bool>();

    [MethodImpl(MethodImplOptions.NoInlining)]
    public string String()
    {
        if (Peek() == '"' && Rest[1..] is var text && text.IndexOfAnyExcept(Unescaped) is >= 0 and var end && text[end] == '"')
        {
            At += end + 2;
            return PlainText.Read(text[..end]);
        }

        return ByLibrary<string>();
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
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

    [MethodImpl(MethodImplOptions.NoInlining)]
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

    [MethodImpl(MethodImplOptions.NoInlining)]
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

    [MethodImpl(MethodImplOptions.NoInlining)]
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

    private static bool GiveUp() => throw new JsonException();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Opens(char open, char close) => Skip(open) ? !Skip(close) : GiveUp();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool GoesOn(char close) => Skip(',') || (!Skip(close) && GiveUp());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private uint NameStart() => Peek() == '"' && Remaining >= sizeof(uint)
        ? MemoryMarshal.Read<uint>(Buffer.AsSpan(At, sizeof(uint)))
        : throw new JsonException();

    /// <summary>The next bytes, and past the end zeros.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector256<byte> Ahead() => Remaining >= FixedText.MaxLength ? Vector256.Create(Buffer, At) : PaddedRest();

    [MethodImpl(MethodImplOptions.NoInlining)]
    private Vector256<byte> PaddedRest()
    {
        Vector256<byte> padded = default;
        Rest.CopyTo(MemoryMarshal.AsBytes(new Span<Vector256<byte>>(ref padded)));
        return padded;
    }

    /// <summary>Passes over white space and gives the next byte, or 0 at the end.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Peek()
    {
        int next = At < End ? Buffer[At] : 0;
        return next > ' ' ? next : PeekPastSpace();
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private int PeekPastSpace()
    {
        while (At < End && (char)Buffer[At] is ' ' or '\n' or '\r' or '\t')
        {
            At++;
        }

        return At < End ? Buffer[At] : 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Skip(char mark)
    {
        if (Peek() != mark)
        {
            return false;
        }

        At++;
        return true;
    }

    private bool Skip(ReadOnlySpan<byte> word)
    {
        bool isThere = Rest.StartsWith(word);
        At += isThere ? word.Length : 0;
        return isThere;
    }
}
