using System.Text;
using NetMetering.CatalogFiles;
using NetMetering.Engine.Programs;

namespace NetMetering.Tests;

/// <summary>The catalog in templates/, as it is or with one program file edited.</summary>
internal static class Templates
{
    public static CatalogFileSet Files { get; } = CatalogFileSet.FromFolder(Repository.PathOf("templates"));

    public static CatalogSnapshot Snapshot { get; } = ShippedCatalog.Load(Files);

    /// <summary>One template alone, with each text in its program file replaced by the next.</summary>
    public static CatalogFileSet Edited(string id, params string[] replacements)
    {
        var files = Files.ByPath.Where(file => file.Key.StartsWith($"{id}/", StringComparison.Ordinal)).ToDictionary();
        string text = Encoding.UTF8.GetString(files[$"{id}/program.yaml"]);
        foreach (string[] pair in replacements.Chunk(2))
        {
            text = text.Contains(pair[0])
                ? text.Replace(pair[0], pair[1])
                : throw new ArgumentException($"No '{pair[0]}' in {id}.");
        }

        files[$"{id}/program.yaml"] = Encoding.UTF8.GetBytes(text);
        return new CatalogFileSet(files);
    }

    public static CatalogSnapshot With(string id, params string[] replacements) => ShippedCatalog.Load(Edited(id, replacements));
}
