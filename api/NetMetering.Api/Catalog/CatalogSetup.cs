using NetMetering.Formats.Catalog;

namespace NetMetering.Api.Catalog;

/// <summary>Loads the catalog at start-up.</summary>
internal static class CatalogSetup
{
    public static void AddCatalog(this WebApplicationBuilder builder) => builder.Services.AddSingleton<CurrentCatalog>();

    /// <summary>False, with each fault on standard error, when the catalog cannot be used.</summary>
    public static bool LoadCatalog(this WebApplication app)
    {
        string source = app.Configuration["Catalog:Source"] ?? Path.Combine(AppContext.BaseDirectory, "catalog");
        CatalogResult result = CatalogReader.Read(CatalogFiles.FromFolder(source));
        foreach (CatalogFinding fault in result.Faults)
        {
            Console.Error.WriteLine(fault);
        }

        if (result.Snapshot is not null)
        {
            app.Services.GetRequiredService<CurrentCatalog>().Snapshot = result.Snapshot;
        }

        return result.Snapshot is not null;
    }
}
