using NetMetering.Api.Settings;

namespace NetMetering.Api.Batches;

/// <summary>The Batch section of the settings. docs/batches.md explains each.</summary>
internal sealed record BatchSettings(Func<FileStream> OpenSpoolFile, long MaxSpoolBytes, TimeSpan Idle)
{
    public static BatchSettings From(IConfiguration settings)
    {
        var section = new SettingsSection(settings, "Batch", "SpoolFolder", "MaxSpoolMegabytes", "IdleSeconds");
        string? folder = section.Text("SpoolFolder");
        if (folder is not null && !Directory.Exists(folder))
        {
            throw section.Refuse("SpoolFolder", "a folder that exists");
        }

        return new BatchSettings(
            () => OpenNameless(folder ?? Path.GetTempPath()),
            (long)(section.Count("MaxSpoolMegabytes") ?? 16_384) << 20,
            section.Seconds("IdleSeconds", 120, 0.1, 86_400));
    }

    /// <summary>A file that is gone when the process ends, however it ends.</summary>
    private static FileStream OpenNameless(string folder)
    {
        string path = Path.Combine(folder, $"netmetering-{Guid.NewGuid():N}.spool");
        var options = new FileStreamOptions { Mode = FileMode.CreateNew, Access = FileAccess.ReadWrite, BufferSize = 0 };
        if (OperatingSystem.IsWindows())
        {
            options.Options = FileOptions.DeleteOnClose;
            return new FileStream(path, options);
        }

        options.UnixCreateMode = UnixFileMode.UserRead | UnixFileMode.UserWrite;
        var file = new FileStream(path, options);
        File.Delete(path);
        return file;
    }
}

internal static class BatchSetup
{
    public static void AddBatches(this WebApplicationBuilder builder) =>
        builder.Services.AddSingleton(BatchSettings.From(builder.Configuration));
}
