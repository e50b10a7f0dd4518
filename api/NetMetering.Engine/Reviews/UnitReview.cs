using NetMetering.Engine.Validation;

namespace NetMetering.Engine.Reviews;

/// <summary>Finds numbers that were probably typed in the wrong unit.</summary>
internal static class UnitReview
{
    /// <summary>The most dollars a kWh that a rider is likely to cost.</summary>
    public const decimal Rider = 0.25m;

    /// <summary>The most dollars a kWh that a price for all hours is likely to be.</summary>
    public const decimal AllHours = 1;

    /// <summary>The most dollars a kWh that a price for some hours is likely to be.</summary>
    public const decimal SomeHours = Limits.UsualRate;

    /// <summary>A tax or rider can really be a fifth of a percent.</summary>
    public const decimal SmallestTax = 0.15m;

    public static IEnumerable<Doubt> Cents(string pointer, decimal? rate, decimal usual) => Math.Abs(rate ?? 0) > usual
        ? [new Doubt(pointer, $"This is read as {rate} dollars a kWh. If it is in cents, write {rate / 100}.")]
        : [];

    public static IEnumerable<Doubt> Share(string pointer, decimal? percent, decimal upTo) =>
        percent is { } given and not 0 && Math.Abs(given) <= upTo
            ? [new Doubt(pointer, $"This is read as {given}%. If {given * 100:0.####}% is meant, write {given * 100:0.####}.")]
            : [];
}
