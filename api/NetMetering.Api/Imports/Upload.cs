using System.Buffers;
using System.Text;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.WebUtilities;
using Microsoft.Extensions.Primitives;
using Microsoft.Net.Http.Headers;
using NetMetering.Api.Batches;
using NetMetering.Api.Calculation;
using NetMetering.Api.Capacity;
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

    public static async Task AnswerAsync<TOptions, TAnswer>(
        HttpContext context, long maxBytes, Func<Stream, TOptions, Action, Outcome<TAnswer>> read)
        where TOptions : class
        where TAnswer : class
    {
        IServiceProvider services = context.RequestServices;
        Answer answer;
        try
        {
            using var spool = new UploadSpool(maxBytes, services.GetRequiredService<BatchSettings>(), Allowance.Of(context));
            answer = await TakeAsync(context.Request, spool, maxBytes) is { } fault
                ? Answer.Of(Problems.Of([fault]))
                : await services.GetRequiredService<CallRunner>()
                    .RunAsync(context, 0, call => Answer.Of(Read(spool, call), call), context.RequestAborted);
        }
        catch (SpoolFullException full)
        {
            answer = Answer.Of(full.Logged(services.GetRequiredService<ILogger<UploadSpool>>()));
        }

        await answer.SendAsync(context);

        Outcome<TAnswer> Read(UploadSpool spool, CallContext call) => Query.Read<TOptions>(call.Request) is var options
            && options.Succeeded ? read(spool.File, options.Value, call.Checkpoint) : new Outcome<TAnswer>(options.Faults);
    }

    private static async Task<Fault?> TakeAsync(HttpRequest request, UploadSpool spool, long maxBytes)
    {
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

        Stream body = RequestBodies.OpenStream(request.HttpContext);
        return await (isForm ? TakeFormAsync(request, body, type!, spool, cancel) : CopyAsync(body, spool, cancel));
    }

    private static async Task<Fault?> CopyAsync(Stream body, UploadSpool spool, CancellationToken cancel)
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
        HttpRequest request, Stream body, MediaTypeHeaderValue type, UploadSpool spool, CancellationToken cancel)
    {
        if (HeaderUtilities.RemoveQuotes(type.Boundary).Value is not { Length: > 0 and <= 200 } boundary)
        {
            return BrokenForm;
        }

        var form = new MultipartReader(boundary, body, FormBytes);
        Dictionary<string, StringValues> options = request.Query.ToDictionary();
        (int files, int fields) = (0, 0);
        try
        {
            while (await form.ReadNextSectionAsync(cancel) is { } section)
            {
                ContentDispositionHeaderValue? part = section.GetContentDispositionHeader();
                string name = HeaderUtilities.RemoveQuotes(part?.Name ?? "").ToString();
                bool isFile = name == "file" || part?.IsFileDisposition() == true;
                Fault? fault = isFile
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

    /// <summary>Whether the form reader threw this, rather than the connection of a client that left.</summary>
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
