using System.Text.Json;
using Microsoft.OpenApi;
using Swashbuckle.AspNetCore.SwaggerGen;

namespace NetMetering.Api.OpenApi;

/// <summary>A positional record's fields are always there, though they lack the keyword that Swashbuckle looks for.</summary>
internal sealed class ConstructorFields : ISchemaFilter
{
    public void Apply(IOpenApiSchema schema, SchemaFilterContext context)
    {
        if (schema is OpenApiSchema { Properties.Count: > 0 } record && context.Type.GetConstructors() is [var constructor])
        {
            (record.Required ??= new SortedSet<string>()).UnionWith(
                constructor.GetParameters().Select(field => JsonNamingPolicy.CamelCase.ConvertName(field.Name!)));
        }
    }
}
