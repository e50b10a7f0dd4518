using System.Linq.Expressions;
using static System.Linq.Expressions.Expression;

namespace NetMetering.Serialization.Output;

/// <summary>Answers leave out the fields that have no value.</summary>
internal static class Optional
{
    /// <summary>Code that runs <paramref name="use"/> on the value unless it is null.</summary>
    public static Expression IfPresent(Expression value, Func<Expression, Expression> use) =>
        Nullable.GetUnderlyingType(value.Type) is not null
            ? IfThen(Property(value, nameof(Nullable<>.HasValue)), use(Property(value, nameof(Nullable<>.Value))))
            : value.Type.IsValueType ? use(value) : IfThen(ReferenceNotEqual(value, Constant(null)), use(value));
}
