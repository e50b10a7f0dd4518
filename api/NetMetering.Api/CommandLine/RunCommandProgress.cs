using Spectre.Console;

namespace NetMetering.Api.CommandLine;

/// <summary>Shows a bill run's progress on a terminal. A pipe or a log gets none of it.</summary>
internal static class RunCommandProgress
{
    public static Task<T> ShowAsync<T>(TextWriter output, Func<Action<string, double?>?, Task<T>> work)
    {
        if (output != Console.Out || Console.IsOutputRedirected
            || AnsiConsole.Profile.Capabilities is not { Ansi: true, Interactive: true })
        {
            return work(null);
        }

        return AnsiConsole.Progress().AutoClear(true)
            .Columns(new TaskDescriptionColumn(), new ProgressBarColumn(), new ElapsedTimeColumn())
            .StartAsync(display =>
            {
                ProgressTask bar = display.AddTask("Starting");
                return work((step, share) =>
                {
                    // A bar that is full would stop its clock.
                    bar.Description = share is null ? step : $"{step} {share:0%}";
                    (bar.IsIndeterminate, bar.Value) = (share is null, Math.Min((share ?? 0) * 100, 99.9));
                });
            });
    }
}
