using System.Diagnostics;
using NetMetering.Engine.Billing;
using NetMetering.Engine.Programs;
using NetMetering.Engine.Tariffs;

namespace NetMetering.LoadTests;

/// <summary>Bills a year of a cooperative with <c>netmetering run</c>, and then of one ten times as large.</summary>
internal static class BillRuns
{
    private const int Months = 12;
    private const int MostSeconds = 30;
    private const long MostBytes = 1_000_000_000;

    // Ten times the accounts may take this many times as long.
    private const int MostGrowth = 12;

    public static async Task MeasureAsync(Run run)
    {
        int accounts = run.IsQuick ? 100 : 10_000;
        (Result small, double smallSeconds) = await MeasureAsync(run, accounts);
        run.Add(small);
        (Result large, double seconds) = await MeasureAsync(run, 10 * accounts);
        run.Add(large with
        {
            Remark = $"{large.Remark}, {seconds / smallSeconds:0.0} times as long",
            MissesTarget =
                !run.IsQuick && (seconds > MostSeconds || large.PeakBytes > MostBytes || seconds > MostGrowth * smallSeconds),
        });
    }

    /// <summary>Times the whole process, from its start to its exit.</summary>
    private static async Task<(Result Result, double Seconds)> MeasureAsync(Run run, int accounts)
    {
        string scenario = $"Bill run, {accounts:N0} accounts of {Months} bills";
        run.Show(scenario);
        using var scratch = new Scratch();
        string PathOf(string name) => Path.Combine(scratch.Folder, name);
        decimal expected = WriteFiles(accounts, PathOf("accounts.csv"), PathOf("reads.csv"));

        var clock = Stopwatch.StartNew();
        using var child = new Child(
            "dotnet", Repository.PathOf($"api/NetMetering.Api/bin/{Service.Configuration}/net10.0/NetMetering.Api.dll"), "run",
            "--accounts", PathOf("accounts.csv"), "--reads", PathOf("reads.csv"), "--out", PathOf("out"), "--formats", "csv");
        Task<string> output = child.OutputAsync();
        long peakBytes = 0;
        while (await Task.WhenAny(output, Task.Delay(50)) != output)
        {
            peakBytes = Math.Max(peakBytes, PeakWhileAlive(child));
        }

        double seconds = clock.Elapsed.TotalSeconds;
        string bills =
            File.Exists(PathOf("out/bills.csv")) ? PathOf("out/bills.csv") : throw new InvalidOperationException(await output);
        int column = Array.IndexOf(File.ReadLines(bills).First().Split(','), "amountDue");
        decimal[] amounts = [.. File.ReadLines(bills).Skip(1).Select(row => decimal.Parse(row.Split(',')[column], null))];
        long errors = Math.Abs((accounts * Months) - amounts.Length) + (amounts.Sum() == expected ? 0 : 1);
        var result = new Result(scenario, amounts.Length / seconds, errors) { PeakBytes = peakBytes };
        return (result with { Remark = $"{seconds:0.0} s" }, seconds);
    }

    private static long PeakWhileAlive(Child child)
    {
        try
        {
            return child.PeakBytes;
        }
        catch (InvalidOperationException)
        {
            return 0;
        }
    }

    /// <summary>
    /// Accounts on every shipped tariff, with their reads in no order. Gives the total that the engine bills for them.
    /// </summary>
    private static decimal WriteFiles(int count, string accountsPath, string readsPath)
    {
        List<string> accounts = ["account,program,tariffId,customerClass,interconnectedOn,transformerKva,horsepower"];
        List<string> reads = [];
        decimal total = 0;
        for (int number = 0; number < count; number++)
        {
            SettlementRequest year = YearOf(number);
            Account account = year.Account;
            total += Biller.Settle(year, ShippedCatalog.Snapshot).Answered().AmountDue;
            accounts.Add($"{account.Id},{year.Program},{year.TariffId},{account.CustomerClass},{account.InterconnectedOn:O},"
                + $"{account.TransformerKva},{account.Horsepower}");
            reads.AddRange(year.Periods.SelectMany(period => period.Usage!.Select(row =>
                $"{account.Id},{period.FirstDay:O},{period.LastDay:O},"
                + $"{row.ImportKwh},{row.ExportKwh},{row.TimeOfUse},{row.DemandKw}")));
        }

        string[] shuffled = [.. reads];
        new Random(count).Shuffle(shuffled);
        File.WriteAllLines(accountsPath, accounts);
        File.WriteAllLines(readsPath, shuffled.Prepend("account,firstDay,lastDay,importKwh,exportKwh,timeOfUse,demandKw"));
        return total;
    }

    private static SettlementRequest YearOf(int number)
    {
        var random = new Random(number);
        UtilityProgram program = Population.Programs[number % Population.Programs.Length];
        (string id, RateSchedule tariff) =
            program.Tariffs.OrderBy(entry => entry.Key, StringComparer.Ordinal).ElementAt(random.Next(program.Tariffs.Count));
        Period PeriodOf(DateOnly first)
        {
            string?[] names = tariff.PricesByTimeOfUse ? [.. tariff.TimeOfUse.Names] : new string?[1];
            return new Period
            {
                FirstDay = first,
                LastDay = first.AddMonths(1).AddDays(-1),
                Usage = [.. names.Select(name => new UsageRow
                {
                    TimeOfUse = name,
                    ImportKwh = random.Next(1500, 14_000) / (10m * names.Length),
                    ExportKwh = random.Next(1400 / names.Length),
                    DemandKw = tariff.NeedsDemand ? random.Next(200, 1900) / 100m : null,
                })],
            };
        }

        Account account = Population.AccountOf(number, random);
        return new SettlementRequest
        {
            Program = program.Id,
            TariffId = id,
            Account = account with
            {
                Horsepower = tariff.UsesHorsepower ? random.Next(5, 100) : null,
                TransformerKva = program.AllRules.Any(rules => rules.Needs.TransformerKva) ? account.TransformerKva : null,
            },
            Periods = [.. Enumerable.Range(1, Months).Select(month => PeriodOf(new DateOnly(2025, month, 1)))],
        };
    }
}
