using NetMetering.Api.Calculation;
using NetMetering.Api.Settings;

namespace NetMetering.Api.Catalog;

/// <summary>Loads the catalog at start-up, and keeps it current.</summary>
internal static class CatalogSetup
{
    private const int MostTriesToSettle = 20;
    private const int MostTriesOfRedis = 3;

    public static void AddCatalog(this WebApplicationBuilder builder)
    {
        var settings = CatalogSettings.From(builder.Configuration);
        builder.Services.AddSingleton(settings).AddSingleton(_ => CatalogSource.At(settings.Source, settings));
        builder.Services.AddSingleton<CurrentCatalog>().AddSingleton<CatalogKeeper>();
        builder.Services.AddFollower<SourceFollower>();
        if (settings.Redis is not null)
        {
            builder.Services.AddFollower<RedisFollower>();
        }

        builder.Services.AddOutputCache(CatalogCache.Configure);
    }

    /// <summary>Waits for Redis only when the source has nothing to bill with.</summary>
    public static async Task LoadCatalogAsync(this WebApplication app)
    {
        SourceFollower source = app.Services.GetRequiredService<SourceFollower>();
        bool settled = false;
        for (int tries = 0; tries < MostTriesToSettle && !settled; tries++)
        {
            settled = await source.PollAsync(CancellationToken.None);
        }

        CatalogKeeper keeper = app.Services.GetRequiredService<CatalogKeeper>();
        RedisFollower? redis = app.Services.GetService<RedisFollower>();
        for (int tries = 0; tries < MostTriesOfRedis && keeper.InForce is null && redis is { IsUp: not true }; tries++)
        {
            await Task.Delay(TimeSpan.FromSeconds(tries / 2.0));
            await redis.ExchangeAsync(CancellationToken.None);
        }

        if (keeper.InForce is null)
        {
            throw new StartUpException(keeper.Trouble!.Detail + redis?.IsUp switch
            {
                true => "\nRedis holds no good catalog to start from.",
                false => "\nRedis, which may hold the last good catalog, cannot be reached.",
                null => "",
            });
        }

        CatalogGauges.Register(app.Services);
    }

    private static void AddFollower<T>(this IServiceCollection services)
        where T : BackgroundService => services.AddSingleton<T>().AddHostedService(provider => provider.GetRequiredService<T>());
}
