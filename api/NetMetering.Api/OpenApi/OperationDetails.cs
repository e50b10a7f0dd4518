using System.Reflection;
using System.Text.Json.Nodes;
using Microsoft.OpenApi;
using NetMetering.Api.Batches;
using NetMetering.Api.Http;
using NetMetering.Serialization.Json;
using Swashbuckle.AspNetCore.SwaggerGen;

namespace NetMetering.Api.OpenApi;

/// <summary>
/// Adds what the routes read for themselves, and so do not declare: bodies, query options, examples and errors.
/// </summary>
internal sealed class OperationDetails : IOperationFilter
{
    public void Apply(OpenApiOperation operation, OperationFilterContext context)
    {
        IList<object> metadata = context.ApiDescription.ActionDescriptor.EndpointMetadata;
        string path = context.ApiDescription.RelativePath!;
        List<IOpenApiParameter> parameters =
            [.. metadata.OfType<QueryOptions>().SelectMany(query => QueryParameters(query.Type, context))];
        if (path.Contains("{id}"))
        {
            parameters.Insert(0, IdParameter(path.Contains("tariffs")));
            AddProblem(operation, context, "404", "There is nothing with this id.");
        }

        operation.Parameters = parameters.Count > 0 ? parameters : null;
        AddProblem(operation, context, "400", "The request cannot be answered. 'errors' lists every fault found.");
        AddProblem(operation, context, "401", "The route needs an API key or a token, and no valid one was sent.");
        AddProblem(operation, context, "403", "The API key or token does not have this route's scope.");
        AddProblem(operation, context, "429", "Too many requests. Retry-After says how many seconds to wait.");
        if (metadata.OfType<RequestBody>().FirstOrDefault() is { } body)
        {
            operation.RequestBody = new OpenApiRequestBody
            {
                Required = true,
                Content = body.ContentTypes.ToDictionary(
                    type => type, type => Content(body.Type, type, operation.OperationId!, context)),
            };
            AddProblem(operation, context, "413", "The request is past a size limit.");
            AddProblem(operation, context, "415", "The body's Content-Encoding is not gzip.");
        }

        if (metadata.OfType<BatchAnswer>().FirstOrDefault() is { } batch)
        {
            DescribeBatch(operation, context, batch.Type);
        }

        AddProblem(operation, context, "503", "The route's scope is busy. Retry-After says how many seconds to wait.");
        if (context.ApiDescription.HttpMethod == HttpMethods.Get)
        {
            operation.Responses!["304"] =
                new OpenApiResponse { Description = "The ETag sent as If-None-Match is still current." };
        }
    }

    private static void DescribeBatch(OpenApiOperation operation, OperationFilterContext context, Type answer)
    {
        var line = new OpenApiSchema
        {
            OneOf = [.. new[] { answer, typeof(BatchError) }.Select(
                type => context.SchemaGenerator.GenerateSchema(type, context.SchemaRepository))],
        };
        operation.Description = "The schemas describe one line. Line n of the answer is for request n; blank lines do not count.";
        operation.Responses!["200"] = new OpenApiResponse
        {
            Description = "A result or an error for each request, in order.",
            Content = new Dictionary<string, OpenApiMediaType> { [NdjsonBatch.ContentType] = new() { Schema = line } },
            Headers = new Dictionary<string, IOpenApiHeader>
            {
                [NdjsonBatch.CountHeader] = Header(JsonSchemaType.Integer, "How many lines a complete answer has."),
                [NdjsonBatch.VersionHeader] = Header(JsonSchemaType.String, "The catalog version of the whole batch."),
            },
        };
        AddProblem(operation, context, "408", "The upload stalled.");
        AddProblem(operation, context, "507", "The service has no room on disk for the batch.");

        static OpenApiHeader Header(JsonSchemaType type, string text) =>
            new() { Description = text, Schema = new OpenApiSchema { Type = type } };
    }

    private static OpenApiParameter IdParameter(bool isTariff) => new()
    {
        Name = "id",
        In = ParameterLocation.Path,
        Required = true,
        Description = isTariff ? "The tariff's id." : "The program's id.",
        Schema = new OpenApiSchema { Type = JsonSchemaType.String },
        Example = isTariff ? "highline-residential" : "surprise-valley-or",
    };

    private static IEnumerable<OpenApiParameter> QueryParameters(Type options, OperationFilterContext context) =>
        from field in WireJson.Reading.GetTypeInfo(options).Properties
        let property = (PropertyInfo)field.AttributeProvider!
        let schema = context.SchemaGenerator.GenerateSchema(field.PropertyType, context.SchemaRepository, property)
        select new OpenApiParameter
        {
            Name = field.Name,
            In = ParameterLocation.Query,
            Description = schema.Description,
            Schema = schema,
        };

    private static OpenApiMediaType Content(Type? type, string contentType, string operationId, OperationFilterContext context)
    {
        var file = new OpenApiSchema { Type = JsonSchemaType.String, Format = "binary" };
        Dictionary<string, IOpenApiExample> examples = Examples(operationId, contentType);
        return new OpenApiMediaType
        {
            // For a binary body, Swagger UI would show a file picker in place of the example.
            Schema = (type, contentType) switch
            {
                (not null, _) => context.SchemaGenerator.GenerateSchema(type, context.SchemaRepository),
                (_, "multipart/form-data") => new OpenApiSchema
                {
                    Type = JsonSchemaType.Object,
                    Properties = new Dictionary<string, IOpenApiSchema> { ["file"] = file },
                },
                (_, "application/json") => new OpenApiSchema { Type = JsonSchemaType.Object },
                _ => examples.Count > 0 ? new OpenApiSchema { Type = JsonSchemaType.String } : file,
            },
            Examples = examples.Count > 0 ? examples : null,
        };
    }

    /// <summary>Examples are files named <c>operation.title.ending</c>, whose ending is that of the content type.</summary>
    private static Dictionary<string, IOpenApiExample> Examples(string operationId, string contentType)
    {
        Assembly assembly = typeof(OperationDetails).Assembly;
        Dictionary<string, IOpenApiExample> examples = [];
        foreach (string name in assembly.GetManifestResourceNames().Order(StringComparer.Ordinal))
        {
            if (name.Split('.') is [var operation, var title, var ending] && operation == operationId
                && contentType.Split('/', '-')[^1] == ending)
            {
                using var reader = new StreamReader(assembly.GetManifestResourceStream(name)!);
                string text = reader.ReadToEnd();
                examples[title] = new OpenApiExample
                {
                    Summary = title.Replace('-', ' '),
                    Value = ending == "json" ? JsonNode.Parse(text) : text,
                };
            }
        }

        return examples;
    }

    private static void AddProblem(
        OpenApiOperation operation, OperationFilterContext context, string status, string description) =>
        operation.Responses![status] = new OpenApiResponse
        {
            Description = description,
            Content = new Dictionary<string, OpenApiMediaType>
            {
                [Problems.ContentType] =
                    new() { Schema = context.SchemaGenerator.GenerateSchema(typeof(Problem), context.SchemaRepository) },
            },
        };
}
