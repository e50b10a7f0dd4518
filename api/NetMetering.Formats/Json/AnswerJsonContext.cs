using System.Text.Json.Serialization;

namespace NetMetering.Formats.Json;

/// <summary>Generated writers for the answers that are sent in bulk.</summary>
[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase, DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull)]
[JsonSerializable(typeof(Bill))]
[JsonSerializable(typeof(SettlementRun))]
internal sealed partial class AnswerJsonContext : JsonSerializerContext;
