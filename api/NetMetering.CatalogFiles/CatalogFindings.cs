namespace NetMetering.CatalogFiles;

/// <summary>Something found in a catalog file. Line 0 means the file as a whole.</summary>
internal sealed record CatalogFinding(string File, int Line, string Cause)
{
    public override string ToString() => Line > 0 ? $"{File}:{Line}: {Cause}" : $"{File}: {Cause}";
}

/// <summary>What was found in a catalog: faults must be mended, warnings are likely mistakes, and notices only inform.</summary>
internal sealed class CatalogFindings
{
    public List<CatalogFinding> Faults { get; } = [];

    public List<CatalogFinding> Warnings { get; } = [];

    public List<CatalogFinding> Notices { get; } = [];

    public void Fault(string file, int line, string cause) => Faults.Add(new CatalogFinding(file, line, cause));

    public void Warn(string file, int line, string cause) => Warnings.Add(new CatalogFinding(file, line, cause));

    public void Notice(string file, int line, string cause) => Notices.Add(new CatalogFinding(file, line, cause));
}
