using Microsoft.OpenApi;
using Swashbuckle.AspNetCore.SwaggerGen;

namespace NetMetering.Api.OpenApi;

/// <summary>What holds for the whole contract.</summary>
internal sealed class DocumentDetails : IDocumentFilter
{
    public void Apply(OpenApiDocument swaggerDoc, DocumentFilterContext context)
    {
        // Requests are strict, but answers may gain fields, and many schemas serve both.
        foreach (OpenApiSchema schema in swaggerDoc.Components!.Schemas!.Values.OfType<OpenApiSchema>())
        {
            schema.AdditionalPropertiesAllowed = true;
        }
    }
}
