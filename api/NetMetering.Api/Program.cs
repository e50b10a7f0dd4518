using NetMetering.Api;
using NetMetering.Api.Billing;
using NetMetering.Api.Catalog;
using NetMetering.Api.Eligibility;
using NetMetering.Api.Health;
using NetMetering.Api.Http;
using NetMetering.Api.OpenApi;

// An installed tool is started anywhere, and finds its settings, catalog and page beside its assembly.
WebApplicationBuilder builder = WebApplication.CreateBuilder(
    new WebApplicationOptions { Args = args, ContentRootPath = AppContext.BaseDirectory });
builder.WebHost.ConfigureKestrel(kestrel => kestrel.Limits.MaxRequestBodySize = JsonBody.MaxBytes);
builder.AddCatalog();
builder.AddCalculator();
builder.AddOpenApiContract();

WebApplication app = builder.Build();
if (!app.LoadCatalog())
{
    return 1;
}

app.UseProblems();
app.UseOpenApiContract();

app.MapBilling();
app.MapEligibility();
app.MapCatalog();
app.MapHealth();

await app.RunAsync();
return 0;
