using NetMetering.Api.Batches;
using NetMetering.Api.Billing;
using NetMetering.Api.Calculation;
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
    builder.AddCatalog();
    builder.AddCalculator();
    builder.AddBatches();
    builder.AddRpc();
    builder.AddAccess();
    builder.AddReadiness();
    builder.AddTelemetry();
    builder.AddGracefulShutdown();
    builder.AddOpenApiContract();

    WebApplication app = builder.Build();
    await app.LoadCatalogAsync();

    app.UseProblems();
    app.UseAccess();
    app.UseOutputCache();
    app.UseOpenApiContract();

    app.MapBilling();
    app.MapEligibility();
    app.MapEstimates();
    app.MapEstimateCalls();
    app.MapReports();
    app.MapReportCalls();
    app.MapImports();
    app.MapImportCalls();
    app.MapCatalog();
    app.MapCatalogCalls();
    app.MapRpcTools();
    app.MapHealth();
    app.MapMetrics();
    app.MapPage();

    await app.RunAsync();
    return 0;
}
catch (Exception error) when (StartUpFailure.IsOperators(error))
{
    return StartUpFailure.Report(error);
}
