using System.Linq.Expressions;
using System.Reflection;
using System.Text.Json.Serialization.Metadata;
using NetMetering.Serialization.Output;
using static System.Linq.Expressions.Expression;

namespace NetMetering.Serialization.Json;

/// <summary>Compiles the code that writes a record as the library would, with its field names encoded once.</summary>
internal static class JsonWriter
{
    private static readonly ParameterExpression Output = Parameter(typeof(PooledBuffer));

    public static Action<PooledBuffer, T> For<T>()
    {
        var write = (Action<PooledBuffer, T>)Compile(typeof(T), value => Value([], value));
        return (output, value) =>
        {
            write(output, value);
            JsonOutput.DropComma(output);
        };
    }

    /// <summary>By value, as the contracts' enums count up from zero.</summary>
    public static byte[][] QuotedNames(Type choice) =>
        [.. Enum.GetValues(choice).Cast<Enum>().Select(value => JsonReader.Quoted(value.WireName()))];

    private static Delegate Compile(Type type, Func<Expression, Expression> body)
    {
        ParameterExpression value = Parameter(type);
        return Lambda(body(value), Output, value).Compile();
    }

    private static Expression Value(byte[] name, Expression value) => WireJson.Writing.GetTypeInfo(value.Type) switch
    {
        { Kind: JsonTypeInfoKind.Object } info => Block(
            Write(nameof(JsonOutput.Text), [], Constant(new FixedText([.. name, (byte)'{']))),
            Invoke(Constant(Compile(value.Type, record => Fields(info, record))), Output, value),
            Write(nameof(JsonOutput.Close), [], Constant((byte)'}'))),
        { Kind: JsonTypeInfoKind.Enumerable, ElementType: { } type } => Write(
            nameof(JsonOutput.List), [type], Constant(new FixedText([.. name, (byte)'['])), value,
            Constant(Compile(type, item => Value([], item)))),
        { Type.IsEnum: true } => Write(nameof(JsonOutput.Text), [], ArrayIndex(
            Constant(Array.ConvertAll(QuotedNames(value.Type), choice => new FixedText([.. name, .. choice, (byte)',']))),
            Convert(value, typeof(int)))),

        // Every other type has a method of its own name.
        _ => Write(value.Type.Name, [], Constant(new FixedText(name)), value),
    };

    private static BlockExpression Fields(JsonTypeInfo info, Expression record) =>
        Block(info.Properties.Select(field => Field(field, record)));

    private static Expression Field(JsonPropertyInfo field, Expression record) => Optional.IfPresent(
        Property(record, (PropertyInfo)field.AttributeProvider!),
        value => Value([.. JsonReader.Quoted(field.Name), (byte)':'], value));

    private static MethodCallExpression Write(string method, Type[] types, params Expression[] arguments) =>
        Call(typeof(JsonOutput), method, types, [Output, .. arguments]);
}
