using System.Text.Json;

namespace NetMetering.Contracts;

/// <summary>How enum values are spelled on the wire.</summary>
internal static class WireNames
{
    public static string WireName(this Enum value) => JsonNamingPolicy.CamelCase.ConvertName(value.ToString());
}
