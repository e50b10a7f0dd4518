using System.Buffers;
using System.Text.Json;
using System.Text.Json.Serialization.Metadata;
using System.Text.Unicode;
using NetMetering.Engine.Validation;

namespace NetMetering.Serialization.Json;

/// <summary>
/// Lists every fault in JSON that the serializer refused, as the serializer stops at the first. It also writes a repaired
/// copy, with placeholders for the faulty values, on which the engine's checks can still run.
/// </summary>
internal sealed class ShapeCheck
{
    private readonly Faults _faults = new();
    private readonly HashSet<string> _replaced = [];
    private readonly HashSet<string> _parentsOfReplaced = [];
    private ReadOnlyMemory<byte> _repaired;
    private bool _gaveUp;

    /// <summary>The repaired copy; empty when the text is not JSON or has too many faults.</summary>
    public ReadOnlySpan<byte> Repaired => _repaired.Span;

    public static ShapeCheck Of(ReadOnlySpan<byte> json, Type type)
    {
        var check = new ShapeCheck();
        if (json.Trim(" \t\r\n"u8).IsEmpty || !Utf8.IsValid(json))
        {
            check.Report("", FaultCodes.MalformedJson, "The body is empty or is not UTF-8 text. Send a JSON object in UTF-8.");
            return check;
        }

        try
        {
            check.Walk(json, type);
        }
        catch (JsonException error)
        {
            check.Report("", FaultCodes.MalformedJson,
                $"This is not valid JSON at line {error.LineNumber + 1}, byte {error.BytePositionInLine + 1}. "
                + $"Check the commas, quotes and brackets there; nesting is limited to {WireJson.MaxDepth} levels.");
        }
        catch (InvalidOperationException)
        {
            check.Report("", FaultCodes.MalformedJson, "A field's name holds an escape that is not a character. Remove it.");
        }

        return check;
    }

    public static string Escape(string name) => name.Replace("~", "~0").Replace("/", "~1");

    /// <summary>Our own faults, and those of the engine's that a placeholder cannot have caused.</summary>
    public IReadOnlyList<Fault> FaultsWith(IReadOnlyList<Fault> ofRepaired)
    {
        if (!_faults.Any)
        {
            Report("", FaultCodes.MalformedJson, "This JSON cannot be read. Hold it against the API contract.");
        }

        foreach (Fault fault in ofRepaired.Where(fault =>
            !_parentsOfReplaced.Contains(fault.Pointer) && !SelfAndParents(fault.Pointer).Any(_replaced.Contains)))
        {
            _faults.AddAt(fault.Pointer, fault.Code, fault.Detail);
        }

        return _faults.Found;
    }

    private static IEnumerable<string> SelfAndParents(string pointer)
    {
        for (; pointer.Length > 0; pointer = pointer[..Math.Max(0, pointer.LastIndexOf('/'))])
        {
            yield return pointer;
        }

        yield return "";
    }

    private static JsonTypeInfo InfoOf(Type type) => WireJson.Reading.GetTypeInfo(Nullable.GetUnderlyingType(type) ?? type);

    private bool IsFull => _gaveUp || _faults.Count >= Limits.Faults;

    private void Walk(ReadOnlySpan<byte> json, Type type)
    {
        // With room for placeholders, so that the copy of a large body is seldom copied again.
        var copy = new ArrayBufferWriter<byte>(json.Length + 4096);
        var reader = new Utf8JsonReader(json, new JsonReaderOptions { MaxDepth = WireJson.MaxDepth });
        using var writer = new Utf8JsonWriter(copy, new JsonWriterOptions { SkipValidation = true });
        reader.Read();
        Value(ref reader, json, writer, InfoOf(type), "");
        if (!IsFull)
        {
            reader.Read();
            writer.Flush();
            _repaired = copy.WrittenMemory;
        }
    }

    private void Value(
        ref Utf8JsonReader reader, ReadOnlySpan<byte> json, Utf8JsonWriter writer, JsonTypeInfo info, string pointer)
    {
        if (info.Kind == JsonTypeInfoKind.Object && reader.TokenType == JsonTokenType.StartObject)
        {
            Fields(ref reader, json, writer, info, pointer);
            return;
        }

        if (info.Kind == JsonTypeInfoKind.Enumerable && reader.TokenType == JsonTokenType.StartArray)
        {
            writer.WriteStartArray();
            for (int index = 0; !IsFull && reader.Read() && reader.TokenType != JsonTokenType.EndArray; index++)
            {
                if (index == WireJson.MaxListItems)
                {
                    Report(pointer, FaultCodes.TooLarge, $"The list has more than {index:N0} items. Send fewer.");
                    _gaveUp = true;
                    return;
                }

                Value(ref reader, json, writer, InfoOf(info.ElementType!), $"{pointer}/{index}");
            }

            writer.WriteEndArray();
            return;
        }

        int start = (int)reader.TokenStartIndex;
        reader.Skip();
        ReadOnlySpan<byte> text = json[start..(int)reader.BytesConsumed];
        if (IsReadable(text, info, pointer))
        {
            writer.WriteRawValue(text, skipInputValidation: true);
        }
        else
        {
            Replace(writer, info, pointer);
        }
    }

