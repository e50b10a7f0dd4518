using System.Linq.Expressions;
using System.Reflection;
using System.Text.Json.Serialization.Metadata;
using NetMetering.Serialization.Output;
using static System.Linq.Expressions.Expression;
using static NetMetering.Serialization.Output.WriterCode;

namespace NetMetering.Serialization.Json;

/// <summary>Compiles the code that writes a record as the library would, with its field names encoded once.</summary>
internal static class JsonWriter
{
    public static Action<PooledBuffer, T> For<T>() =>
        (Action<PooledBuffer, T>)Compile(typeof(T), value => Block(Value([], value), Write(nameof(JsonOutput.DropComma))));

    /// <summary>By value, as the contracts' enums count up from zero.</summary>
    public static byte[][] QuotedNames(Type choice) =>
        [.. Enum.GetValues(choice).Cast<Enum>().Select(value => JsonReader.Quoted(value.WireName()))];

    private static Expression Value(byte[] name, Expression value) => WireJson.Writing.GetTypeInfo(value.Type) switch
    {
        { Kind: JsonTypeInfoKind.Object } info =>
            Between(
                name, '{', Invoke(Constant(Compile(value.Type, record => Fields(info, record))), WriterCode.Buffer, value), '}'),
        { Kind: JsonTypeInfoKind.Enumerable, ElementType: { } type } =>
            Between(name, '[', ForEach(value, type, item => Value([], item)), ']'),
        { Type.IsEnum: true } => Write(nameof(JsonOutput.Text), ArrayIndex(
            Constant(Array.ConvertAll(QuotedNames(value.Type), choice => new FixedText([.. name, .. choice, (byte)',']))),
            Convert(value, typeof(int)))),

        // Every other type has a method of its own name.
        _ => Write(value.Type.Name, Constant(new FixedText(name)), value),
    };

    private static BlockExpression Between(byte[] name, char open, Expression contents, char close) => Block(
        Write(nameof(JsonOutput.Text), Constant(new FixedText([.. name, (byte)open]))),
        contents,
        Write(nameof(JsonOutput.Close), Constant((byte)close)));

    private static BlockExpression Fields(JsonTypeInfo info, Expression record) =>
        Block(info.Properties.Select(field => Field(field, record)));

    private static Expression Field(JsonPropertyInfo field, Expression record) => IfPresent(
        Property(record, (PropertyInfo)field.AttributeProvider!),
        value => Value([.. JsonReader.Quoted(field.Name), (byte)':'], value));

    private static MethodCallExpression Write(string method, params Expression[] arguments) =>
        Call(typeof(JsonOutput), method, [], [WriterCode.Buffer, .. arguments]);
}
