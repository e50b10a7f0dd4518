using System.Buffers;
using System.Text.Json;
using Microsoft.Extensions.Primitives;
using NetMetering.Engine;
using NetMetering.Serialization.Json;

namespace NetMetering.Api.Http;

/// <summary>Reads a query string as strictly as a body, by way of JSON: a misspelt option is refused, not ignored.</summary>
internal static class Query
{
    public static Outcome<T> Read<T>(HttpRequest request)
        where T : class => Answer<T, T>(request, static options => options);

    public static Outcome<TAnswer> Answer<TOptions, TAnswer>(HttpRequest request, Func<TOptions, Outcome<TAnswer>> calculate)
        where TOptions : class
        where TAnswer : class
    {
        var json = new ArrayBufferWriter<byte>();
        using (var writer = new Utf8JsonWriter(json))
        {
            writer.WriteStartObject();
            foreach ((string name, StringValues values) in request.Query)
            {
                bool isFlag = WireJson.Reading.GetTypeInfo(typeof(TOptions)).Properties
                    .Any(field =>
                        field.Name == name && (field.PropertyType == typeof(bool) || field.PropertyType == typeof(bool?)));
                foreach (string? value in values)
                {
                    if (isFlag && bool.TryParse(value, out bool flag))
                    {
                        writer.WriteBoolean(name, flag);
                    }
                    else
                    {
                        writer.WriteString(name, value);
                    }
                }
            }

            writer.WriteEndObject();
        }

        return WireJson.Answer(json.WrittenMemory, calculate);
    }
}
