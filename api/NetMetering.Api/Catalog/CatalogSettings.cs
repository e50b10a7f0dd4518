using System.Net.Http.Headers;
using NetMetering.Api.Settings;
using StackExchange.Redis;

namespace NetMetering.Api.Catalog;

/// <summary>The Catalog section of the settings, and the Redis connection string.</summary>
internal sealed record CatalogSettings(
    string Source,
    AuthenticationHeaderValue? Authorization,
    TimeSpan Poll,
    TimeSpan Settle,
    TimeSpan Timeout,
    string RedisPrefix,
    ConfigurationOptions? Redis)
{
    public static CatalogSettings From(IConfiguration settings)
    {
        var section = new SettingsSection(
            settings, "Catalog", "Source", "Authorization", "PollSeconds", "SettleSeconds", "TimeoutSeconds", "RedisPrefix");
        return new CatalogSettings(
            section.Text("Source") ?? DefaultSource(),
            section.Text("Authorization") is not { } text ? null
                : AuthenticationHeaderValue.TryParse(text, out AuthenticationHeaderValue? header) ? header
                : throw section.Refuse("Authorization", "the value of an Authorization header, such as 'Bearer TOKEN'"),
            section.Seconds("PollSeconds", 1, 0.05, 86_400),
            section.Seconds("SettleSeconds", 1, 0.05, 600),
            section.Seconds("TimeoutSeconds", 10, 0.05, 600),
            section.Text("RedisPrefix") ?? "netmetering",
            settings.GetConnectionString("Redis") is { Length: > 0 } redis ? ParseRedis(redis) : null);
    }

    /// <summary>In a checkout, the files that a developer edits; otherwise the copy beside the program.</summary>
    private static string DefaultSource()
    {
        string project = Path.Combine(AppContext.BaseDirectory, "..", "..", "..");
        return Path.GetFullPath(File.Exists(Path.Combine(project, "NetMetering.Api.csproj"))
            ? Path.Combine(project, "..", "catalog")
            : Path.Combine(AppContext.BaseDirectory, "catalog"));
    }

    private static ConfigurationOptions ParseRedis(string text)
    {
        var refusal = new StartUpException(
            "The setting ConnectionStrings:Redis must read like 'host:6379,password=SECRET,ssl=true'.");
        try
        {
            // A redis:// address would parse as a host's name, and its password would be logged with it.
            return !text.Split(',')[0].Contains("://") && ConfigurationOptions.Parse(text) is { EndPoints.Count: > 0 } options
                ? options
                : throw refusal;
        }
        catch (ArgumentException)
        {
            throw refusal;
        }
    }
}
