using System.Text.Json;
using NetMetering.Engine.Validation;
using NetMetering.Importers.Tables;
using NetMetering.Serialization.Json;

namespace NetMetering.Importers.Urdb;

/// <summary>Finds the rates in a JSON file: bare, in a list, under any wrapper such as "items", or encoded as a string.</summary>
internal static class UrdbFile
{
    private const string Wanted = "Send the JSON of a rate from OpenEI's Utility Rate Database, fetched with detail=full.";
    private const int MaxRates = 2_000;
    private const int MaxValues = 1_000_000;
    private const int MaxWrappers = 6;
    private const int MaxFields = 500;

    private static readonly JsonDocumentOptions Options = new()
    {
        AllowTrailingCommas = true,
        CommentHandling = JsonCommentHandling.Skip,
        AllowDuplicateProperties = false,
        MaxDepth = WireJson.MaxDepth,
    };

    public static List<Field> Rates(SavedFile file)
    {
        if (file.Kind is not (FileKind.Json or FileKind.Text)
            || file.Head.AsSpan().TrimStart() is not ['{' or '[' or '"' or '/', ..])
        {
            throw new RefusalException(FileCodes.UnrecognisedFile, $"The file is {file.Description}. {Wanted}");
        }

        using TextReader text = file.OpenText();
        List<Field> rates = [];
        Collect(new Field(Parse(text.ReadToEnd().TrimEnd('\u001A', '\0')), ""), 0, rates);
        return rates;
    }

    public static Field Choose(List<Field> rates, string? label)
    {
        if (rates.Count == 0)
        {
            throw new RefusalException(FileCodes.UnrecognisedFile, $"The JSON holds no rate. {Wanted}");
        }

        List<Field> matching = rates.FindAll(rate => label is null || LabelOf(rate) == label.Trim());
        if (matching.Count == 1 || (label is not null && matching.Count > 1))
        {
            return matching[0];
        }

        string listed = string.Join("; ", rates.Take(20).Select(
            rate => $"{Hints.Quote(LabelOf(rate))} is {Hints.Quote(rate.Get("name", "ratename").Text)}"));
        throw label is null
            ? new RefusalException(
                UrdbCodes.SeveralRates, $"The file holds {rates.Count} rates. Give one's label: {listed}.", "/label")
            : new RefusalException(FaultCodes.InvalidValue, $"No rate in the file has this label: {listed}.", "/label");
    }

    private static string LabelOf(Field rate) => rate.Get("label", "id") is { IsObject: true } id
        ? id.Get("$oid").Text
        : rate.Get("label", "id").Text;

    private static JsonElement Parse(string json)
    {
        // The parser holds several times the text for a list of small values.
        if (json.AsSpan().CountAny(',', '[', '{') > MaxValues)
        {
            throw RefusalException.TooLarge($"The JSON has over {MaxValues:N0} values.");
        }

        try
        {
            return JsonElement.Parse(json, Options);
        }
        catch (Exception damage) when (damage is JsonException or InvalidOperationException)
        {
            throw new RefusalException(FaultCodes.MalformedJson, (damage as JsonException)?.LineNumber is { } line
                ? $"Line {line + 1}: the JSON is broken or cut short. Download the rate again."
                : "The JSON gives a field twice, or has a broken name. Download the rate again.");
        }
    }

    private static void Collect(Field field, int depth, List<Field> rates)
    {
        JsonElement json = field.Json;
        if (rates.Count > MaxRates || (field.IsObject && json.GetPropertyCount() > MaxFields))
        {
            throw RefusalException.TooLarge($"The file has over {MaxRates:N0} rates, or over {MaxFields} fields in one.");
        }

        if (field.IsObject && IsRate(field))
        {
            rates.Add(field);
        }
        else if (depth < MaxWrappers && json.ValueKind == JsonValueKind.String)
        {
            if (field.Text is ['{', .., '}'] or ['[', .., ']'] or ['"', '{', .., '"'])
            {
                Collect(field with { Json = Parse(field.Text) }, depth + 1, rates);
            }
        }
        else if (depth < MaxWrappers)
        {
            foreach ((string name, JsonElement value) in field.Properties().Where(one => MayWrap(one.Value)))
            {
                Collect(field.Child(name, value), depth + 1, rates);
            }

            foreach ((int index, JsonElement item) in field.IsList
                ? json.EnumerateArray().Index().Where(one => MayWrap(one.Item))
                : [])
            {
                Collect(field.Child($"{index}", item), depth + 1, rates);
            }
        }
    }

    private static bool MayWrap(JsonElement json) =>
        json.ValueKind is JsonValueKind.Object or JsonValueKind.Array or JsonValueKind.String;

    private static bool IsRate(Field json) => json.Properties().Any(one => one.Name.Replace("_", "").ToLowerInvariant()
        is "energyratestructure" or "energyratestrux" or "energyweekdayschedule" or "flatdemandstructure" or "demandratestructure"
        or "fixedchargefirstmeter" or "fixedmonthlycharge" or "eiaid" or "ratename");
}
