using System.Globalization;
using System.Text.Json;
using NetMetering.Engine.Validation;
using NetMetering.Importers.Tables;
using NetMetering.Serialization.Json;

namespace NetMetering.Importers.Urdb;

/// <summary>A value in a rate, with its pointer. Names match in any case, and null or blank counts as absent.</summary>
internal readonly record struct Field(JsonElement Json, string Pointer)
{
    // No real price has more places. Anything finer is left over from binary floating point.
    private const int Places = 12;

    // A name is copied into the pointer of every value below it. No real one is this long.
    private const int PointerNameLength = 40;

    public bool Exists => Json.ValueKind switch
    {
        JsonValueKind.Undefined or JsonValueKind.Null => false,
        JsonValueKind.String => !Json.ValueEquals(""),
        JsonValueKind.Array => Json.GetArrayLength() > 0,
        _ => true,
    };

    public bool IsList => Json.ValueKind == JsonValueKind.Array;

    public bool IsObject => Json.ValueKind == JsonValueKind.Object;

    /// <summary>A string, number or flag as text; blank for anything else.</summary>
    public string Text => Json.ValueKind switch
    {
        JsonValueKind.String => Decoded(Json, static json => json.GetString()!).Trim(),
        JsonValueKind.Number or JsonValueKind.True or JsonValueKind.False => Json.GetRawText(),
        _ => "",
    };

    /// <summary>A number, quoted or not. Past a billion it is null if <paramref name="isBound"/>: 1e38 means no limit.</summary>
    public decimal? Number(bool isBound = false)
    {
        if (!Exists)
        {
            return null;
        }

        string text = Text;
        if (!decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out decimal number)
            && (Json.ValueKind != JsonValueKind.String || !new CellNumbers('.').TryRead(text, out number)))
        {
            number = Json.ValueKind == JsonValueKind.Number ? decimal.MaxValue : throw Wrong("a number");
        }

        return Math.Abs(number) < Limits.Quantity ? Plain(number)
            : isBound ? null
            : throw new RefusalException(FaultCodes.OutOfRange, "This is over a billion. Correct it.", Pointer);
    }

    /// <summary>A number without trailing zeros.</summary>
    public static decimal Plain(decimal number, int places = Places) =>
        decimal.Round(number, places, MidpointRounding.AwayFromZero) / 1.000000000000000000000000000m;

    /// <summary>The first of some names, in lower case, that the object has a value for.</summary>
    public Field Get(params ReadOnlySpan<string> names)
    {
        foreach (string wanted in names)
        {
            foreach ((string name, JsonElement value) in Properties())
            {
                if (IsSpellingOf(name, wanted) && Child(name, value) is { Exists: true } found)
                {
                    return found;
                }
            }
        }

        return new Field(default, $"{Pointer}/{names[0]}");
    }

    /// <summary>Whether the object has a field of this name, even a null one.</summary>
    public bool Names(string wanted) => Properties().Any(property => IsSpellingOf(property.Name, wanted));

    public Field Child(string name, JsonElement value) =>
        new(value, $"{Pointer}/{ShapeCheck.Escape(Hints.Cut(name, PointerNameLength))}");

    public IEnumerable<(string Name, JsonElement Value)> Properties() => IsObject
        ? Json.EnumerateObject().Select(property => (Decoded(property, static one => one.Name), property.Value))
        : [];

    /// <summary>The items of a list; none when it is absent.</summary>
    public Field[] Items(int max)
    {
        if (Exists && (!IsList || Json.GetArrayLength() > max))
        {
            throw Wrong($"a list of at most {max:N0} items");
        }

        string pointer = Pointer;
        return Exists ? [.. Json.EnumerateArray().Select((item, index) => new Field(item, $"{pointer}/{index}"))] : [];
    }

    /// <summary>A list that must have a set length.</summary>
    public Field[] Exactly(int count, string what) =>
        IsList && Json.GetArrayLength() == count ? Items(count) : throw Wrong($"a list of {count} {what}");

    public RefusalException Wrong(string wanted) =>
        new(FaultCodes.InvalidValue, $"This must be {wanted}. Correct it, or download the rate again.", Pointer);

    private static bool IsSpellingOf(string name, string wanted) =>
        name.Replace("_", "").Trim().Equals(wanted, StringComparison.OrdinalIgnoreCase);

    /// <summary>The parser checks a string's escapes only when it is read.</summary>
    private static string Decoded<T>(T source, Func<T, string> read)
    {
        try
        {
            return read(source);
        }
        catch (InvalidOperationException)
        {
            throw new RefusalException(FaultCodes.MalformedJson, "A string holds half of a character. Download the rate again.");
        }
    }
}
