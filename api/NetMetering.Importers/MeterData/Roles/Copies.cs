using NetMetering.Importers.MeterData.Channels;
using NetMetering.Importers.MeterData.Clock;

namespace NetMetering.Importers.MeterData.Roles;

/// <summary>Finds the channels that are another one again, or its continuation, so that no energy is counted twice.</summary>
internal static class Copies
{
    public static List<Candidate> Remove(List<Candidate> service, MeterImport import)
    {
        // Each channel is held against the better ones before it.
        List<Candidate> kept = [];
        IEnumerable<Candidate> bestFirst = service.OrderBy(
            one => (!one.HasEnergy, IsSecondary(one), one.IsDial, Coarseness(one), !one.IsFeed, one.Flow == Flow.Unstated));
        foreach (Candidate next in bestFirst)
        {
            (int index, Candidate? merged) = kept.Select((better, index) => (index, Merged: Absorb(better, next, import)))
                .FirstOrDefault(one => one.Merged is not null);
            if (merged is null)
            {
                kept.Add(next);
            }
            else
            {
                kept[index] = merged;
            }
        }

        return [.. kept.OrderBy(one => one.Number)];
    }

    /// <summary>Reports energy that a channel which is left out has, and those that are counted do not.</summary>
    public static void NoteUncounted(Candidate leftOut, ReadingList uncounted, MeterImport import)
    {
        if (uncounted.Energy > 0)
        {
            import.Findings.LostEnergy += uncounted.Energy;
            import.Warn(
                MeterWarningCodes.LeftOut,
                $"Channel {leftOut.Number} also holds {Reading.Show(uncounted.Energy)} kWh for times that "
                + "the counted readings do not cover. To read it in their place, name it with importChannels, exportChannels or "
                + "netChannels.");
        }
    }

    private static bool IsSecondary(Candidate one) => one.Label.IsVague || one.Label.SaysAny(Says.Derived);

    /// <summary>Lengths within a factor of two of each other are alike.</summary>
    private static int Coarseness(Candidate one) => int.Log2(Math.Max(1, one.Readings.MeanSeconds / 60));

    /// <summary>The better channel with the other's fate settled, or null if nothing shows them to be the same energy.</summary>
    private static Candidate? Absorb(Candidate better, Candidate other, MeterImport import)
    {
        bool isSamePart = better.Label.Part?.Name == other.Label.Part?.Name;
        bool mayBeSame = better.Label.SharesSideWith(other.Label)
            || (other is { Flow: Flow.Unstated, HasEnergy: true } && better.Flow == Flow.Export);
        bool isDistinctFlow = better.Flow != other.Flow && (better.Flow == Flow.Net || other.Flow == Flow.Net)
            && !(better.Readings.HasNegative && other.Readings.HasNegative) && !other.IsDial && !IsSecondary(other);
        if (!isSamePart || !mayBeSame || isDistinctFlow)
        {
            return null;
        }

        var comparison = new Comparison(other.Readings, better.Readings);
        if (better.Meter != other.Meter)
        {
            return Exchanged(better, other, comparison, import);
        }

        return other switch
        {
            _ when better.Readings.Overlap(other.Readings) == 0 => Joined(better, other, comparison, import),
            { IsDial: true } when !better.IsDial => WithoutDial(better, other, comparison, import),
            _ when IsSecondary(other) && !IsSecondary(better) => WithoutSecondary(better, other, comparison, import),
            { HasEnergy: false } when comparison.Unshared == 0 => WithoutZeros(better, other),
            _ when other.Readings.IsCoarserThan(better.Readings) => WithoutCoarser(better, other, comparison, import),
            _ => WithoutTableOfFeed(better, other, comparison, import) ?? Joined(better, other, comparison, import),
        };
    }

    /// <summary>Portals zip a feed with a table of the same readings, which may be rounded or on another clock.</summary>
    private static Candidate? WithoutTableOfFeed(Candidate feed, Candidate table, Comparison comparison, MeterImport import)
    {
        if (!feed.IsFeed || table.IsFeed || comparison is not { Differing: > 0, TotalsAgree: true })
        {
            return null;
        }

        table.LeaveOut(LeftOutReason.Repeats, $"It is channel {feed.Number} again, as a table.");
        NoteUncounted(table, comparison.UnsharedReadings(), import);
        return feed;
    }

