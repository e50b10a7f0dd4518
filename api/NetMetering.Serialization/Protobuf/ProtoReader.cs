using System.Collections.Concurrent;
using System.Linq.Expressions;
using System.Text.Json;
using Google.Protobuf.Reflection;
using NetMetering.Engine;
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

/// <summary>Compiles a loop over a message's tags that sets each property once.</summary>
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
        ArgumentOutOfRangeException.ThrowIfGreaterThan(fields.Length, JsonReader.MaxFields, type.Name);
        ParameterExpression record = Variable(type), seen = Variable(typeof(long));
        LabelTarget end = Label();
        Expression giveUp = Throw(New(typeof(JsonException)));
        long needed = fields.Index().Where(field => field.Item is { IsRequired: true, HidesDefault: false })
            .Sum(field => 1L << field.Index);

        IEnumerable<Expression> emptyLists = fields.Where(field => field is { IsRequired: true, Descriptor.IsRepeated: true })
            .Select(field => Set(field, Constant(Array.CreateInstance(field.ValueType, 0))));
        IEnumerable<SwitchCase> cases = fields.Select((field, index) => SwitchCase(
            Block(typeof(void), IfThen(Has(1L << index), giveUp), OrAssign(seen, Constant(1L << index)),
                Set(field, Field(field))),
            Constant(field.Tag)));
        return Lambda(
            Block([record, seen], [
                Assign(record, New(type)),
                .. emptyLists,
                Loop(Switch(Read(nameof(ProtoInput.Tag), []), giveUp, [SwitchCase(Break(end), Constant(0U)), .. cases]), end),
                IfThen(Not(Has(needed)), giveUp),
                record,
            ]),
            Input).Compile();

        Expression Has(long bits) => Equal(And(seen, Constant(bits)), Constant(bits));
        Expression Set(ProtoField field, Expression value) =>
            Assign(Property(record, field.Property), Convert(value, field.Property.PropertyType));
    }

    private static Expression Field(ProtoField field)
    {
        if (!field.Descriptor.IsRepeated)
        {
            return Value(field);
        }

        Expression readItem = Constant(Lambda(Value(field), Input).Compile());
        return field.IsVarint
            ? Read(nameof(ProtoInput.Packed), [field.ValueType], readItem)
            : Read(nameof(ProtoInput.List), [field.ValueType], Constant(field.Tag), readItem);
    }

    private static Expression Value(ProtoField field) => field switch
    {
        _ when field.ValueType == typeof(Tariff) =>
            Read(nameof(ProtoInput.Tariff), [], Constant(For(field.Descriptor.MessageType, field.ValueType))),
        { IsRecord: true } =>
            Read(nameof(ProtoInput.Record), [field.ValueType], Constant(For(field.Descriptor.MessageType, field.ValueType))),
        { ValueType.IsEnum: true } =>
            Convert(Read(nameof(ProtoInput.Choice), [], Constant(Enum.GetValues(field.ValueType).Length)), field.ValueType),
        { Descriptor.FieldType: FieldType.Bytes } => Read(nameof(ProtoInput.Bytes), []),

        // Every other type has a method of its own name.
        _ => Read(field.ValueType.Name, []),
    };

    private static MethodCallExpression Read(string method, Type[] types, params Expression[] arguments) =>
        Call(Input, method, types, arguments);
}
