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
string[] chosen = [.. args.Where(argument => argument != "--quick")];
if (chosen.Any(part => !parts.ContainsKey(part)))
{
    Console.Error.WriteLine($"usage: [--quick] [{string.Join("] [", parts.Keys)}]");
    return 2;
}

Console.CancelKeyPress += (_, _) => Child.KillAll();
var run = new Run(isQuick: args.Contains("--quick"));
foreach (string part in chosen.Length > 0 ? chosen : [.. parts.Keys])
{
    await parts[part](run);
}

Console.WriteLine(Report.Save(run));
return run.Results.Any(result => result.Errors > 0 || result.MissesTarget || result.Rate == 0) ? 1 : 0;
