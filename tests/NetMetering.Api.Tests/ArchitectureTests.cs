using System.Reflection;
using ArchUnitNET.Domain;
using ArchUnitNET.Loader;
using Assembly = System.Reflection.Assembly;

namespace NetMetering.Api.Tests;

/// <summary>Holds the code to the layout that docs/architecture.md describes.</summary>
public class ArchitectureTests
{
    internal static readonly Assembly[] Projects =
    [
        typeof(Bill).Assembly,
        .. Directory.GetDirectories(Repository.PathOf("api"), "NetMetering.*")
            .Where(folder => Directory.GetFiles(folder, "*.csproj").Length > 0)
            .Select(folder => Assembly.Load(Path.GetFileName(folder))),
    ];

    private static readonly Lazy<Architecture> Code = new(() => new ArchLoader().LoadAssemblies(Projects).Build());

    [Fact]
    public void Folders_use_each_other_one_way_only()
    {
        (string From, string To)[] uses = [.. CompiledUses().Concat(WrittenUses())
            .Select(use => (From: TopFolder(use.From), To: TopFolder(use.To))).Where(use => use.From != use.To).Distinct()];

        uses.Should().Contain(("NetMetering.Api.Security", "NetMetering.Api.Http"));
        string.Join(", ", Cycles(uses)).Should().BeEmpty();
    }

    [Fact]
    public void A_cycle_through_three_folders_would_be_found() =>
        Cycles([("a", "b"), ("b", "c"), ("c", "a"), ("c", "d")]).Should().Equal("a -> b", "b -> c", "c -> a");

    [Fact]
    public void A_namespace_is_named_after_its_folder() => SourceFiles()
        .Where(file => Declared(file, "namespace").Any(name => name != FolderOf(file))).Should().BeEmpty();

    [Fact]
    public void The_engine_has_no_files_network_or_web_framework()
    {
        string[] forbidden = ["System.IO", "System.Net", "Microsoft.AspNetCore", "Microsoft.Extensions"];
        string[] used = [.. Code.Value.Types.Where(type => type.Assembly.Name.StartsWith("NetMetering.Engine"))
            .SelectMany(type => type.Dependencies).Select(use => use.Target.FullName).Distinct()];

        used.Should().Contain("System.Decimal");
        used.Where(name => forbidden.Any(name.StartsWith) || name is "System.Random" or "System.TimeProvider").Should().BeEmpty();
    }

    [Fact]
    public void Only_the_contracts_have_public_types() => Projects.Skip(1).SelectMany(project => project.GetExportedTypes())
        .Where(type => type != typeof(Program))
        .Where(type => type.GetCustomAttribute<System.CodeDom.Compiler.GeneratedCodeAttribute>() is null)
        .Should().BeEmpty();

    /// <summary>A subfolder counts as part of the folder that holds it.</summary>
    private static string TopFolder(string space) => string.Join('.', space.Split('.').Take(3));

    private static IEnumerable<(string From, string To)> CompiledUses() =>
        from type in Code.Value.Types
        from use in type.Dependencies
        where use.Target is not GenericParameter // The library confuses type parameters of different methods that have one name.
        where type.Namespace.FullName.StartsWith("NetMetering.")
        where use.Target.Namespace?.FullName.StartsWith("NetMetering.") == true
        select (type.Namespace.FullName, use.Target.Namespace.FullName);

    // The compiler copies constants into their users, so only the source shows those uses.
    private static IEnumerable<(string From, string To)> WrittenUses() =>
        from file in SourceFiles()
        from own in Declared(file, "namespace")
        from used in Declared(file, "using")
        select (own, used);

    /// <summary>Each use from which some path leads back.</summary>
    private static string[] Cycles((string From, string To)[] uses)
    {
        ILookup<string, string> used = uses.ToLookup(use => use.From, use => use.To);
        bool Reaches(string from, string to, HashSet<string> seen) =>
            from == to || (seen.Add(from) && used[from].Any(next => Reaches(next, to, seen)));
        return [.. uses.Where(use => Reaches(use.To, use.From, [])).Select(use => $"{use.From} -> {use.To}")];
    }

    private static IEnumerable<string> SourceFiles() =>
        Directory.EnumerateFiles(Repository.PathOf("api"), "*.cs", SearchOption.AllDirectories)
            .Where(file => !FolderOf(file).Split('.').Any(part => part is "bin" or "obj"));

    private static string FolderOf(string file) =>
        Path.GetRelativePath(Repository.PathOf("api"), Path.GetDirectoryName(file)!).Replace(Path.DirectorySeparatorChar, '.');

    private static IEnumerable<string> Declared(string file, string keyword) => File.ReadLines(file)
        .Where(line => line.StartsWith($"{keyword} NetMetering.")).Select(line => line[(keyword.Length + 1)..].TrimEnd(';'));
}
