using System.Text.Json.Nodes;
using NetMetering.Engine.Programs;
using NetMetering.Engine.Reviews;
using NetMetering.Engine.Validation;

namespace NetMetering.CatalogFiles;

/// <summary>Reads a program.yaml, on top of the base.yaml that it extends.</summary>
internal static class ProgramFiles
{
    public const string Name = "program.yaml";
    public const string BaseName = "base.yaml";

    public static (YamlDocument Document, ProgramFile File)? Read(string folder, CatalogFileSet files, CatalogFindings findings)
    {
        if (Parse($"{folder}/{Name}", files, findings) is not { } document)
        {
            return null;
        }

        if (Text(document.Root["extends"]) is { } parent)
        {
            if (!files.ByPath.ContainsKey($"{parent}/{BaseName}"))
            {
                document.Report(findings, "/extends", $"There is no file {parent}/{BaseName} in the catalog.");
                return null;
            }

            if (Parse($"{parent}/{BaseName}", files, findings) is not { } inherited)
            {
                return null;
            }

            document.Inherit(inherited);
        }

        Cite(document.Root, Text(document.Root["policy"]));
        NameProgramOfExamples(document.Root, folder);
        ProgramFile? file = document.Read<ProgramFile, ProgramFile>(findings, file =>
        {
            var faults = new Faults();
            ProgramCheck.Check(faults, file, [.. HourlyTables(files, folder), .. HourlyTables(files, file.Extends)]);
            return faults.Any ? faults : file;
        });
        return file is null ? null : (document, file);
    }

    private static IEnumerable<string> HourlyTables(CatalogFileSet files, string? folder) =>
        from path in files.ByPath.Keys
        where path.Split('/') is [var owner, TableUse.HourlyPrices, var name] && owner == folder && CatalogReader.IsCsv(name)
        select Path.GetFileNameWithoutExtension(path);

    private static YamlDocument? Parse(string path, CatalogFileSet files, CatalogFindings findings) =>
        YamlDocument.Parse(path, files.ByPath[path], findings);

    private static string? Text(JsonNode? node) => node is JsonValue value && value.TryGetValue(out string? text) ? text : null;

    /// <summary>An example need not name its program, so that a copied or inherited file tests itself.</summary>
    private static void NameProgramOfExamples(JsonObject root, string id)
    {
        foreach (JsonObject example in (root["examples"] as JsonArray ?? []).OfType<JsonObject>())
        {
            (example["request"] as JsonObject)?.TryAdd("program", id);
        }
    }

    /// <summary>
    /// Puts the policy's title before each clause once, so that no bill has to. A blank clause counts as missing.
    /// </summary>
    private static void Cite(JsonNode? node, string? policy)
    {
        foreach ((string key, JsonNode? value) in (node as JsonObject)?.ToArray() ?? [])
        {
            if ((key == "clause" || key.EndsWith("Clause", StringComparison.Ordinal)) && Text(value) is { } clause)
            {
                node![key] = string.IsNullOrWhiteSpace(clause) ? null : $"{policy}, {clause}";
            }
        }

        foreach (JsonNode? child in node as JsonArray ?? (node as JsonObject)?.Select(field => field.Value) ?? [])
        {
            Cite(child, policy);
        }
    }
}