    /// <summary>On the day of an exchange, each meter holds its own share.</summary>
    private static Candidate? Exchanged(Candidate one, Candidate other, Comparison comparison, MeterImport import) =>
        !IsOneFlow(one, other) || (one.Flow == Flow.Unstated && one.Readings.HasPositive != other.Readings.HasPositive) ? null
        : comparison is { Shared: > 0, Differing: 0 } ? Joined(one, other, comparison, import)
        : Parts.Sum([one, other], import) with { Label = one.Label };

    private static Candidate WithoutDial(Candidate usage, Candidate dial, Comparison comparison, MeterImport import)
    {
        dial.LeaveOut(LeftOutReason.Repeats, $"It is the dial of channel {usage.Number}.");
        NoteUncounted(dial, comparison.UnsharedReadings(), import);
        if (!comparison.TotalsAgree && dial.Flow == usage.Flow)
        {
            import.Warn(
                MeterWarningCodes.ChannelsDisagree,
                $"The dial in channel {dial.Number} does not advance by the energy of channel {usage.Number}, which was counted. "
                + "The meter may have a multiplier.");
        }

        return usage;
    }

    /// <summary>A column such as "Total" or "Billed kWh" is no reading of its own beside one that clearly is.</summary>
    private static Candidate? WithoutSecondary(Candidate clear, Candidate secondary, Comparison comparison, MeterImport import)
    {
        bool mayBeTheReadings = comparison.Unshared == secondary.Readings.Count
            || (!secondary.Label.SaysAny(Says.Derived | Says.Total) && secondary.Readings.Energy > clear.Readings.Energy);
        if (comparison is { Shared: > 0, TotalsAgree: true })
        {
            secondary.LeaveOut(LeftOutReason.Repeats, $"It repeats channel {clear.Number}.");
        }
        else if (!mayBeTheReadings && secondary.Channels[0].Source.IsSameTable(clear.Channels[0].Source))
        {
            secondary.LeaveOut(
                LeftOutReason.NotElectricity, $"Its heading does not make it a metered reading beside channel {clear.Number}.");
            import.Warn(
                MeterWarningCodes.LeftOut, $"Channel {secondary.Number} differs from channel {clear.Number}, and was left out.");
        }
        else
        {
            return null;
        }

        NoteUncounted(secondary, comparison.TotalsAgree ? comparison.UnsharedReadings() : ReadingList.Empty, import);
        return clear;
    }

    private static Candidate? WithoutZeros(Candidate better, Candidate zeros)
    {
        if (better.Flow != zeros.Flow && zeros.Flow != Flow.Unstated)
        {
            return null;
        }

        zeros.LeaveOut(LeftOutReason.Empty, "It holds only zeros.");
        return better;
    }

    /// <summary>Longer readings fill the gaps of shorter ones, but days cannot fill those of intervals.</summary>
    private static Candidate? WithoutCoarser(Candidate finer, Candidate coarser, Comparison comparison, MeterImport import)
    {
        bool nameOneFlow = finer.Flow == coarser.Flow && finer.Flow != Flow.Unstated;
        bool addsUp = comparison.Shared > 0 ? comparison.TotalsAgree : IsOneFlow(finer, coarser);
        if (!addsUp && !nameOneFlow)
        {
            return null;
        }

        import.Warn(
            addsUp ? MeterWarningCodes.LeftOut : MeterWarningCodes.ChannelsDisagree,
            $"The longer readings of channel {coarser.Number} were left out where channel {finer.Number} has shorter ones."
            + (addsUp ? "" : " Their totals differ."));
        ReadingList unshared = comparison.UnsharedReadings();
        if (unshared.Count > 0 && coarser.Readings.AreDays == finer.Readings.AreDays)
        {
            return With(finer, coarser, SeriesCleaner.Join(finer.Readings, unshared, import));
        }

        coarser.LeaveOut(LeftOutReason.Repeats, $"It is channel {finer.Number} again, in longer readings.");
        NoteUncounted(coarser, unshared, import);
        return finer;
    }

