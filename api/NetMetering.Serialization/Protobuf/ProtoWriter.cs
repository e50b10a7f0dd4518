using System.Collections.Concurrent;
using System.Linq.Expressions;
using Google.Protobuf.Reflection;
using NetMetering.Serialization.Output;
using static System.Linq.Expressions.Expression;
using static NetMetering.Serialization.Output.WriterCode;

namespace NetMetering.Serialization.Protobuf;

/// <summary>Compiles the code that writes a contract record as its message, with no generated message object between.</summary>
internal static class ProtoWriter
{
    // A message such as a bill or a tariff stands in many others, and is compiled once for them all.
    private static readonly ConcurrentDictionary<(MessageDescriptor, Type), Delegate> Compiled = new();

    public static Action<PooledBuffer, T> For<T>(MessageDescriptor message) => (Action<PooledBuffer, T>)For(message, typeof(T));

    private static Delegate For(MessageDescriptor message, Type type) => Compiled.GetOrAdd((message, type), _ =>
        Compile(type, record => Block(ProtoField.Of(message, type).Select(field => Field(field, record)))));

    private static Expression Field(ProtoField field, Expression record) => IfPresent(
        Property(record, field.Property),
        value => field switch
        {
            { Descriptor.IsRepeated: false } => Value(field, field.Tag, value),
            { IsVarint: true } => Delimited(field.Tag, ForEach(value, field.ValueType, item => Value(field, 0, item))),
            _ => ForEach(value, field.ValueType, item => Value(field, field.Tag, item)),
        });

    private static Expression Value(ProtoField field, uint tag, Expression value) => field switch
    {
        { IsRecord: true } =>
            Delimited(tag, Invoke(Constant(For(field.Descriptor.MessageType, value.Type)), WriterCode.Buffer, value)),
        { ValueType.IsEnum: true } => Write(nameof(ProtoOutput.Int32), Constant(tag), Increment(Convert(value, typeof(int)))),

        // Every other type has a method of its own name.
        _ => Write(value.Type.Name, Constant(tag), value),
    };

    private static BlockExpression Delimited(uint tag, Expression contents)
    {
        ParameterExpression start = Variable(typeof(int));
        return Block(
            [start],
            Assign(start, Write(nameof(ProtoOutput.Open), Constant(tag))),
            contents,
            Write(nameof(ProtoOutput.Close), start));
    }

    private static MethodCallExpression Write(string method, params Expression[] arguments) =>
        Call(typeof(ProtoOutput), method, [], [WriterCode.Buffer, .. arguments]);
}
