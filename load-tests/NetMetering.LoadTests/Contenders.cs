namespace NetMetering.LoadTests;

/// <summary>A checkout whose service has been built, its settings, and the answers that it must give.</summary>
internal sealed record Build(string Checkout, Workload Work, params string[] Settings);

/// <summary>A build's running service.</summary>
internal sealed record Contender(Service Service, Workload Work);

/// <summary>A named piece of work, and how one service takes a turn at it.</summary>
internal sealed record Trial(string Name, Func<Contender, Task<(double Rate, long Errors)>> Turn);

/// <summary>The rates of one trial's rounds on one service.</summary>
internal sealed record Rounds(List<double> Rates, long Errors, long PeakBytes)
{
    public double Rate => Median(Rates);

    /// <summary>The median of each round's own ratio, which a noisy minute hardly moves.</summary>
    public double Times(Rounds other) => Median([.. Rates.Zip(other.Rates, (ours, theirs) => ours / theirs)]);

    public Result ToResult(string name, Rounds? otherBuild) => new(name, Rate, Errors + (otherBuild?.Errors ?? 0))
    {
        PeakBytes = PeakBytes,
        TimesTheOther = otherBuild is null ? null : Times(otherBuild),
        OtherPeakBytes = otherBuild?.PeakBytes,
    };

    private static double Median(List<double> values) => values.Order().ElementAt(values.Count / 2);
}

/// <summary>The services of several builds, which take turns at the same work so that their rates can be compared.</summary>
internal sealed class Contenders : IDisposable
{
    private readonly List<Contender> _all = [];

    public Contender Ours => _all[0];

    public static async Task<Contenders> StartAsync(IEnumerable<Build> builds)
    {
        var contenders = new Contenders();
        foreach (Build build in builds)
        {
            contenders._all.Add(new Contender(await Service.StartFromAsync(build.Checkout, null, build.Settings), build.Work));
        }

        return contenders;
    }

    /// <summary>Gives the rounds of each trial on each service. Every pair has its turn in each round.</summary>
    public async Task<Rounds[][]> TakeTurnsAsync(Run run, int warmUps, params Trial[] trials)
    {
        Rounds[][] all = [.. trials.Select(_ => _all.Select(_ => new Rounds([], 0, 0)).ToArray())];
        for (int round = 1 - warmUps; round <= run.Rounds; round++)
        {
            foreach ((Trial trial, Rounds[] rounds) in trials.Zip(all))
            {
                run.Show($"{trial.Name}: {(round < 1 ? "warming up" : $"round {round} of {run.Rounds}")}");
                foreach ((int index, Contender contender) in round % 2 == 0 ? _all.Index() : _all.Index().Reverse())
                {
                    (double rate, long errors) = await trial.Turn(contender);
                    await contender.Service.Process.IdlesAsync();
                    rounds[index] = new Rounds(
                        round < 1 ? [] : [.. rounds[index].Rates, rate], rounds[index].Errors + errors,
                        contender.Service.Process.PeakBytes);
                }
            }
        }

        return all;
    }

    public void Dispose() => _all.ForEach(contender => contender.Service.Dispose());
}
