using Microsoft.OpenApi;
using Swashbuckle.AspNetCore.SwaggerGen;

namespace NetMetering.Api.OpenApi;

/// <summary>Sets the parts of the OpenAPI document that apply to every route.</summary>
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
            Description = "An API key, or a token from the utility's identity provider, where the operator has set these up. "
                + "A key is also accepted in the header X-Api-Key.",
        });

        // The empty requirement says that a key is optional.
        swaggerDoc.Security = [[], new() { [new OpenApiSecuritySchemeReference(KeyScheme, swaggerDoc)] = [] }];
    }
}
