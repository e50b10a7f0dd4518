using System.Collections;
using System.Reflection;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;
using NetMetering.Engine;
using NetMetering.Serialization.Output;

namespace NetMetering.Serialization.Json;

/// <summary>The one strict JSON reader, for requests and catalog files alike, and the options for writing answers.</summary>
internal static class WireJson
{
    public const int MaxDepth = 32;
    public const int MaxListItems = 20_000;
    public const int MaxTextBytes = 1024 * 1024;

    // A few bytes of JSON can ask for a far larger object, so these are counted before anything is built.
    public const int MaxObjects = 350_000;
    public const int MaxValues = 3_500_000;

    /// <summary>Answers are only ever served as JSON, so apostrophes and section signs may stay readable.</summary>
    public static JavaScriptEncoder Encoder { get; } = JavaScriptEncoder.UnsafeRelaxedJsonEscaping;

    /// <summary>Strict options: an unknown, repeated or missing field is refused.</summary>
    public static JsonSerializerOptions Reading { get; } = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.CamelCase,
        UnmappedMemberHandling = JsonUnmappedMemberHandling.Disallow,
        AllowDuplicateProperties = false,
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true,
        MaxDepth = MaxDepth,
        TypeInfoResolver = new DefaultJsonTypeInfoResolver { Modifiers = { DropIgnoredProperties, RefuseNullItems } },
        Converters = { new DecimalConverter(), new WholeNumberConverter(), new DateConverter(), new InstantConverter() },
    };

    public static JsonSerializerOptions Writing { get; } = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.CamelCase,
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
        Encoder = Encoder,
        TypeInfoResolver = new DefaultJsonTypeInfoResolver { Modifiers = { DropIgnoredProperties } },
    };

    public static Outcome<T> Read<T>(ReadOnlyMemory<byte> json)
        where T : class => Answer<T, T>(json, null, static value => value);

    /// <summary>
    /// Reads a request and answers it. When its shape is wrong, the readable rest still goes to
    /// <paramref name="calculate"/>, so that one refusal lists the faults of both kinds.
    /// The answer must not keep the request's readings, which go back to their pool.
    /// </summary>
    public static Outcome<TAnswer> Answer<TRequest, TAnswer>(
        ReadOnlyMemory<byte> json, Func<TRequest, Outcome<TAnswer>> calculate)
        where TRequest : class
        where TAnswer : class => Answer(json, Compiled<TRequest>.Read, calculate);

    /// <summary>Null where the compiled reader gives up, or there is none.</summary>
    public static T? TryRead<T>(JsonInput input, Func<JsonInput, T>? read)
        where T : class
    {
        try
        {
            return read?.Invoke(input) is { } request && input.IsFinished ? request : null;
        }
        catch (JsonException)
        {
            return null;
        }
    }

    public static ValueException TextTooLong() => new(FaultCodes.TooLarge, "A name or a text is longer than 1 MiB. Shorten it.");

    public static void Write<T>(PooledBuffer output, T value) => Compiled<T>.Write(output, value);

    public static byte[] Write<T>(T value)
    {
        using var output = new PooledBuffer();
        Write(output, value);
        return output.Written.ToArray();
    }

    private static Outcome<TAnswer> Answer<TRequest, TAnswer>(
        ReadOnlyMemory<byte> json, Func<JsonInput, TRequest>? read, Func<TRequest, Outcome<TAnswer>> calculate)
        where TRequest : class
        where TAnswer : class
    {
        json = Utf8Text.From(json);
        if (json.Length > MaxObjects && (json.Span.Count((byte)'{') > MaxObjects || json.Span.Count((byte)',') > MaxValues))
        {
            return new Fault(
                "", FaultCodes.TooLarge, $"Send at most {MaxObjects:N0} objects and {MaxValues:N0} values in a request.");
        }

        var input = new JsonInput(json);
        TRequest? request = TryRead(input, read);
        if (request is null && json.Length > MaxTextBytes && HasLongName(json.Span))
        {
            return new Fault("", FaultCodes.TooLarge, TextTooLong().Detail);
        }

        request ??= TryDeserialize<TRequest>(json.Span);
        if (request is not null)
        {
            Outcome<TAnswer> outcome = calculate(request);
            input.ReturnReadings();
            return outcome;
        }

        var shape = ShapeCheck.Of(json.Span, typeof(TRequest));
        IReadOnlyList<Fault> more = TryDeserialize<TRequest>(shape.Repaired) is { } repaired ? calculate(repaired).Faults : [];
        return new Outcome<TAnswer>(shape.FaultsWith(more));
    }

    /// <summary>The library would copy such a name into its exception several times over.</summary>
    private static bool HasLongName(ReadOnlySpan<byte> json)
    {
        try
        {
            var reader = new Utf8JsonReader(json);
            while (reader.Read())
            {
                if (reader is { TokenType: JsonTokenType.PropertyName, ValueSpan.Length: > MaxTextBytes })
                {
                    return true;
                }
            }
        }
        catch (JsonException)
        {
            // The shape check says what is wrong.
        }

        return false;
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

    /// <summary>
    /// The serializer still lists a [JsonIgnore] property, and would skip its name in a request rather than refuse it.
    /// </summary>
    private static void DropIgnoredProperties(JsonTypeInfo info)
    {
        foreach (JsonPropertyInfo field in info.Properties.ToArray())
        {
            if ((field.AttributeProvider as MemberInfo)?.GetCustomAttribute<JsonIgnoreAttribute>()?.Condition
                == JsonIgnoreCondition.Always)
            {
                info.Properties.Remove(field);
            }
        }
    }

    /// <summary>Straight into the buffer: the serializer's own buffers would stay in the shared pool, however large.</summary>
    private static void WriteByLibrary<T>(PooledBuffer output, T value)
    {
        using var writer = new Utf8JsonWriter(output, new JsonWriterOptions { Encoder = Encoder, SkipValidation = true });
        JsonSerializer.Serialize(writer, value, Writing);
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

    /// <summary>Only the types that are sent in bulk are worth compiling a reader or writer for.</summary>
    private static class Compiled<T>
    {
        public static readonly Func<JsonInput, T>? Read =
            typeof(T).IsSubclassOf(typeof(BillingRequest)) || typeof(T) == typeof(AnnualReportRequest)
                ? JsonReader.For<T>()
                : null;

        public static readonly Action<PooledBuffer, T> Write = typeof(T) == typeof(Bill) || typeof(T) == typeof(SettlementRun)
            ? JsonWriter.For<T>()
            : WriteByLibrary;
    }
}
