namespace NetMetering.Engine.Arithmetic;

/// <summary>
/// Loops over a request's lists, where an absent list is an empty one. LINQ takes several times as long on lists this short,
/// which shows when each account of a batch brings a tariff of its own.
/// </summary>
internal static class Lists
{
    public static TResult[] ConvertAll<T, TResult>(this IReadOnlyList<T>? items, Func<T, TResult> convert)
    {
        TResult[] results = items is { Count: > 0 and var count } ? new TResult[count] : [];
        for (int index = 0; index < results.Length; index++)
        {
            results[index] = convert(items![index]);
        }

        return results;
    }

    public static bool Exists<T>(this IReadOnlyList<T>? items, Func<T, bool> test)
    {
        for (int index = 0, count = items?.Count ?? 0; index < count; index++)
        {
            if (test(items![index]))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>The first of each, in order.</summary>
    public static T[] WithoutRepeats<T>(this T[] items) => items.Length < 2 ? items : [.. items.Distinct()];
}
