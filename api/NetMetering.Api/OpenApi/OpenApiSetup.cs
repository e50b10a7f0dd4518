using System.Globalization;
using System.Text;
using Microsoft.OpenApi;
using NetMetering.Api.Http;
using NetMetering.Api.Security;
using Swashbuckle.AspNetCore.Swagger;
using Swashbuckle.AspNetCore.SwaggerGen;

namespace NetMetering.Api.OpenApi;

/// <summary>The OpenAPI contract at /openapi/v1.json, and Swagger UI at /swagger.</summary>
internal static class OpenApiSetup
{
    public static void AddOpenApiContract(this WebApplicationBuilder builder) =>
        builder.Services.AddEndpointsApiExplorer().AddSwaggerGen(Describe);

    public static void MapOpenApiContract(this IEndpointRouteBuilder app)
    {
        RouteGroupBuilder routes = app.MapGroup("").ExcludeFromDescription().OpenToAnyone();

        // Swashbuckle's own middleware would work the contract out again for each request, in tens of milliseconds.
        var contract = new Lazy<IResult>(() => ETags.Tagged(Contract(app.Service<ISwaggerProvider>()), Answer.JsonType));
        routes.MapGet("/openapi/v1.json", context => contract.Value.ExecuteAsync(context));

        IApplicationBuilder swaggerUi = app.CreateApplicationBuilder().UseSwaggerUI(options =>
        {
            options.SwaggerEndpoint("../openapi/v1.json", "NetMetering v1");
            options.DocumentTitle = "NetMetering API";
            options.EnableTryItOutByDefault();
        });
        swaggerUi.Run(Refusal.NoSuchRoute.WriteAsync);
        routes.MapGet("/swagger/{**file}", swaggerUi.Build());
    }

    private static byte[] Contract(ISwaggerProvider provider)
    {
        using var text = new StringWriter(CultureInfo.InvariantCulture);
        provider.GetSwagger("v1").SerializeAsV3(new OpenApiJsonWriter(text));
        return Encoding.UTF8.GetBytes(text.ToString());
    }

    private static void Describe(SwaggerGenOptions options)
    {
        options.SwaggerDoc("v1", new OpenApiInfo
        {
            Title = "NetMetering",
            Version = "v1",
            Description = "Net-metering eligibility, bills and true-ups. Decimals are exact JSON numbers, and a decimal sent as "
                + "a string is accepted too. An unknown or repeated field is refused. "
                + "Answers leave out fields that have no value.",
        });

        // HEAD works wherever GET does, and is not listed beside it.
        options.DocInclusionPredicate((_, operation) => operation.HttpMethod != HttpMethods.Head);
        options.SupportNonNullableReferenceTypes();
        options.UseAllOfToExtendReferenceSchemas();
        options.MapType<decimal>(() => Decimal(JsonSchemaType.Number));
        options.MapType<decimal?>(() => Decimal(JsonSchemaType.Number | JsonSchemaType.Null));
        options.MapType<Readings>(() => new OpenApiSchema
        {
            Type = JsonSchemaType.Array,
            Items = Decimal(JsonSchemaType.Number | JsonSchemaType.Null),
            MaxItems = Readings.MaxCount,
        });
        options.IncludeXmlComments(typeof(Bill).Assembly);
        options.IncludeXmlComments(typeof(OpenApiSetup).Assembly);
        options.SchemaFilter<ConstructorFields>();
        options.OperationFilter<OperationDetails>();
        options.DocumentFilter<DocumentDetails>();
    }

    private static OpenApiSchema Decimal(JsonSchemaType type) => new() { Type = type, Format = "decimal" };
}
