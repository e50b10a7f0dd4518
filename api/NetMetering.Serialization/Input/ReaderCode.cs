using System.Linq.Expressions;
using System.Text.Json;
using static System.Linq.Expressions.Expression;

namespace NetMetering.Serialization.Input;

/// <summary>How a compiled reader takes one field of a record.</summary>
/// <param name="IsNext">Whether this field is the one that comes next.</param>
/// <param name="Read">Reads its value into the record.</param>
/// <param name="IsRequired">Whether the reader gives up on a record without it.</param>
internal sealed record FieldCode(Expression IsNext, Expression Read, bool IsRequired);

/// <summary>The pieces that the compiled readers of both formats are built from.</summary>
internal static class ReaderCode
{
    // Each field that has been seen is noted as one bit of a long.
    private const int MaxFields = 64;

    /// <summary>
    /// Reads each field of a record once, and gives up on one that is unknown, repeated or missing. The fields are tried in the
    /// contract's order, as most callers write them, and then again for as long as any was found.
    /// </summary>
    /// <param name="moveToFirst">Finds the first field, and is false without one.</param>
    /// <param name="moveToNext">Finds the next field, and is false without one.</param>
    /// <param name="fields">The record's fields.</param>
    public static BlockExpression Fields(Expression moveToFirst, Expression moveToNext, FieldCode[] fields)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan(fields.Length, MaxFields);
        ParameterExpression seen = Variable(typeof(long)), seenBefore = Variable(typeof(long));
        LabelTarget end = Label(), giveUp = Label(), done = Label();
        long required = fields.Index().Where(field => field.Item.IsRequired).Sum(field => 1L << field.Index);
        IEnumerable<Expression> tries = fields.Select((field, index) => IfThen(field.IsNext, Block(
            IfThen(Has(1L << index), Goto(giveUp)),
            OrAssign(seen, Constant(1L << index)),
            field.Read,
            IfThen(Not(moveToNext), Break(end)))));
        return Block(
            [seen, seenBefore],
            Assign(seen, Constant(0L)),
            IfThen(
                moveToFirst,
                Loop(Block([Assign(seenBefore, seen), .. tries, IfThen(Equal(seen, seenBefore), Goto(giveUp))]), end)),
            IfThen(Has(required), Goto(done)),
            Label(giveUp),
            Throw(New(typeof(JsonException))),
            Label(done));

        Expression Has(long bits) => Equal(And(seen, Constant(bits)), Constant(bits));
    }

    /// <summary>A value as a property's type. A list needs no conversion, which would check its type on every read.</summary>
    public static Expression As(Expression value, Type type) =>
        type.IsValueType ? Convert(value, type) : Block(type, value);

    /// <summary>A <see cref="List{T}"/> of one item or more.</summary>
    /// <param name="item">Reads an item.</param>
    /// <param name="hasAnother">Moves on, and says whether another item follows. It is given the count so far.</param>
    public static BlockExpression Items(Expression item, Func<Expression, Expression> hasAnother)
    {
        // A list of records often has one or two, and a list of numbers a year's.
        int capacity = item.Type.IsValueType ? 12 : 2;
        Type type = typeof(List<>).MakeGenericType(item.Type);
        ParameterExpression list = Variable(type);
        LabelTarget end = Label();
        return Block(
            [list],
            Assign(list, New(type.GetConstructor([typeof(int)])!, Constant(capacity))),
            Loop(
                Block(
                    Call(list, nameof(List<>.Add), [], item),
                    IfThen(Not(hasAnother(Property(list, nameof(List<>.Count)))), Break(end))),
                end),
            list);
    }
}
