using System.Text.Json;

namespace NetMetering.Contracts;

/// <summary>A converter's refusal of one value, worded for the caller.</summary>
internal sealed class ValueException(string code, string detail) : JsonException(detail)
{
    public string Code { get; } = code;

    public string Detail { get; } = detail;
}
