using NetMetering.Importers.MeterData.Channels;

namespace NetMetering.Importers.MeterData.Roles;

/// <summary>Works out the direction of channels that name none, from their sums and their signs.</summary>
internal static class Directions
{
    // Every three of the channels are tried against each other, so a file with more than this many is not searched.
    private const int MostChannelsSearched = 6;

    /// <summary>"Net export" with both signs is the net, counted the other way.</summary>
    public static Candidate ByHeading(Candidate one) =>
        one is { Flow: Flow.Export or Flow.Generation, Readings: { HasNegative: true, HasPositive: true } }
            && one.Label.SaysAny(Says.Net)
            ? one.Negated().As(Flow.Net)
            : one.WithExportsPositive();

    /// <summary>Three channels of which one is the first less the second are imports, exports and the net.</summary>
    public static List<Candidate> ByNet(List<Candidate> service, MeterImport import)
    {
        List<Candidate> wholes =
            service.FindAll(one => one.Label.Part is null && one.Flow != Flow.Generation && !one.Label.SaysAny(Says.Home));
        if (wholes.Count is < 3 or > MostChannelsSearched || wholes.TrueForAll(one => one.Flow != Flow.Unstated))
        {
            return service;
        }

        IEnumerable<Candidate> Possible(Flow flow) =>
            wholes.Where(one => one.Flow == (wholes.Exists(other => other.Flow == flow) ? flow : Flow.Unstated));
        List<(Candidate Imports, Candidate Exports, Candidate Net)> fits =
        [
            .. from imports in Possible(Flow.Import)
               from exports in Possible(Flow.Export)
               from net in Possible(Flow.Net)
               where imports != exports && exports != net && net != imports
                   && Fit(imports.Readings, exports.Readings, net.Readings)
               select (imports, exports, net),
        ];

        // With exports written positive, a home that never exports on balance also fits with exports and net swapped.
        fits = fits.Count > 1 ? fits.FindAll(fit => !fit.Exports.Readings.HasPositive) : fits;
        return fits is [var found, ..]
            ? service.ConvertAll(one => one == found.Imports ? Inferred(one, Flow.Import, "sums", import)
                : one == found.Exports ? Inferred(one, Flow.Export, "sums", import)
                : one == found.Net ? Inferred(one, Flow.Net, "sums", import)
                : one)
            : service;
    }

    /// <summary>Beside imports, a channel that is never positive is exports, and one with both signs is the net.</summary>
    public static List<Candidate> BySign(List<Candidate> service, MeterImport import) => service.ConvertAll(one =>
    {
        List<Candidate> incoming = service.FindAll(other => other != one && other.Label.IsIncoming && other.Readings.HasPositive);
        bool isBesideImports = incoming.Exists(other => !other.Readings.HasNegative);
        bool isBesideNet = incoming.Exists(other => other.Flow == Flow.Net || other.Readings.Count == one.Readings.Count);
        return one switch
        {
            { Flow: not Flow.Unstated } => one,
            { Readings.HasPositive: false } when isBesideImports || isBesideNet => Inferred(one, Flow.Export, "signs", import),
            { Readings.HasNegative: true } when isBesideImports => Inferred(one, Flow.Net, "signs", import),
            _ => one,
        };
    });

    private static Candidate Inferred(Candidate one, Flow flow, string evidence, MeterImport import)
    {
        // That plain usage is imports is no news.
        if (one.Flow != flow && flow != Flow.Import)
        {
            import.Warn(
                MeterWarningCodes.ChannelsInferred,
                $"Channel {one.Number} names no direction. By the channels' {evidence}, "
                + $"it is {(flow == Flow.Net ? "the net" : "exports")}.");
        }

        return one.As(flow).WithExportsPositive();
    }

    private static bool Fit(ReadingList imports, ReadingList exports, ReadingList net)
    {
        if (imports.HasNegative || exports is { HasNegative: true, HasPositive: true })
        {
            return false;
        }

        (int shared, int misfits) = (0, 0);
        foreach (((Reading both, long? from), (_, long? to)) in net.Beside(imports).Zip(net.Beside(exports)))
        {
            if (from is { } imported && to is { } exported)
            {
                shared++;
                misfits += Math.Abs(imported - Math.Abs(exported) - both.Value) <= Tolerance.Rounding ? 0 : 1;
            }
        }

        return shared > 0 && Tolerance.IsSlight(misfits, shared);
    }
}
