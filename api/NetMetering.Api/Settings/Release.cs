using System.Reflection;

namespace NetMetering.Api.Settings;

/// <summary>Which build of the service this is.</summary>
internal static class Release
{
    public static string Version { get; } =
        typeof(Release).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!.InformationalVersion;
}
