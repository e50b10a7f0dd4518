using Microsoft.AspNetCore.OutputCaching;
using NetMetering.Api.Calculation;
using NetMetering.Api.Settings;

namespace NetMetering.Api.Catalog;

/// <summary>Loads the catalog at start-up, and keeps it current.</summary>
internal static class CatalogSetup
{
    private const int MaxTriesToSettle = 20;
    private const int MaxTriesOfRedis = 3;

    public static void AddCatalog(this WebApplicationBuilder builder)
    {
        var settings = CatalogSettings.From(builder.Configuration);
        builder.Services.AddSingleton(settings).AddSingleton(_ => CatalogSource.At(settings.Source, settings));
        builder.Services.AddSingleton<CurrentCatalog>().AddSingleton<CatalogSelector>();
        builder.Services.AddBackgroundService<SourcePoller>();
        if (settings.Redis is not null)
        {
            builder.Services.AddBackgroundService<RedisSynchronizer>();
        }

        builder.Services.AddSingleton<IOutputCacheStore>(_ => new BoundedCacheStore(BoundedCacheStore.DefaultBytes));
        builder.Services.AddSingleton<CatalogCachePolicy>().AddOutputCache(CatalogCachePolicy.Configure);
    }

    /// <summary>Waits for Redis only when the source has nothing to bill with.</summary>
    public static async Task LoadCatalogAsync(this WebApplication app)
    {
        SourcePoller source = app.Services.GetRequiredService<SourcePoller>();
        bool settled = false;
        for (int tries = 0; tries < MaxTriesToSettle && !settled; tries++)
        {
            settled = await source.PollAsync(CancellationToken.None);
        }

        CatalogSelector selector = app.Services.GetRequiredService<CatalogSelector>();
        RedisSynchronizer? redis = app.Services.GetService<RedisSynchronizer>();
        for (int tries = 0; tries < MaxTriesOfRedis && selector.InForce is null && redis is { IsUp: not true }; tries++)
        {
            await Task.Delay(TimeSpan.FromSeconds(tries / 2.0));
            await redis.ExchangeAsync(CancellationToken.None);
        }

        if (selector.InForce is null)
        {
            throw new StartUpException(selector.Trouble!.Detail + redis?.IsUp switch
            {
                true => "\nRedis holds no good catalog to start from.",
                false => "\nRedis, which may hold the last good catalog, cannot be reached.",
                null => "",
            });
        }

        CatalogGauges.Register(app.Services);
    }

    private static void AddBackgroundService<T>(this IServiceCollection services)
        where T : BackgroundService =>
        services.AddSingleton<T>().AddHostedService(provider => provider.GetRequiredService<T>());
}
