using System.Collections.Concurrent;
using System.Linq.Expressions;
using System.Text.Json;
using Google.Protobuf.Reflection;
using NetMetering.Engine;
using NetMetering.Serialization.Input;
using NetMetering.Serialization.Json;
using static System.Linq.Expressions.Expression;

namespace NetMetering.Serialization.Protobuf;

/// <summary>
/// Reads a plainly valid message straight into its contract record. Any other is parsed by Google.Protobuf and then read as
/// JSON, so that REST and gRPC find and word their faults in one place.
/// </summary>
internal sealed class ProtoReader<TRequest>(MessageDescriptor message)
    where TRequest : class
{
    private readonly Lazy<Func<ProtoInput, TRequest>> _read =
        new(() => (Func<ProtoInput, TRequest>)ProtoReader.For(message, typeof(TRequest)));

    public Outcome<TAnswer> Answer<TAnswer>(ReadOnlyMemory<byte> bytes, Func<TRequest, Outcome<TAnswer>> calculate)
        where TAnswer : class
    {
        var input = new ProtoInput(bytes);
        if (TryRead(input) is { } request)
        {
            Outcome<TAnswer> outcome = calculate(request);
            input.ReturnReadings();
            return outcome;
        }

        ReadOnlyMemory<byte> json;
        try
        {
            json = MessageAsJson.Of(bytes, message, typeof(TRequest));
        }
        catch (ValueException refusal)
        {
            return new Fault("", refusal.Code, refusal.Detail);
        }

        return WireJson.Answer(json, calculate);
    }

    public TRequest? TryRead(ReadOnlyMemory<byte> bytes) => TryRead(new ProtoInput(bytes));

    private TRequest? TryRead(ProtoInput input)
    {
        try
        {
            return _read.Value(input);
        }
        catch (JsonException)
        {
            return null;
        }
    }
}

/// <summary>Compiles the code that reads a message into its record.</summary>
internal static class ProtoReader
{
    private static readonly ParameterExpression Input = Parameter(typeof(ProtoInput));

    // A message such as a bill or a tariff stands in many others, and is compiled once for them all.
    private static readonly ConcurrentDictionary<(MessageDescriptor, Type), Delegate> Compiled = new();

    public static Delegate For(MessageDescriptor message, Type type) =>
        Compiled.GetOrAdd((message, type), _ => Compile(message, type));

    private static Delegate Compile(MessageDescriptor message, Type type)
    {
        ProtoField[] fields = ProtoField.Of(message, type);
        ParameterExpression record = Variable(type), tag = Variable(typeof(uint));
        Expression nextTag = Assign(tag, Read(nameof(ProtoInput.Tag)));
        IEnumerable<Expression> emptyLists = fields.Where(field => field is { IsRequired: true, Descriptor.IsRepeated: true })
            .Select(field => Set(field, Constant(Array.CreateInstance(field.ValueType, 0))));
        Expression hasField = NotEqual(nextTag, Constant(0U));
        Expression readFields = ReaderCode.Fields(hasField, hasField, [.. fields.Select(field => new FieldCode(
            Equal(tag, Constant(field.Tag)), Set(field, Field(field)), field is { IsRequired: true, HidesDefault: false }))]);
        return Lambda(Block([record, tag], [Assign(record, New(type)), .. emptyLists, readFields, record]), Input).Compile();

        Expression Set(ProtoField field, Expression value) =>
            Assign(Property(record, field.Property), ReaderCode.As(value, field.Property.PropertyType));
    }

    private static Expression Field(ProtoField field) => field switch
    {
        { Descriptor.IsRepeated: false } => Value(field),
        { IsVarint: true } =>
            Inside(nameof(ProtoInput.Enter), ReaderCode.Items(Value(field), count => Read(nameof(ProtoInput.NextPacked), count))),
        _ => ReaderCode.Items(Value(field), count => Read(nameof(ProtoInput.NextRepeated), Constant(field.Tag), count)),
    };

    private static BlockExpression Inside(string enter, Expression read)
    {
        ParameterExpression outer = Variable(typeof(int)), value = Variable(read.Type);
        return Block(
            [outer, value], Assign(outer, Read(enter)), Assign(value, read), Read(nameof(ProtoInput.Leave), outer), value);
    }

    private static Expression Value(ProtoField field) => field switch
    {
        _ when field.ValueType == typeof(Tariff) => Read(nameof(ProtoInput.Tariff), ReaderOf(field)),
        { IsRecord: true } => Inside(nameof(ProtoInput.EnterRecord), Invoke(ReaderOf(field), Input)),
        { ValueType.IsEnum: true } =>
            Convert(Read(nameof(ProtoInput.Choice), Constant(Enum.GetValues(field.ValueType).Length)), field.ValueType),
        { Descriptor.FieldType: FieldType.Bytes } => Read(nameof(ProtoInput.Bytes)),

        // Every other type has a method of its own name.
        _ => Read(field.ValueType.Name),
    };

    private static ConstantExpression ReaderOf(ProtoField field) => Constant(For(field.Descriptor.MessageType, field.ValueType));

    private static MethodCallExpression Read(string method, params Expression[] arguments) => Call(Input, method, [], arguments);
}
