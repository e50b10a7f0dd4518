using NetMetering.Importers.MeterData.Channels;
using NetMetering.Importers.MeterData.Vocabulary;
using NetMetering.Importers.Tables;

namespace NetMetering.Importers.MeterData.GreenButton;

/// <summary>What the numbered codes of the ESPI schema mean.</summary>
internal static class EspiMeanings
{
    private const int Therms = 169;

    // ServiceKind
    private const int GasService = 1, WaterService = 2;

    // FlowDirectionKind
    private const int Forward = 1, Net = 4, Reverse = 19;

    // AccumulationKind
    private const int BulkQuantity = 1, ContinuousCumulative = 2, Cumulative = 3, DeltaData = 4, Summation = 9;

    // DataQualifierKind
    private const int Average = 2, Minimum = 9;

    public static Label LabelOf(EspiType type, int? service)
    {
        bool isPower = type.Unit == EspiType.Watts;
        bool accumulates = type.Accumulation is BulkQuantity or ContinuousCumulative or Cumulative or Summation;
        return new Label
        {
            Flow = type.Direction switch { Forward => Flow.Import, Net => Flow.Net, Reverse => Flow.Export, _ => Flow.Unstated },
            Unit = isPower ? ReadingUnit.Kw : ReadingUnit.Kwh,
            OtherQuantity = OtherQuantityOf(type, service),
            Part = type is { TimeOfUse: 0, CriticalPeak: > 0 }
                ? PartWords.Period($"cpp-{type.CriticalPeak}")
                : PartOf(type.TimeOfUse, type.Tier),
            Accumulation = accumulates ? Accumulation.Dial
                : type.Accumulation == DeltaData ? Accumulation.Usage
                : Accumulation.Unstated,

            // Cumulative demand adds up the peaks of all past bills.
            Says = (isPower && (accumulates || type.Qualifier is Average or Minimum) ? Says.NotDemand : Says.Nothing)
                | (isPower && type.Qualifier is Minimum ? Says.Extreme : Says.Nothing),
        };
    }

    /// <summary>The schema leaves it to each utility what its time-of-use codes stand for.</summary>
    public static Part? PartOf(int timeOfUse, int tier) => (timeOfUse, tier) switch
    {
        (0, 0) => null,
        (0, _) => new Part(Division.Tier, $"tier {tier}", null),
        (_, 0) => PartWords.Period($"tou-{timeOfUse}"),
        _ => new Part(Division.TimeOfUse, $"tou-{timeOfUse} tier {tier}", $"tou-{timeOfUse}"),
    };

    /// <summary>QualityOfReading, by its number or by the word that some feeds write in its place.</summary>
    public static Quality QualityOf(string text) => text.AsSpan().Trim() switch
    {
        "8" or "9" => Quality.Estimated,
        "10" => Quality.Failed,
        "12" => Quality.Forecast,
        var word when Mentions(word, "estimat") || Mentions(word, "interpolat") => Quality.Estimated,
        var word when Mentions(word, "question") || Mentions(word, "fail") || Mentions(word, "missing") => Quality.Failed,
        var word when Mentions(word, "forecast") || Mentions(word, "project") => Quality.Forecast,
        _ => Quality.Sound,
    };

    /// <summary>A type with a unit that was named in words. Null is a unit that is not one of electricity.</summary>
    public static EspiType InUnit(EspiType type, ReadingUnit? unit) => type with
    {
        Unit = unit is null ? 0 : unit.Value.IsPower() ? EspiType.Watts : EspiType.WattHours,
        PowerOfTen = unit switch { ReadingUnit.Kwh or ReadingUnit.Kw => 3, ReadingUnit.Mwh => 6, _ => 0 },
    };

    private static bool Mentions(ReadOnlySpan<char> word, string stem) => word.Contains(stem, StringComparison.OrdinalIgnoreCase);

    private static string? OtherQuantityOf(EspiType type, int? service)
    {
        // CommodityKind: electricity is metered at secondary, primary or transmission voltage.
        bool isElectric = type.Commodity is 1 or 2 or 26;
        bool isGas = type.Commodity is 7 or 8 || type.Unit == Therms
            || (!isElectric && service == GasService && type.Direction is null or 0 or Forward);
        bool isWater = type.Commodity is 9 or 10 or 11 or 14 || (!isElectric && service == WaterService);
        return isGas ? "gas"
            : isWater ? "water"
            : type.Unit is not (EspiType.WattHours or EspiType.Watts) ? "another unit"
            : type.Direction is not (null or 0 or Forward or Net or Reverse) ? "quadrants or both directions added up"
            : null;
    }
}
