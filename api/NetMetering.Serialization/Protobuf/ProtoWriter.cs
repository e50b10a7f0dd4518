using System.Collections.Concurrent;
using System.Linq.Expressions;
using Google.Protobuf.Reflection;
using NetMetering.Serialization.Output;
using static System.Linq.Expressions.Expression;

namespace NetMetering.Serialization.Protobuf;

/// <summary>Compiles the code that writes a contract record as its message, with no generated message object between.</summary>
internal static class ProtoWriter
{
    private static readonly ParameterExpression Output = Parameter(typeof(PooledBuffer));

    // A message such as a bill or a tariff stands in many others, and is compiled once for them all.
    private static readonly ConcurrentDictionary<(MessageDescriptor, Type), Delegate> Compiled = new();

    public static Action<PooledBuffer, T> For<T>(MessageDescriptor message) => (Action<PooledBuffer, T>)For(message, typeof(T));

    private static Delegate For(MessageDescriptor message, Type type) => Compiled.GetOrAdd((message, type), _ =>
        Compile(type, record => Block(ProtoField.Of(message, type).Select(field => Field(field, record)))));

    private static Delegate Compile(Type type, Func<Expression, Expression> body)
    {
        ParameterExpression value = Parameter(type);
        return Lambda(body(value), Output, value).Compile();
    }

    private static Expression Field(ProtoField field, Expression record) =>
        Optional.IfPresent(Property(record, field.Property), value => Present(field, value));

    private static MethodCallExpression Present(ProtoField field, Expression value)
    {
        if (!field.Descriptor.IsRepeated)
        {
            return Value(field, field.Tag, value);
        }

        Expression writeItem = Constant(Compile(field.ValueType, item => Value(field, field.IsVarint ? 0 : field.Tag, item)));
        return field.IsVarint
            ? Write(nameof(ProtoOutput.Packed), [field.ValueType], Constant(field.Tag), value, writeItem)
            : Write(nameof(ProtoOutput.List), [field.ValueType], value, writeItem);
    }

    private static MethodCallExpression Value(ProtoField field, uint tag, Expression value) => field switch
    {
        { IsRecord: true } => Write(
            nameof(ProtoOutput.Record), [value.Type], Constant(tag), value,
            Constant(For(field.Descriptor.MessageType, value.Type))),
        { ValueType.IsEnum: true } => Write(nameof(ProtoOutput.Int32), [], Constant(tag), Increment(Convert(value, typeof(int)))),

        // Every other type has a method of its own name.
        _ => Write(value.Type.Name, [], Constant(tag), value),
    };

    private static MethodCallExpression Write(string method, Type[] types, params Expression[] arguments) =>
        Call(typeof(ProtoOutput), method, types, [Output, .. arguments]);
}
