using NetMetering.Api.Calculation;

namespace NetMetering.Api.Http;

/// <summary>Reads a request's JSON and has it answered. The content type is not looked at: only JSON is ever taken.</summary>
internal static class JsonBody
{
    public const int MaxBytes = 32 * 1024 * 1024;

    public static Fault TooLarge { get; } =
        new("", FaultCodes.TooLarge, $"A request is limited to {MaxBytes >> 20} MiB. Send fewer periods or intervals in one.");

    public static async Task AnswerAsync(
        HttpContext context, CallRunner runner, Func<ReadOnlyMemory<byte>, CallContext, Answer> answer)
    {
        Answer answered;
        using (PooledBuffer body = RequestBodies.NewBuffer(context))
        {
            bool fits = context.Request.ContentLength is not > MaxBytes
                && await RequestBodies.TryReadAllAsync(context, RequestBodies.OpenReader(context), body, MaxBytes);
            answered = fits
                ? await runner.RunAsync(context, body.Length, call => answer(body.Written, call), context.RequestAborted)
                : Answer.Of(Problems.Of([TooLarge]));
        }

        await answered.SendAsync(context);
    }
}
