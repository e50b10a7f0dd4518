using Microsoft.OpenApi;
using Swashbuckle.AspNetCore.SwaggerGen;

namespace NetMetering.Api.OpenApi;

/// <summary>The OpenAPI contract at /openapi/v1.json, and Swagger UI at /swagger.</summary>
internal static class OpenApiSetup
{
    public static void AddOpenApiContract(this WebApplicationBuilder builder) =>
        builder.Services.AddEndpointsApiExplorer().AddSwaggerGen(Describe);

    public static void UseOpenApiContract(this WebApplication app)
    {
        // Branched, so that bills do not pay for these two's route matching.
        app.MapWhen(IsForDocs, docs =>
        {
            docs.UseSwagger(options => options.RouteTemplate = "openapi/{documentName}.json");
            docs.UseSwaggerUI(options =>
            {
                options.SwaggerEndpoint("../openapi/v1.json", "NetMetering v1");
                options.DocumentTitle = "NetMetering API";
                options.EnableTryItOutByDefault();
            });
        });
    }

    private static void Describe(SwaggerGenOptions options)
    {
        options.SwaggerDoc("v1", new OpenApiInfo
        {
            Title = "NetMetering",
            Version = "v1",
            Description = "Net-metering eligibility, bills and true-ups. Decimals are exact JSON numbers, and a decimal sent as "
                + "a string is accepted too. An unknown or repeated field is refused. Answers leave out fields that have no value.",
        });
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

    private static bool IsForDocs(HttpContext context) =>
        context.Request.Path.StartsWithSegments("/openapi") || context.Request.Path.StartsWithSegments("/swagger");

    private static OpenApiSchema Decimal(JsonSchemaType type) => new() { Type = type, Format = "decimal" };
}
