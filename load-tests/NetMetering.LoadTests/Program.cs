using NetMetering.LoadTests;

Dictionary<string, Func<Run, Task>> parts = new()
{
    ["calls"] = SingleCalls.MeasureAsync,
    ["batches"] = Batches.MeasureAsync,
    ["tools"] = CrossChecks.MeasureAsync,
    ["public"] = PublicLoad.MeasureAsync,
    ["failover"] = Failover.MeasureAsync,
    ["bill-run"] = BillRuns.MeasureAsync,
};
int against = Array.IndexOf(args, "--against");
string? otherCheckout = against >= 0 ? args.ElementAtOrDefault(against + 1) : null;
string[] options = otherCheckout is null ? ["--quick"] : ["--quick", "--against", otherCheckout];
string[] chosen = [.. args.Except(options)];
if (chosen.Any(part => !parts.ContainsKey(part)))
{
    Console.Error.WriteLine($"usage: [--quick] [--against CHECKOUT] [{string.Join("] [", parts.Keys)}]");
    return 2;
}

Console.CancelKeyPress += (_, _) => Child.KillAll();
var run = new Run(isQuick: args.Contains("--quick"));
if (otherCheckout is not null)
{
    await run.CompareWithAsync(Path.GetFullPath(otherCheckout));
}

foreach (string part in chosen.Length > 0 ? chosen : [.. parts.Keys])
{
    await parts[part](run);
}

Console.WriteLine(Report.Save(run));
return run.Results.Any(result => result.Errors > 0 || result.MissesTarget || result.Rate == 0) ? 1 : 0;
