using NetMetering.Engine;
using NetMetering.Engine.Tariffs;
using NetMetering.Engine.Validation;
using NetMetering.Importers.Tables;

namespace NetMetering.Importers.Urdb;

/// <summary>What a rate is read for.</summary>
internal enum UrdbUse
{
    /// <summary>A person will read the tariff and its warnings.</summary>
    Import,

    /// <summary>
    /// The file itself is billed on, so it keeps loading, and keeps measuring demand on the readings as they come.
    /// </summary>
    Catalog,
}

/// <summary>Turns a rate of OpenEI's Utility Rate Database into a tariff that a person can read.</summary>
internal static class UrdbReader
{
    /// <param name="file">A seekable stream of JSON. It stays open.</param>
    /// <param name="options">Which rate to read.</param>
    /// <param name="checkpoint">Called before each read. It may rest, or throw to stop the import.</param>
    public static Outcome<UrdbImport> Read(Stream file, UrdbOptions options, Action? checkpoint = null) =>
        RefusalException.Catch(() => Convert(
            UrdbFile.Choose(UrdbFile.Rates(SavedFile.Of(file, FileLimits.RateBytes, checkpoint)), options.Label),
            UrdbUse.Import));

    public static UrdbImport Convert(Field rate, UrdbUse use)
    {
        var warnings = new Warnings();
        var energy = UrdbEnergy.Of(rate, use, warnings);
        var demand = new UrdbDemand(rate, energy, warnings);
        int[] sizedMonths = use == UrdbUse.Import ? [.. energy.MonthsSizedByDemand] : [];
        int? minutes = use == UrdbUse.Import && (demand.HasCharges || sizedMonths.Length > 0) ? UrdbDemand.MinutesOf(rate) : null;
        var tariff = new Tariff
        {
            Name = NameOf(rate),
            Illustrative = rate.Get("illustrative").Text == "true" ? true : null,
            FixedCharges = OrNone(UrdbCharges.Fixed(rate, warnings).Concat(demand.HorsepowerCharges)),
            TimeOfUse = energy.Windows,
            DemandWindows = OrNone(demand.Windows),
            EnergyCharges = energy.Charges,
            DemandCharges = OrNone(demand.Charges(sizedMonths, minutes)),
            Surcharges = OrNone(UrdbCharges.FuelAdjustments(rate)),
            MinimumCharge = UrdbCharges.Minimum(rate, warnings),
            KwhPerKwBasis = sizedMonths.Length > 0 ? KwhPerKwBasis.Billed : null,
        };
        SuggestedCredit? credit = use == UrdbUse.Import ? UrdbSellRates.Of(energy, warnings) : null;
        UrdbOmissions.Report(rate, tariff, warnings);

        var faults = new Faults();
        TariffCheck.Check(faults, tariff);
        return faults.Found is [var fault, ..]
            ? throw new RefusalException(
                fault.Code, $"The rate makes no valid tariff. At {fault.Pointer}: {fault.Detail}", rate.Pointer)
            : new UrdbImport { Tariff = tariff, Warnings = warnings.Found, SuggestedCredit = credit };
    }

    private static T[]? OrNone<T>(IEnumerable<T> items) => items.ToArray() is { Length: > 0 } some ? some : null;

    private static string NameOf(Field rate)
    {
        string[] parts = [rate.Get("utility", "utilityname").Text, rate.Get("name", "ratename").Text];
        string name = string.Join(": ", parts.Where(part => part.Length > 0).DefaultIfEmpty("URDB rate"));
        return name.Length <= Limits.NameLength
            ? name
            : name[..(Limits.NameLength - (char.IsHighSurrogate(name[Limits.NameLength - 1]) ? 1 : 0))];
    }
}
