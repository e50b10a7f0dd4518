using System.Globalization;
using Microsoft.AspNetCore.Http.Features;
using NetMetering.Api.Calculation;
using NetMetering.Api.Capacity;
using NetMetering.Api.Http;
using NetMetering.Engine;
using NetMetering.Engine.Programs;
using NetMetering.Serialization.Json;

namespace NetMetering.Api.Batches;

/// <summary>For the contract: the answer on each line of a batch.</summary>
internal sealed record BatchAnswer(Type Type);

/// <summary>
/// A batch over REST. The whole upload is taken before the first answer is sent, because many clients and proxies stop
/// sending, or hang, once an answer begins. That also lets a header say how many lines to expect.
/// </summary>
internal static class NdjsonBatch
{
    public const string ContentType = "application/x-ndjson";
    public const string CountHeader = "Batch-Count";
    public const string VersionHeader = "Catalog-Version";

    public static RouteHandlerBuilder MapBatch<TRequest, TAnswer>(
        this IEndpointRouteBuilder routes, string pattern, BatchWork<TRequest, TAnswer> work)
        where TRequest : BillingRequest
        where TAnswer : class => routes
        .MapPost(pattern, (HttpContext context, CurrentCatalog current, BatchSettings settings, ILogger<Batch> logger) =>
        {
            CatalogSnapshot catalog = current.Snapshot;
            ReadAndAnswer<TRequest, TAnswer> read = WireJson.Answer;
            return RunAsync(context, settings, catalog.Version, logger, (item, output) =>
            {
                (string? accountId, TAnswer? answer, Problem? problem) = work.Answer(item, read, catalog, logger);
                if (problem is null)
                {
                    WireJson.Write(output, answer);
                }
                else
                {
                    WireJson.Write(output, new BatchError { Line = item.Line, AccountId = accountId, Error = problem });
                }

                output.Append((byte)'\n');
            });
        })
        .WithQuery<BatchOptions>()
        .WithMetadata(new RequestBody(typeof(TRequest), ContentType), new BatchAnswer(typeof(TAnswer)));

    private static async Task RunAsync(
        HttpContext context, BatchSettings settings, string catalogVersion, ILogger logger,
        Action<BatchItem, PooledBuffer> answer)
    {
        HttpResponse response = context.Response;
        if (context.Features.Get<IHttpMaxRequestBodySizeFeature>() is { IsReadOnly: false } bodySize)
        {
            bodySize.MaxRequestBodySize = null;
        }

        Outcome<BatchOptions> options = Query.Read<BatchOptions>(context.Request);
        if (!options.Succeeded)
        {
            await Problems.WriteAsync(response, Problems.Of(options.Faults));
            return;
        }

        using var batch = new Batch(settings, Allowance.Of(context), TimeSpan.Zero, context.RequestAborted);
        try
        {
            using (var lines = new NdjsonLines(context, batch, options.Value.OmitLines == true))
            {
                await lines.ReadAsync();
            }

            response.ContentType = ContentType;
            response.Headers.XContentTypeOptions = "nosniff";
            response.Headers[CountHeader] = batch.Count.ToString(CultureInfo.InvariantCulture);
            response.Headers[VersionHeader] = catalogVersion;
            await batch.AnswerAsync(answer, async answers => await response.BodyWriter.WriteAsync(answers, batch.Stopped));
        }
        catch (Exception error) when (error is BatchException or OperationCanceledException
            && (batch.HasStalled || !context.RequestAborted.IsCancellationRequested))
        {
            await EndAsync(response, (error as BatchException ?? batch.Stalled).Logged(logger));
        }
    }

    private static Task EndAsync(HttpResponse response, Problem problem)
    {
        if (response.HasStarted)
        {
            // Aborting omits the final HTTP chunk, so no client can mistake a partial answer for a whole one.
            response.HttpContext.Abort();
            return Task.CompletedTask;
        }

        response.Headers.Remove(CountHeader);
        return Problems.WriteAsync(response, problem);
    }
}
