using System.Text.Json.Serialization;

namespace NetMetering.Engine.Charges;

/// <summary>The kWh that earn a credit.</summary>
[JsonConverter(typeof(WireEnumConverter<CreditedKwh>))]
internal enum CreditedKwh
{
    /// <summary>What netting leaves over. Without netting, that is every export.</summary>
    Surplus,

    /// <summary>Every exported kWh, whether or not it was netted.</summary>
    Exports,

    /// <summary>Exports, but no more kWh than the bill's imports.</summary>
    ExportsUpToImports,

    /// <summary>Every kWh on the generation meter.</summary>
    Generation,
}
