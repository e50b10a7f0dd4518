using NetMetering.Api.Http;
using NetMetering.Engine;
using NetMetering.Engine.Programs;
using NetMetering.Engine.Validation;

namespace NetMetering.Api.Batches;

/// <summary>Reads a request from bytes and answers it, as each wire format does in its own way.</summary>
internal delegate Outcome<TAnswer> ReadAndAnswer<TRequest, TAnswer>(
    ReadOnlyMemory<byte> bytes, Func<TRequest, Outcome<TAnswer>> calculate)
    where TAnswer : class;

/// <summary>What is done for each item of a batch.</summary>
internal sealed record BatchWork<TRequest, TAnswer>(
    Func<TRequest, CatalogSnapshot, Outcome<TAnswer>> Calculate, Func<TAnswer, TAnswer> WithoutLines)
    where TRequest : BillingRequest
    where TAnswer : class
{
    /// <summary>Gives the answer or the problem. Even a failure of ours costs only the one item.</summary>
    public (string? AccountId, TAnswer? Answer, Problem? Problem) Answer(
        BatchItem item, ReadAndAnswer<TRequest, TAnswer> read, CatalogSnapshot catalog, ILogger logger)
    {
        string? accountId = null;
        try
        {
            Outcome<TAnswer> outcome = item.IsTooLarge ? JsonBody.TooLarge : read(item.Bytes, request =>
            {
                accountId = request.Account.Id is { Length: > 0 and <= Limits.NameLength } id ? id : null;
                return Calculate(request, catalog);
            });
            return outcome.Succeeded
                ? (accountId, item.OmitLines ? WithoutLines(outcome.Value) : outcome.Value, null)
                : (accountId, null, Problems.Of(outcome.Faults));
        }
        catch (Exception error)
        {
            return (accountId, null, Problems.OfFailure(logger, error));
        }
    }
}