    /// <summary>Two downloads of one channel, which agree wherever they meet.</summary>
    private static Candidate? Joined(Candidate one, Candidate other, Comparison comparison, MeterImport import)
    {
        bool nameOneFlow = one.Flow == other.Flow && one.Flow != Flow.Unstated;
        bool isShown = comparison.Shared > 0 && one.HasEnergy && !comparison.TakeTurns;
        bool fillsBlanks = one.Label.SaysAny(Says.Estimated) != other.Label.SaysAny(Says.Estimated);
        bool continues = IsOneFlow(one, other) && (!comparison.TakeTurns || fillsBlanks);
        bool agree = nameOneFlow ? comparison.IsRevision || comparison.IsCopy : comparison.IsCopy && (isShown || continues);
        if (!agree || (comparison.Shared > 0 && MayBeEqualByChance(one, other)))
        {
            return null;
        }

        if (comparison is { Unshared: 0, Differing: 0 })
        {
            return WithoutExactCopy(one, other, comparison, import);
        }

        if (comparison.Shared == 0 && !fillsBlanks && MayDifferInDirection(one, other))
        {
            import.Warn(
                MeterWarningCodes.ChannelsInferred,
                $"Channels {one.Number} and {other.Number} are labelled differently, but one goes on where the other stops, so "
                + "they were taken as one flow. If one is exports, name them with importChannels and exportChannels.");
        }

        (Candidate earlier, Candidate later) = one.Number < other.Number ? (one, other) : (other, one);
        return With(one, other, SeriesCleaner.Join(earlier.Readings, later.Readings, import));
    }

    private static Candidate WithoutExactCopy(Candidate one, Candidate copy, Comparison comparison, MeterImport import)
    {
        copy.LeaveOut(LeftOutReason.Repeats, $"It repeats channel {one.Number}.");
        import.Findings.Duplicates += comparison.Shared;
        string option = one.Flow == Flow.Export ? "exportChannels" : "importChannels";
        bool mayBeTwo = one.Flow is not (Flow.Generation or Flow.Net) && one.IsFeed == copy.IsFeed;
        import.Warn(
            MeterWarningCodes.Duplicates,
            $"Channel {copy.Number} repeats channel {one.Number}, and was counted once."
            + (mayBeTwo ? $" If both are to count, name them, as in {option}={one.Number},{copy.Number}." : ""));

        // "Generation" that equals "Solar" is production.
        return one with { Label = one.Label with { Says = one.Label.Says | (copy.Label.Says & Says.Production) } };
    }

    private static bool MayDifferInDirection(Candidate one, Candidate other) => one.Flow == Flow.Unstated
        && one.OwnName != other.OwnName && !(one.Label.SaysAny(Says.Use) && other.Label.SaysAny(Says.Use));

    /// <summary>Equal readings prove no copy where each channel has a name of its own, or where they never vary.</summary>
    private static bool MayBeEqualByChance(Candidate one, Candidate other) => one.OwnName != other.OwnName && other.HasEnergy
        && one.IsFeed == other.IsFeed
        && ((one.OwnName != "" && other.OwnName != "") || one.Readings.Lowest == one.Readings.Highest);

    /// <summary>
    /// Whether headings alone allow one channel to go on where the other stops. Plain usage goes on as imports.
    /// </summary>
    private static bool IsOneFlow(Candidate one, Candidate other)
    {
        static Flow FlowOf(Candidate candidate) => candidate is { Flow: Flow.Unstated, Readings.HasNegative: false }
            && !candidate.Label.SaysAny(Says.OtherWords | Says.Home) ? Flow.Import : candidate.Flow;
        return one.Flow == other.Flow || FlowOf(one) == FlowOf(other);
    }

    private static Candidate With(Candidate one, Candidate other, ReadingList readings) => one with
    {
        Label = one.Label with { Flow = one.Flow == Flow.Unstated ? other.Flow : one.Flow },
        Readings = readings,
        Channels = [.. one.Channels, .. other.Channels],
    };
}
