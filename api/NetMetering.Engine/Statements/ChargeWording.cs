using NetMetering.Engine.Charges;

namespace NetMetering.Engine.Statements;

/// <summary>Puts a priced line into a member's words.</summary>
internal static class ChargeWording
{
    private static readonly string[] UnitNames = Array.ConvertAll(Enum.GetValues<Unit>(), unit => unit switch
    {
        Unit.Kwh => "kWh",
        Unit.Kw => "kW",
        Unit.Kva => "kVA",
        Unit.Horsepower => "hp",
        Unit.Month => "month",
        Unit.Day => "day",
        Unit.KwDay => "kW-day",
        Unit.Inspection => "inspection",
        Unit.Each => "each",
        _ => "USD",
    });

    public static BillLine Write(ChargeLine line) => line.Written ??= new()
    {
        Kind = line.Label.Kind,
        Description = line.Note is null && line.Days.IsWhole ? Usual(line) : WithNotes(line),
        Quantity = line.Quantity,
        Unit = NameOf(line.Label.Unit),
        Rate = line.Rate,
        Amount = line.Amount.Dollars,
        Source = line.Source,
        Component = line.Label.Component,
    };

    public static string NameOf(Unit unit) => UnitNames[(int)unit];

    public static string Kwh(decimal kwh) => $"{kwh:#,0.######} kWh";

    private static string WithNotes(ChargeLine line)
    {
        LineLabel label = line.Label;
        string words = line.Note switch
        {
            LineNote.TopUp(var minimum, var isYearly) =>
                $"Top-up to the {(isYearly ? "yearly minimum" : "minimum charge")} of {minimum}",
            LineNote.Ratcheted(var percent, var kw) =>
                $"{label.Name}, raised to {percent}% of an earlier peak of {kw} kW{Tier(label)}",
            LineNote.Capped => $"{label.Name}, at its monthly limit",
            LineNote.Segment(var days) => $"{Usual(line)}, {days.First:MMM d} to {days.Last:MMM d}",
            _ => Usual(line),
        };
        return line.Days.IsWhole ? words : $"{words}, {line.Days.Days} of {line.Days.OfDays} days";
    }

    private static string Usual(ChargeLine line) => line.Label.Credit switch
    {
        null => line.Label.Wording ??= OfCharge(line.Label),
        { } credit when IsACharge(line, credit) => OfCredit(line.Label, credit, isACharge: true),
        { } credit => line.Label.Wording ??= OfCredit(line.Label, credit, isACharge: false),
    };

    /// <summary>
    /// Exports at a price below zero cost the member money. A retail component below zero only lowers the credit.
    /// </summary>
    private static bool IsACharge(ChargeLine line, CreditLabel credit) => !credit.IsRetail && decimal.Sign(line.Rate) > 0;

    private static string OfCharge(LineLabel label) =>
        (label.Name ?? $"Energy{Part(label.NamedComponent)}") + Part(label.TimeOfUse) + Tier(label);

    private static string OfCredit(LineLabel label, CreditLabel credit, bool isACharge)
    {
        string energy = credit.Kwh switch
        {
            CreditedKwh.Surplus => "surplus energy",
            CreditedKwh.Exports => "exported energy",
            CreditedKwh.ExportsUpToImports => "exports up to your imports",
            _ => "generated energy",
        };
        string price = (credit.Percent, credit.IsAvoidedCost) switch
        {
            (null, true) => " at avoided cost",
            (null, false) => "",
            ({ } percent, _) =>
                $" at {percent}% of {(credit.IsAvoidedCost ? "avoided cost" : credit.IsRetail ? "retail" : "the rate")}",
        };
        string? tariffsName = credit.IsRetail ? label.Name ?? label.NamedComponent : null;
        string title = isACharge ? "Charge"
            : credit.Name is null ? "Credit"
            : credit.Name.Contains("credit", StringComparison.OrdinalIgnoreCase) ? credit.Name
            : $"{credit.Name}: credit";
        return $"{title} for {energy}{price}{(credit.IsLocked ? ", locked price" : "")}"
            + Part(tariffsName) + Part(label.TimeOfUse) + Tier(label);
    }

    private static string Part(string? name) => name is null ? "" : $", {name}";

    private static string Tier(LineLabel label) => label.Tier switch
    {
        null => "",
        { Bound: { } bound } tier => $", tier {tier.Index + 1} ({(tier.IsLast ? "over" : "up to")} {Bound(bound)})",
        { } tier => $", tier {tier.Index + 1}",
    };

    private static string Bound(EnergyTier tier) => tier switch
    {
        { UpToKwh: { } kwh } => Kwh(kwh),
        { UpToKwhPerDay: { } kwh } => $"{Kwh(kwh)} a day",
        { UpToKwhPerHorsepower: { } kwh } => $"{Kwh(kwh)} per hp",
        _ => $"{Kwh(tier.UpToKwhPerKw!.Value)} per kW",
    } + (tier.WithinKwhPerKw is { } perKw ? $" or {Kwh(perKw)} per kW, whichever is less" : "");
}
