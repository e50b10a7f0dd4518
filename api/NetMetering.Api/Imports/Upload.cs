using System.Buffers;
using System.Text;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.WebUtilities;
using Microsoft.Extensions.Primitives;
using Microsoft.Net.Http.Headers;
using NetMetering.Api.Batches;
using NetMetering.Api.Http;
using NetMetering.Engine;

namespace NetMetering.Api.Imports;

/// <summary>Takes one file from a request: the whole body, or a form's file. A form's other fields are options.</summary>
internal static class Upload
{
    private const int FormBytes = 64 * 1024;
    private const int FormFields = 32;
    private const int FieldBytes = 1024;

    private static readonly Fault NotOneFile = new("/file", FaultCodes.Required, "The form must hold exactly one file.");

    private static readonly Fault BrokenForm = new(
        "", FaultCodes.UnreadableRequest, "The form is broken or cut short. Send it again, or send the file as the whole body.");

    public static async Task<Outcome<TAnswer>> AnswerAsync<TOptions, TAnswer>(
        HttpRequest request, long maxBytes, Func<Stream, TOptions, Outcome<TAnswer>> read)
        where TOptions : class
        where TAnswer : class
    {
        using var spool = new Spool(maxBytes, request.HttpContext.RequestServices.GetRequiredService<BatchSettings>());
        CancellationToken cancel = request.HttpContext.RequestAborted;
        bool isForm = MediaTypeHeaderValue.TryParse(request.ContentType, out MediaTypeHeaderValue? type)
            && type.MediaType.Equals("multipart/form-data", StringComparison.OrdinalIgnoreCase);
        if (request.ContentLength > maxBytes + (isForm ? FormBytes : 0))
        {
            return spool.TooLarge;
        }

        if (request.HttpContext.Features.Get<IHttpMaxRequestBodySizeFeature>() is { IsReadOnly: false } limit)
        {
            // The server counts the framing of a chunked body too. The spool holds the file to its exact limit.
            limit.MaxRequestBodySize = maxBytes + (maxBytes / 8);
        }

        if (await (isForm ? TakeFormAsync(request, type!, spool, cancel) : CopyAsync(request.Body, spool, cancel)) is { } fault)
        {
            return fault;
        }

        Outcome<TOptions> options = Query.Read<TOptions>(request);
        return options.Succeeded
            ? await spool.ReadAsync(file => read(file, options.Value), cancel)
            : new Outcome<TAnswer>(options.Faults);
    }

    private static async Task<Fault?> CopyAsync(Stream body, Spool spool, CancellationToken cancel)
    {
        using IMemoryOwner<byte> buffer = MemoryPool<byte>.Shared.Rent(64 * 1024);
        for (int count; (count = await body.ReadAsync(buffer.Memory, cancel)) > 0;)
        {
            if (!await spool.TryAddAsync(buffer.Memory[..count], cancel))
            {
                return spool.TooLarge;
            }
        }

        return null;
    }

    private static async Task<Fault?> TakeFormAsync(
        HttpRequest request, MediaTypeHeaderValue type, Spool spool, CancellationToken cancel)
    {
        if (HeaderUtilities.RemoveQuotes(type.Boundary).Value is not { Length: > 0 and <= 200 } boundary)
        {
            return BrokenForm;
        }

        var form = new MultipartReader(boundary, request.Body, FormBytes);
        Dictionary<string, StringValues> options = request.Query.ToDictionary();
        (int files, int fields) = (0, 0);
        try
        {
            while (await form.ReadNextSectionAsync(cancel) is { } section)
            {
                ContentDispositionHeaderValue? part = section.GetContentDispositionHeader();
                string name = HeaderUtilities.RemoveQuotes(part?.Name ?? "").ToString();
                Fault? fault = name == "file" || part?.IsFileDisposition() == true
                    ? ++files > 1 ? NotOneFile : await CopyAsync(section.Body, spool, cancel)
                    : ++fields > FormFields ? BrokenForm : await TakeFieldAsync(section.Body, name, options, cancel);
                if (fault is not null)
                {
                    return fault;
                }
            }
        }
        catch (Exception error) when (error is InvalidDataException || IsCutShort(error))
        {
            return BrokenForm;
        }

        request.Query = new QueryCollection(options);
        return files == 1 ? null : NotOneFile;
    }

    /// <summary>The form reader's own complaint, as against a client that left.</summary>
    private static bool IsCutShort(Exception error) =>
        error is IOException && error.Source == typeof(MultipartReader).Assembly.GetName().Name;

    private static async Task<Fault?> TakeFieldAsync(
        Stream body, string name, Dictionary<string, StringValues> options, CancellationToken cancel)
    {
        byte[] text = new byte[FieldBytes + 1];
        int length = await body.ReadAtLeastAsync(text, text.Length, throwOnEndOfStream: false, cancel);

        // A browser sends a field that was left empty too.
        if (length > 0)
        {
            options[name] = StringValues.Concat(options.GetValueOrDefault(name), Encoding.UTF8.GetString(text, 0, length));
        }

        return length <= FieldBytes
            ? null
            : new Fault("", FaultCodes.InvalidValue,
                "A form field is too long for an option. Send the file in the field 'file'.");
    }
}
