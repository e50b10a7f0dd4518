using System.Text.RegularExpressions;
using NetMetering.Engine.Validation;

namespace NetMetering.Engine.Reviews;

/// <summary>Sorts a list of charges that add up into the entries that stand for one charge, and reviews their dates.</summary>
internal static partial class ChargeReview
{
    /// <param name="pointer">The list's place.</param>
    /// <param name="entries">The list.</param>
    /// <param name="identify">An entry's name, and whatever else makes it another charge than one of the same name.</param>
    public static IEnumerable<Doubt> Of<T>(
        string pointer, IEnumerable<T>? entries, Func<T, (string Name, object? Detail)> identify)
        where T : DatedEntry =>
        from one in Dated.In(pointer, entries)
        let identity = identify(one.Entry)
        group (one.When, identity.Name) by (Edition.Replace(identity.Name.ToLowerInvariant(), ""), identity.Detail) into charge
        from doubt in DatedEntryReview.OfCharge([.. charge.Select(one => one.When)], Hints.Quote(charge.First().Name))
        select doubt;

    /// <summary>What people add to a name when its price changes, as in "Customer charge (2026)".</summary>
    [GeneratedRegex(@"\b((19|20)\d\d(-\d\d){0,2}|new|old|revised|from|effective)\b|\W")]
    private static partial Regex Edition { get; }
}
