using System.Linq.Expressions;
using static System.Linq.Expressions.Expression;

namespace NetMetering.Serialization.Output;

/// <summary>The pieces that the compiled writers of both formats are built from.</summary>
internal static class WriterCode
{
    public static ParameterExpression Buffer { get; } = Parameter(typeof(PooledBuffer));

    /// <summary>An <see cref="Action{T1, T2}"/> that writes a value of this type to a buffer.</summary>
    public static Delegate Compile(Type type, Func<Expression, Expression> write)
    {
        ParameterExpression value = Parameter(type);
        return Lambda(Block(typeof(void), write(value)), Buffer, value).Compile();
    }

    /// <summary>Runs <paramref name="use"/> on a value unless it is null, as answers leave such fields out.</summary>
    public static Expression IfPresent(Expression value, Func<Expression, Expression> use)
    {
        ParameterExpression held = Variable(value.Type);
        Expression code = Nullable.GetUnderlyingType(value.Type) is not null
            ? IfThen(Property(held, nameof(Nullable<>.HasValue)), use(Call(held, nameof(Nullable<>.GetValueOrDefault), [])))
            : value.Type.IsValueType ? use(held) : IfThen(ReferenceNotEqual(held, Constant(null)), use(held));
        return Block([held], Assign(held, value), code);
    }

    /// <summary>Runs <paramref name="use"/> on each item of an <see cref="IReadOnlyList{T}"/>.</summary>
    public static Expression ForEach(Expression list, Type itemType, Func<Expression, Expression> use)
    {
        ParameterExpression index = Variable(typeof(int)), count = Variable(typeof(int)), item = Variable(itemType);
        LabelTarget end = Label();
        return Block(
            [index, count, item],
            Assign(index, Constant(0)),
            Assign(count, Property(list, typeof(IReadOnlyCollection<>).MakeGenericType(itemType), nameof(List<>.Count))),
            Loop(
                IfThenElse(
                    LessThan(index, count),
                    Block(Assign(item, Property(list, "Item", PostIncrementAssign(index))), use(item)),
                    Break(end)),
                end));
    }
}
