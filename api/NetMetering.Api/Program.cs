using NetMetering.Api.Batches;
using NetMetering.Api.Billing;
using NetMetering.Api.Catalog;
using NetMetering.Api.CommandLine;
using NetMetering.Api.Eligibility;
using NetMetering.Api.Estimates;
using NetMetering.Api.Health;
using NetMetering.Api.Http;
using NetMetering.Api.Imports;
using NetMetering.Api.OpenApi;
using NetMetering.Api.Page;
using NetMetering.Api.Reports;
using NetMetering.Api.Rpc;
using NetMetering.Api.Security;
using NetMetering.Api.Settings;
using NetMetering.Api.Telemetry;

if (await Commands.RunAsync(args, Console.Out, Console.Error) is { } exitCode)
{
    return exitCode;
}

try
{
    // An installed tool is started anywhere, and finds its settings, catalog and page beside its assembly.
    WebApplicationBuilder builder = WebApplication.CreateBuilder(
        new WebApplicationOptions { Args = args, ContentRootPath = AppContext.BaseDirectory });
    builder.AddTransport();
    builder.AddCompression();
    builder.AddCapacity();
    builder.AddCatalog();
    builder.AddBatches();
    builder.AddRpc();
    builder.AddAccess();
    builder.AddReadiness();
    builder.AddTelemetry();
    builder.AddGracefulShutdown();
    builder.AddOpenApiContract();
    builder.AddPage();

    WebApplication app = builder.Build();
    await app.LoadCatalogAsync();

    app.UseProblems();
    app.UseAccess();
    app.UseCompression();
    app.UseCapacity();
    app.UseOutputCache();

    RouteGroupBuilder routes = app.MapRoot();
    routes.MapBilling();
    routes.MapEligibility();
    routes.MapEstimates();
    routes.MapReports();
    routes.MapImports();
    routes.MapCatalog();
    routes.MapRpcTools();
    routes.MapHealth();
    routes.MapMetrics();
    routes.MapOpenApiContract();
    routes.MapPage();

    await app.RunAsync();
    return 0;
}
catch (Exception error) when (StartUpFailure.IsOperators(error))
{
    return StartUpFailure.Report(error);
}
