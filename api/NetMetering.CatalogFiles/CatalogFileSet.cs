using System.Security.Cryptography;
using System.Text;

namespace NetMetering.CatalogFiles;

/// <summary>The bytes of a catalog's files at one moment, by their path from its root with forward slashes.</summary>
internal sealed class CatalogFileSet
{
    private static readonly string[] Endings = [".yaml", ".yml", ".json", ".csv"];

    public CatalogFileSet(IEnumerable<KeyValuePair<string, byte[]>> files)
    {
        ByPath = new SortedDictionary<string, byte[]>(files.ToDictionary(), StringComparer.Ordinal);
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        foreach ((string path, byte[] bytes) in ByPath)
        {
            hash.AppendData(Encoding.UTF8.GetBytes($"{path}\0{bytes.Length}\0"));
            hash.AppendData(bytes);
        }

        Version = Convert.ToHexStringLower(hash.GetHashAndReset().AsSpan(0, 8));
    }

    public IReadOnlyDictionary<string, byte[]> ByPath { get; }

    /// <summary>A hash of the paths and contents: the same files are the same version everywhere.</summary>
    public string Version { get; }

    public static CatalogFileSet FromFolder(string root) => new(Directory
        .EnumerateFiles(root, "*",
            new EnumerationOptions { RecurseSubdirectories = true, MaxRecursionDepth = 2, IgnoreInaccessible = false })
        .Select(file => (Path: Path.GetRelativePath(root, file).Replace('\\', '/'), File: file))
        .Where(entry => Belongs(entry.Path))
        .Select(entry => KeyValuePair.Create(entry.Path, File.ReadAllBytes(entry.File))));

    /// <summary>Leaves out notes, and the hidden and lock files that editors put beside an open file.</summary>
    public static bool Belongs(string path) => path.Contains('/')
        && Endings.Contains(Path.GetExtension(path), StringComparer.OrdinalIgnoreCase)
        && !path.Split('/').Any(part => part.StartsWith('.') || part.StartsWith('~'));
}
