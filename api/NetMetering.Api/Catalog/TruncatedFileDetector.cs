using System.Text;
using NetMetering.CatalogFiles;

namespace NetMetering.Api.Catalog;

/// <summary>Finds files that were read while being saved. A rate that is cut in mid-number would still parse.</summary>
internal static class TruncatedFileDetector
{
    /// <summary>The changed files that lack a final line break. That proves nothing, since some editors save them so.</summary>
    public static string[] WithoutFinalLineBreak(CatalogFileSet files, CatalogFileSet? inForce) =>
    [
        .. files.ByPath
            .Where(file => file.Value is [.., not (byte)'\n'] && !file.Key.EndsWith(".json", StringComparison.OrdinalIgnoreCase))
            .Where(file => !file.Value.AsSpan().SequenceEqual(inForce?.ByPath.GetValueOrDefault(file.Key)))
            .Select(file => file.Key),
    ];

    /// <summary>A fault for each file that stops part of the way through a line that it had before.</summary>
    public static CatalogFinding[] Faults(CatalogFileSet files, CatalogFileSet? inForce) =>
    [
        .. from path in WithoutFinalLineBreak(files, inForce)
           let lines = Lines(files.ByPath[path])
           let before = Lines(inForce?.ByPath.GetValueOrDefault(path) ?? [])
           where lines[^1].Length > 0 && !before.Contains(lines[^1])
           where before.Any(line => line.StartsWith(lines[^1], StringComparison.Ordinal))
           select new CatalogFinding(path, lines.Length, "The file looks cut off. If it is whole, end it with a line break."),
    ];

    private static string[] Lines(byte[] file) => Encoding.UTF8.GetString(file).Split('\n', StringSplitOptions.TrimEntries);
}
