using NetMetering.Importers.MeterData.Channels;
using NetMetering.Importers.MeterData.Clock;

namespace NetMetering.Importers.MeterData.Roles;

/// <summary>Adds up the time-of-use periods, tiers or phases of a flow, or finds the total that holds them already.</summary>
internal static class Parts
{
    public static List<Candidate> AddUp(List<Candidate> service, MeterImport import)
    {
        List<Candidate> wholes = service.FindAll(one => one.Label.Part is null);
        foreach (var parts in service.Where(one => one.Label.Part is not null)
            .GroupBy(one => (one.Flow, one.Label.Part!.Division)))
        {
            // Copies are gone by now, so two channels for one part belong to different flows.
            var twice = parts.GroupBy(part => part.Label.Part!.Name).FirstOrDefault(same => same.Count() > 1);
            if (twice?.ToList() is [var one, var other, ..])
            {
                throw UnsettledChannelsException.Between(one, other);
            }

            Candidate sum = Sum([.. parts], import);
            if (TotalOf(sum, wholes) is { } total)
            {
                sum.LeaveOut(LeftOutReason.Repeats, $"It is a part of channel {total.Number}, which was counted whole.");
                wholes[wholes.IndexOf(total)] = WithParts(total, sum, import);
            }
            else
            {
                wholes.Add(sum);
            }
        }

        return wholes;
    }

    /// <summary>One candidate for several. Reads of days keep their split by time of use, which intervals do not need.</summary>
    public static Candidate Sum(List<Candidate> parts, MeterImport import)
    {
        ReadingList Add(IEnumerable<ReadingList> lists) => SeriesCleaner.Sum([.. lists], import);
        var named = parts.Where(part => part.Readings.AreDays).SelectMany(part => part.Label.Part?.TimeOfUse is { } name
            ? [KeyValuePair.Create(name, part.Readings)]
            : part.ByTimeOfUse.AsEnumerable());
        Label label = parts.Aggregate(Label.None, (all, part) => all.Or(part.Label)) with { Part = null };
        return new Candidate(label, Add(parts.Select(part => part.Readings)), [.. parts.SelectMany(part => part.Channels)])
        {
            ByTimeOfUse = named.GroupBy(period => period.Key, period => period.Value).ToDictionary(period => period.Key, Add),
        };
    }

    /// <summary>
    /// A channel is the total of parts if it equals their sum, or if it holds them and its heading names no other thing.
    /// </summary>
    private static Candidate? TotalOf(Candidate sum, List<Candidate> wholes)
    {
        List<(Candidate Whole, Comparison Parts)> possible =
        [
            .. from whole in wholes
               where sum.IsDial || !whole.IsDial
               where whole.Flow == sum.Flow || whole.Flow == Flow.Unstated || sum.Flow == Flow.Unstated
               where whole.Readings.AreDays == sum.Readings.AreDays && !sum.Readings.IsCoarserThan(whole.Readings)
               select (whole, new Comparison(sum.Readings, whole.Readings)),
        ];
        bool MayEqual(Candidate whole) => sum.HasEnergy || whole.Label.SharesSideWith(sum.Label);

        // Beside production, "consumption" also holds what the home used of that, and so is no total of imports.
        bool isBesideProduction = sum.Flow != Flow.Unstated && wholes.Exists(whole => whole.Flow == Flow.Generation);
        bool MayHold(Candidate whole) => NamesWhole(whole.Label, sum.Label) && (whole.Flow == sum.Flow || !isBesideProduction);
        return possible.Find(one => one.Parts is { Shared: > 0, IsCopy: true } && MayEqual(one.Whole)).Whole
            ?? possible.Find(one => one.Parts is { Shared: > 0, IsWithin: true } && MayHold(one.Whole)).Whole;
    }

    private static bool NamesWhole(Label whole, Label parts)
    {
        bool namesSameThing = !whole.SaysAny(Says.OtherWords)
            && (whole.Flow != Flow.Unstated || whole.SaysAny(Says.Use)
                || (parts.Flow == Flow.Unstated && !parts.SaysAny(Says.Use)));
        return whole.SharesSideWith(parts) && !whole.IsVague && !parts.IsVague && (whole.SaysAny(Says.Total) || namesSameThing);
    }

    private static Candidate WithParts(Candidate total, Candidate sum, MeterImport import) => total with
    {
        Label = total.Label.Or(new Label { Flow = sum.Flow, Unit = sum.Label.Unit }),
        Readings = SeriesCleaner.Sum(
            [total.Readings, new Comparison(sum.Readings, total.Readings).UnsharedReadings()], import),
        ByTimeOfUse = sum.ByTimeOfUse.Count > 0 ? sum.ByTimeOfUse : total.ByTimeOfUse,
    };
}
