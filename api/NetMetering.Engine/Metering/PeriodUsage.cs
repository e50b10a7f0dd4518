using NetMetering.Engine.Arithmetic;
using NetMetering.Engine.Tariffs;

namespace NetMetering.Engine.Metering;

/// <summary>What was measured in one billing period, from register reads or intervals alike.</summary>
internal sealed class PeriodUsage(RateSchedule tariff)
{
    /// <summary>By the tariff's time-of-use periods.</summary>
    public Flows[] ByPeriod { get; } = new Flows[tariff.TimeOfUse.Count];

    /// <summary>The highest kW in each of the tariff's demand windows.</summary>
    public Fraction?[] PeakByWindow { get; } = tariff.DemandWindows.Unnamed == 0 ? [] : new Fraction?[tariff.DemandWindows.Count];

    /// <summary>The kWh exported at each of the program's export prices; null without interval data.</summary>
    public decimal[]? ExportByPrice { get; set; }

    public decimal ImportKwh { get; set; }

    public decimal ExportKwh { get; set; }

    public decimal NetKwh => ImportKwh - ExportKwh;

    /// <summary>The highest kW of all hours; null when no read gave one.</summary>
    public Fraction? PeakKw { get; set; }

    /// <summary>The highest kW in a demand window or else a time-of-use period of this name.</summary>
    public Fraction? PeakIn(string? name) =>
        name is null ? PeakKw
        : tariff.DemandWindows.IndexOf(name) is >= 0 and var window ? PeakByWindow[window]
        : ByPeriod[tariff.TimeOfUse.IndexOf(name)].PeakKw;
}

/// <summary>The measurements of one time-of-use period.</summary>
internal record struct Flows(decimal ImportKwh, decimal ExportKwh, Fraction? PeakKw);
