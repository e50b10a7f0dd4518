using System.Buffers;
using System.Collections;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;
using NetMetering.Engine;

namespace NetMetering.Formats.Json;

/// <summary>The one strict JSON reader, for requests and catalog files alike, and the options for writing answers.</summary>
internal static class WireJson
{
    public const int MaxDepth = 32;
    public const int MaxListItems = 20_000;

    // A few bytes of JSON can ask for a far larger object, so these are counted before anything is built.
    public const int MaxObjects = 350_000;
    public const int MaxValues = 3_500_000;

    // Answers are only ever served as JSON, so apostrophes and section signs may stay readable.
    private static readonly JsonWriterOptions WriterOptions = new()
    {
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
        SkipValidation = true,
    };

    [ThreadStatic]
    private static Utf8JsonWriter? _writer;

    /// <summary>Strict options. Reflection is used because generated readers box every init-only field.</summary>
    public static JsonSerializerOptions Reading { get; } = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.CamelCase,
        UnmappedMemberHandling = JsonUnmappedMemberHandling.Disallow,
        AllowDuplicateProperties = false,
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true,
        MaxDepth = MaxDepth,
        TypeInfoResolver = new DefaultJsonTypeInfoResolver { Modifiers = { RefuseNullItems } },
        Converters = { new DecimalConverter(), new WholeNumberConverter(), new DateConverter(), new InstantConverter() },
    };

    public static JsonSerializerOptions Writing { get; } = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.CamelCase,
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
        TypeInfoResolver = JsonTypeInfoResolver.Combine(AnswerJsonContext.Default, new DefaultJsonTypeInfoResolver()),
    };

    public static Outcome<T> Read<T>(ReadOnlyMemory<byte> json)
        where T : class => Answer<T, T>(json, static value => value);

    /// <summary>
    /// Reads a request and answers it. When its shape is wrong, the readable rest still goes to
    /// <paramref name="calculate"/>, so that one refusal lists the faults of both kinds.
    /// </summary>
    public static Outcome<TAnswer> Answer<TRequest, TAnswer>(ReadOnlyMemory<byte> json, Func<TRequest, Outcome<TAnswer>> calculate)
        where TRequest : class
        where TAnswer : class
    {
        json = Utf8Text.From(json);
        if (json.Length > MaxObjects && (json.Span.Count((byte)'{') > MaxObjects || json.Span.Count((byte)',') > MaxValues))
        {
            return new Fault("", FaultCodes.TooLarge, $"Send at most {MaxObjects:N0} objects and {MaxValues:N0} values in a request.");
        }

        if (TryDeserialize<TRequest>(json.Span) is { } request)
        {
            return calculate(request);
        }

        var shape = ShapeCheck.Of(json.Span, typeof(TRequest));
        IReadOnlyList<Fault> more = TryDeserialize<TRequest>(shape.Mended) is { } mended ? calculate(mended).Faults : [];
        return new Outcome<TAnswer>(shape.FaultsWith(more));
    }

    public static void Write<T>(IBufferWriter<byte> output, T value)
    {
        Utf8JsonWriter writer = _writer ??= new Utf8JsonWriter(Stream.Null, WriterOptions);
        writer.Reset(output);
        JsonSerializer.Serialize(writer, value, Writing);
        writer.Reset(Stream.Null);
    }

    public static byte[] Write<T>(T value)
    {
        var output = new ArrayBufferWriter<byte>();
        Write(output, value);
        return output.WrittenSpan.ToArray();
    }

    private static T? TryDeserialize<T>(ReadOnlySpan<byte> json)
        where T : class
    {
        try
        {
            return json.IsEmpty ? null : JsonSerializer.Deserialize<T>(json, Reading);
        }
        catch (JsonException)
        {
            return null;
        }
    }

    /// <summary>The serializer enforces nullability on fields but not on the items of a list.</summary>
    private static void RefuseNullItems(JsonTypeInfo info)
    {
        if (info is { Kind: JsonTypeInfoKind.Enumerable, ElementType.IsValueType: false })
        {
            info.OnDeserialized = static list =>
            {
                var items = (IList)list;
                for (int index = 0; index < items.Count; index++)
                {
                    _ = items[index] ?? throw new JsonException();
                }
            };
        }
    }
}
