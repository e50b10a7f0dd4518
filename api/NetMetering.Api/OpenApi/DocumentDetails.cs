using Microsoft.OpenApi;
using Swashbuckle.AspNetCore.SwaggerGen;

namespace NetMetering.Api.OpenApi;

/// <summary>What holds for the whole contract.</summary>
internal sealed class DocumentDetails : IDocumentFilter
{
    private const string KeyScheme = "apiKey";

    public void Apply(OpenApiDocument swaggerDoc, DocumentFilterContext context)
    {
        // Requests are strict, but answers may gain fields, and many schemas serve both.
        foreach (OpenApiSchema schema in swaggerDoc.Components!.Schemas!.Values.OfType<OpenApiSchema>())
        {
            schema.AdditionalPropertiesAllowed = true;
        }

        swaggerDoc.AddComponent<IOpenApiSecurityScheme>(KeyScheme, new OpenApiSecurityScheme
        {
            Type = SecuritySchemeType.Http,
            Scheme = "bearer",
            Description = "An API key, where the operator has set keys. The header X-Api-Key is accepted too.",
        });

        // The empty requirement says that a key is optional.
        swaggerDoc.Security = [[], new() { [new OpenApiSecuritySchemeReference(KeyScheme, swaggerDoc)] = [] }];
    }
}