    private void Fields(
        ref Utf8JsonReader reader, ReadOnlySpan<byte> json, Utf8JsonWriter writer, JsonTypeInfo info, string pointer)
    {
        writer.WriteStartObject();
        var seen = new HashSet<string>();
        while (!IsFull && reader.Read() && reader.TokenType != JsonTokenType.EndObject)
        {
            string name = reader.GetString()!;
            string place = $"{pointer}/{Escape(Hints.Cut(name, Limits.NameLength))}";
            JsonPropertyInfo? field = info.Properties.FirstOrDefault(known => known.Name == name);
            reader.Read();
            if (field is null)
            {
                Report(place, FaultCodes.UnknownField,
                    $"There is no field {Hints.Quote(name)}. {Hints.Nearest(name, info.Properties.Select(known => known.Name))}");
                reader.Skip();
            }
            else if (!seen.Add(name))
            {
                Report(place, FaultCodes.RepeatedField, $"'{name}' is given more than once. Keep one.");
                reader.Skip();
            }
            else if (reader.TokenType != JsonTokenType.Null || !field.IsSetNullable)
            {
                writer.WritePropertyName(name);
                Value(ref reader, json, writer, InfoOf(field.PropertyType), place);
            }
        }

        foreach (JsonPropertyInfo field in info.Properties.Where(
            known => known.IsRequired && !seen.Contains(known.Name) && !IsFull))
        {
            Report($"{pointer}/{field.Name}", FaultCodes.Required, $"'{field.Name}' is missing. Add it.");
            writer.WritePropertyName(field.Name);
            Replace(writer, InfoOf(field.PropertyType), $"{pointer}/{field.Name}");
        }

        writer.WriteEndObject();
    }

    private bool IsReadable(ReadOnlySpan<byte> text, JsonTypeInfo info, string pointer)
    {
        if (text.SequenceEqual("null"u8))
        {
            return Report(pointer, FaultCodes.Required, $"This cannot be null. Give {Expected(info)}.");
        }

        try
        {
            JsonSerializer.Deserialize(text, info);
            return true;
        }
        catch (ValueException refusal)
        {
            bool explained =
                info.Type == typeof(Readings) && refusal.Code != FaultCodes.TooLarge && ReportReadings(text, pointer);
            return !explained && Report(pointer, refusal.Code, refusal.Detail);
        }
        catch (JsonException)
        {
            return Report(pointer, FaultCodes.WrongType, $"Give {Expected(info)}.");
        }
    }

    /// <summary>Points at each bad reading of a channel, and says whether there was one.</summary>
    private bool ReportReadings(ReadOnlySpan<byte> text, string pointer)
    {
        int before = _faults.Count;
        var reader = new Utf8JsonReader(text);
        reader.Read();
        for (int index = 0; text[0] == '[' && !IsFull && reader.Read() && reader.CurrentDepth > 0; index++)
        {
            try
            {
                ReadingsConverter.ReadOne(ref reader);
            }
            catch (ValueException refusal)
            {
                Report($"{pointer}/{index}", refusal.Code, refusal.Detail);
                reader.Skip();
            }
        }

        return _faults.Count > before;
    }

    private static string Expected(JsonTypeInfo info) => info switch
    {
        { Kind: JsonTypeInfoKind.Object or JsonTypeInfoKind.Dictionary } => "an object",
        _ when info.Kind == JsonTypeInfoKind.Enumerable || info.Type == typeof(Readings) => "a list",
        _ when info.Type == typeof(bool) => "true or false",
        _ when info.Type == typeof(decimal) || info.Type == typeof(int) => "a number",
        _ => "text in quotes",
    };

    private void Replace(Utf8JsonWriter writer, JsonTypeInfo info, string pointer)
    {
        _replaced.Add(pointer);
        _parentsOfReplaced.UnionWith(SelfAndParents(pointer));
        InvalidValuePlaceholder.Write(writer, info);
    }

    private bool Report(string pointer, string code, string detail) => _faults.AddAt(pointer, code, detail);
}
