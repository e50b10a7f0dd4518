using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace NetMetering.Api.Tests;

/// <summary>Polls, with a deadline long enough for a loaded machine. Nothing is asserted about how long it took.</summary>
internal static class Wait
{
    public static TimeSpan Deadline { get; } = TimeSpan.FromSeconds(90);

    public static Task UntilAsync(Func<bool> condition, [CallerArgumentExpression(nameof(condition))] string text = "") =>
        UntilAsync(() => Task.FromResult(condition()), text);

    public static async Task UntilAsync(
        Func<Task<bool>> condition, [CallerArgumentExpression(nameof(condition))] string text = "")
    {
        for (var clock = Stopwatch.StartNew(); !await condition(); await Task.Delay(25))
        {
            if (clock.Elapsed > Deadline)
            {
                throw new TimeoutException($"This never came true: {text}");
            }
        }
    }
}
