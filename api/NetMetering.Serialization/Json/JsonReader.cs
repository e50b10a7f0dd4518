using System.Linq.Expressions;
using System.Reflection;
using System.Runtime.InteropServices;
using System.Text;
using System.Text.Json.Serialization.Metadata;
using NetMetering.Serialization.Input;
using static System.Linq.Expressions.Expression;

namespace NetMetering.Serialization.Json;

/// <summary>
/// Compiles the code that reads an object into its record, from the library's own description of the record.
/// It accepts only what the library would accept, and leaves anything else to the library.
/// </summary>
internal static class JsonReader
{
    private static readonly ParameterExpression Input = Parameter(typeof(JsonInput));

    public static Func<JsonInput, T> For<T>() =>
        (Func<JsonInput, T>)Lambda(Record(WireJson.Reading.GetTypeInfo(typeof(T))), Input).Compile();

    public static byte[] Quoted(string name) => Encoding.UTF8.GetBytes($"\"{name}\"");

    private static BlockExpression Record(JsonTypeInfo info)
    {
        ParameterExpression record = Variable(info.Type), nameStart = Variable(typeof(uint));
        return Block(
            [record, nameStart],
            Assign(record, New(info.Type)),
            ReaderCode.Fields(
                Finds(nameof(JsonInput.FirstField)),
                Finds(nameof(JsonInput.NextField)),
                [.. info.Properties.Select(field => new FieldCode(
                    IsNext(Quoted(field.Name), nameStart),
                    Assign(Property(record, (PropertyInfo)field.AttributeProvider!), Field(field)),
                    field.IsRequired))]),
            record);

        Expression Finds(string method) => NotEqual(Assign(nameStart, Read(method, [])), Constant(JsonInput.NoField));
    }

    /// <summary>A look at the name's first bytes rules out nearly every other field.</summary>
    private static BinaryExpression IsNext(byte[] quotedName, Expression nameStart) => AndAlso(
        Equal(nameStart, Constant(MemoryMarshal.Read<uint>(quotedName))),
        Read(nameof(JsonInput.TakeName), [], Constant(new FixedText(quotedName))));

    private static Expression Field(JsonPropertyInfo field)
    {
        Type type = field.PropertyType;
        Expression value = ReaderCode.As(Value(Nullable.GetUnderlyingType(type) ?? type), type);
        return field.IsSetNullable ? Condition(Read(nameof(JsonInput.IsNull), []), Default(type), value) : value;
    }

    private static Expression Value(Type type) => WireJson.Reading.GetTypeInfo(type) switch
    {
        { Kind: JsonTypeInfoKind.Object } info when type == typeof(Tariff) =>
            Read(nameof(JsonInput.Tariff), [], Compiled(Record(info))),
        { Kind: JsonTypeInfoKind.Object } info => Invoke(Compiled(Record(info)), Input),
        { Kind: JsonTypeInfoKind.Enumerable, ElementType: { } item } => Condition(
            Read(nameof(JsonInput.FirstItem), []),
            ReaderCode.Items(Value(item), _ => Read(nameof(JsonInput.NextItem), [])),
            New(typeof(List<>).MakeGenericType(item))),
        { Type.IsEnum: true } => Convert(Read(nameof(JsonInput.Choice), [], Constant(ChoicesOf(type))), type),
        _ when typeof(JsonInput).GetMethod(type.Name) is { } method => Call(Input, method),
        _ => Read(nameof(JsonInput.ByLibrary), [type]),
    };

    private static FixedText[] ChoicesOf(Type type) =>
        Array.ConvertAll(JsonWriter.QuotedNames(type), name => new FixedText(name));

    private static ConstantExpression Compiled(Expression read) => Constant(Lambda(read, Input).Compile());

    private static MethodCallExpression Read(string method, Type[] types, params Expression[] arguments) =>
        Call(Input, method, types, arguments);
}
