using System.Linq.Expressions;
using System.Reflection;
using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization.Metadata;
using static System.Linq.Expressions.Expression;

namespace NetMetering.Serialization.Json;

/// <summary>
/// Compiles a loop over an object's fields that sets each property once, from the library's own description of the record.
/// It accepts only what the library would accept, and leaves anything else to the library.
/// </summary>
internal static class JsonReader
{
    /// <summary>The compiled readers note each field that they have seen as one bit of a long.</summary>
    public const int MaxFields = 64;

    private static readonly ParameterExpression Input = Parameter(typeof(JsonInput));

    public static Func<JsonInput, T> For<T>() =>
        (Func<JsonInput, T>)Lambda(Record(WireJson.Reading.GetTypeInfo(typeof(T))), Input).Compile();

    public static byte[] Quoted(string name) => Encoding.UTF8.GetBytes($"\"{name}\"");

    private static BlockExpression Record(JsonTypeInfo info)
    {
        IList<JsonPropertyInfo> fields = info.Properties;
        ArgumentOutOfRangeException.ThrowIfGreaterThan(fields.Count, MaxFields, info.Type.Name);
        ParameterExpression record = Variable(info.Type), seen = Variable(typeof(long)), last = Variable(typeof(int));
        LabelTarget end = Label();
        Expression giveUp = Throw(New(typeof(JsonException)));
        long needed = fields.Index().Where(field => field.Item.IsRequired).Sum(field => 1L << field.Index);

        FixedText[] names = [.. fields.Select(field => new FixedText(Quoted(field.Name)))];
        Expression next = Assign(last, Read(nameof(JsonInput.Field), [], Constant(names), last));
        IEnumerable<SwitchCase> cases = fields.Select((field, index) => SwitchCase(
            Block(typeof(void), IfThen(Has(1L << index), giveUp), OrAssign(seen, Constant(1L << index)),
                Assign(Property(record, (PropertyInfo)field.AttributeProvider!), Field(field))),
            Constant(index)));
        return Block(
            [record, seen, last],
            Assign(last, Constant(-1)),
            Assign(record, New(info.Type)),
            Loop(Switch(next, Break(end), [.. cases]), end),
            IfThen(Not(Has(needed)), giveUp),
            record);

        Expression Has(long bits) => Equal(And(seen, Constant(bits)), Constant(bits));
    }

    private static Expression Field(JsonPropertyInfo field)
    {
        Type type = field.PropertyType;
        Expression value = Convert(Value(Nullable.GetUnderlyingType(type) ?? type), type);
        return field.IsSetNullable ? Condition(Read(nameof(JsonInput.IsNull), []), Default(type), value) : value;
    }

    private static Expression Value(Type type) => WireJson.Reading.GetTypeInfo(type) switch
    {
        { Kind: JsonTypeInfoKind.Object } info when type == typeof(Tariff) =>
            Read(nameof(JsonInput.Tariff), [], Compiled(Record(info))),
        { Kind: JsonTypeInfoKind.Object } info => Invoke(Compiled(Record(info)), Input),
        { Kind: JsonTypeInfoKind.Enumerable, ElementType: { } item } =>
            Read(nameof(JsonInput.List), [item], Compiled(Value(item))),
        { Type.IsEnum: true } =>
            Convert(Read(nameof(JsonInput.Choice), [], Constant(ChoicesOf(type)), Constant(0)), type),
        _ when typeof(JsonInput).GetMethod(type.Name) is { } method => Call(Input, method),
        _ => Read(nameof(JsonInput.ByLibrary), [type]),
    };

    private static FixedText[] ChoicesOf(Type type) =>
        Array.ConvertAll(JsonWriter.QuotedNames(type), name => new FixedText(name));

    private static ConstantExpression Compiled(Expression read) => Constant(Lambda(read, Input).Compile());

    private static MethodCallExpression Read(string method, Type[] types, params Expression[] arguments) =>
        Call(Input, method, types, arguments);
}
