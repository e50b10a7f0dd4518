using System.Reflection;
using System.Runtime.Loader;

namespace NetMetering.Benchmarks;

/// <summary>Another checkout's benchmarks, loaded with that checkout's own engine beside ours.</summary>
internal sealed class OtherBuild(string assemblyPath) : AssemblyLoadContext
{
    private const string BaseDirectory = "APP_CONTEXT_BASE_DIRECTORY";

    private readonly AssemblyDependencyResolver _dependencies = new(assemblyPath);

    public static Assembly BenchmarksIn(string checkout)
    {
        string ours = Path.GetRelativePath(Repository.Root, typeof(OtherBuild).Assembly.Location);
        string theirs = Path.GetFullPath(Path.Combine(checkout, ours));
        Assembly benchmarks = File.Exists(theirs)
            ? new OtherBuild(theirs).LoadFromAssemblyPath(theirs)
            : throw new FileNotFoundException($"There is no {theirs}. Build that checkout's benchmarks first.");

        // It finds its catalog from the program's folder, once, so for that moment the folder must be its own.
        string ourFolder = AppContext.BaseDirectory;
        AppContext.SetData(BaseDirectory, Path.GetDirectoryName(theirs));
        _ = benchmarks.GetType(typeof(Repository).FullName!)!.GetProperty(nameof(Repository.Root))!.GetValue(null);
        AppContext.SetData(BaseDirectory, ourFolder);
        return benchmarks;
    }

    protected override Assembly? Load(AssemblyName assemblyName) =>
        _dependencies.ResolveAssemblyToPath(assemblyName) is { } path ? LoadFromAssemblyPath(path) : null;
}
