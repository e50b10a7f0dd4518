using System.Runtime.CompilerServices;
using NetMetering.Engine.Arithmetic;

namespace NetMetering.Engine.Validation;

/// <summary>Checks of single fields. Each accepts an absent value, and says whether the field is usable.</summary>
internal static class FieldChecks
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Range(this Faults faults, string? field, decimal? value, decimal min, decimal max) =>
        value is not { } number || IsPlainlyWithin(DecimalParts.Of(number), DecimalParts.Of(min), DecimalParts.Of(max))
        || CompareWithBounds(faults, field, number, min, max);

    public static bool Quantity(this Faults faults, string? field, decimal? value) =>
        faults.Range(field, value, 0, Limits.Quantity);

    public static bool Price(this Faults faults, string? field, decimal? value) => faults.Range(field, value, 0, Limits.Price);

    public static bool SignedPrice(this Faults faults, string? field, decimal? value) =>
        faults.Range(field, value, -Limits.Price, Limits.Price);

    public static bool Money(this Faults faults, string field, decimal? value, decimal min = -Limits.Balance) =>
        faults.Range(field, value, min, Limits.Balance)
        && (value is not { Scale: > 2 } dollars || decimal.Round(dollars, 2) == dollars
            || faults.Add(field, FaultCodes.TooPrecise, $"{dollars} holds a fraction of a cent. Give whole cents."));

    public static bool Date(this Faults faults, string? field, DateOnly? value) =>
        value is not { } day || (day >= Limits.FirstDate && day <= Limits.LastDate)
        || faults.Add(field, FaultCodes.OutOfRange, $"Give a date from {Limits.FirstDate:O} to {Limits.LastDate:O}.");

    public static void Dating(this Faults faults, DatedEntry entry)
    {
        faults.Months(entry.Months);

        // The least date stands in for one that could not be read, which has its own fault.
        if (entry.LastDay < entry.FirstDay && entry.LastDay != DateOnly.MinValue)
        {
            faults.Add("lastDay", FaultCodes.Conflict, "The last day is before the first. Swap or correct them.");
        }
    }

    public static void Months(this Faults faults, IReadOnlyList<int>? months) =>
        faults.Each("months", months, 12, static (faults, month) => faults.Range(null, month, 1, 12), mayBeEmpty: false);

    public static bool Name(this Faults faults, string? field, string? value) => value switch
    {
        null => true,
        { Length: > Limits.NameLength } =>
            faults.Add(field, FaultCodes.OutOfRange, $"Use at most {Limits.NameLength} characters."),
        _ => !string.IsNullOrWhiteSpace(value) || faults.Add(field, FaultCodes.InvalidValue, "This is blank. Give some text."),
    };

    public static bool Size<T>(this Faults faults, string field, IReadOnlyList<T>? items, int max, bool mayBeEmpty = true) =>
        items is null
        || (items.Count > max
            ? faults.Add(field, FaultCodes.TooLarge, $"There are {items.Count:N0} items. Send at most {max:N0}.")
            : mayBeEmpty || items.Count > 0
                || faults.Add(field, FaultCodes.Required, "The list is empty. Give at least one item."));

    /// <summary>Checks a list's size and then each item, at its own pointer.</summary>
    public static void Each<T>(
        this Faults faults, string field, IReadOnlyList<T>? items, int max, Action<Faults, T> check, bool mayBeEmpty = true)
    {
        if (items is null || !faults.Size(field, items, max, mayBeEmpty))
        {
            return;
        }

        for (int index = 0; index < items.Count; index++)
        {
            using Faults.Scope item = faults.At(field, index);
            check(faults, items[index]);
        }
    }

    /// <summary>Refuses a field that is given without the one that it qualifies.</summary>
    public static bool GoesWith(this Faults faults, string field, bool isGiven, string other, bool otherIsGiven) =>
        !isGiven || otherIsGiven
        || faults.Add(field, FaultCodes.Conflict, $"'{field}' goes with {other}. Add that, or remove '{field}'.");

    /// <summary>Checks that exactly one of some alternatives is given.</summary>
    public static bool OneOf(this Faults faults, string names, params ReadOnlySpan<bool> given) => given.Count(true) switch
    {
        1 => true,
        0 => faults.Add(null, FaultCodes.Required, $"Give one of {names}."),
        _ => faults.Add(null, FaultCodes.Conflict, $"Give only one of {names}."),
    };

    /// <summary>
    /// Comparing decimals of unlike scales is slow, and most numbers are small enough even without their point.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsPlainlyWithin(DecimalParts number, DecimalParts min, DecimalParts max) =>
        (min.IsNegative || min.Whole == 0) && max.Flags == 0 && !number.IsNegative && number.High == 0 && number.Low <= max.Low;

    private static bool CompareWithBounds(Faults faults, string? field, decimal number, decimal min, decimal max) =>
        (number >= min && number <= max)
        || faults.Add(field, FaultCodes.OutOfRange, $"{number} is out of range. Give a number from {min:N0} to {max:N0}.");
}
