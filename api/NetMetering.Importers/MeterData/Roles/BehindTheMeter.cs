using NetMetering.Importers.MeterData.Channels;

namespace NetMetering.Importers.MeterData.Roles;

/// <summary>
/// A home monitor or an inverter also lists what never crosses the meter: circuits, the home's use, production and a battery.
/// </summary>
internal static class BehindTheMeter
{
    // A battery turns some readings at the meter against use less production, but not most of them.
    private const int OpposedPerAgreeing = 3;

    public static List<Candidate> Remove(List<Candidate> service, MeterImport import)
    {
        service = WithoutCircuits(service);
        return IsGridMetered(service)
            ? WithoutHomeChannels(service.ConvertAll(one => WithImportsPositive(one, service, import)), import)
            : WithUseLessProduction(service, import);
    }

    /// <summary>A named circuit or device that a total holds is counted in that total.</summary>
    private static List<Candidate> WithoutCircuits(List<Candidate> service)
    {
        Candidate? total = service.Where(one => one.Flow == Flow.Unstated && one.Label.SaysAny(Says.Total) && !one.Label.IsVague)
            .MaxBy(one => (one.Label.SaysAny(Says.Home), one.Readings.Energy));
        bool IsCircuit(Candidate one) =>
            total is not null && one != total && one.Flow == Flow.Unstated && !one.Label.SaysAny(Says.Battery)
            && (total.Label.SaysAny(Says.Home)
                || (one.Label.SaysAny(Says.OtherWords) && new Comparison(one.Readings, total.Readings).IsWithin));
        // In a file with no exports, one smaller column beside a total may as well be them, under a name such as "Credited".
        bool mayBeExports = service is [var first, var second] && first.Column != second.Column
            && total is { ByTimeOfUse.Count: 0 } && !total.Label.SaysAny(Says.Home);
        return mayBeExports
            ? service
            : Without(service, IsCircuit, LeftOutReason.Repeats, $"It is a circuit within channel {total?.Number}.");
    }

    /// <summary>Inverters often count the net towards the grid. It then moves against the home's use less production.</summary>
    private static Candidate WithImportsPositive(Candidate net, List<Candidate> service, MeterImport import)
    {
        if ((net.Flow != Flow.Net && !IsSignedGrid(net)) || UseAndProduction(service) is not var (use, production))
        {
            return net;
        }

        int[] agreements = [.. net.Readings.Beside(Less(use, production))
            .Select(one => Math.Sign(one.Reading.Value) * Math.Sign(one.Other ?? 0))];
        if (agreements.Count(sign => sign < 0) <= OpposedPerAgreeing * agreements.Count(sign => sign > 0))
        {
            return net;
        }

        import.Warn(
            MeterWarningCodes.ChannelsInferred,
            $"Channel {net.Number} is positive when production exceeds use, so its positive values were taken as exports.");
        return net.Negated().As(Flow.Net);
    }

    private static ReadingList Less(Candidate use, Candidate production) => new(use.Readings.Beside(production.Readings)
        .Select(one => one.Reading with { Value = one.Reading.Value - (one.Other ?? 0) }));

    /// <summary>Whether the file names both flows at the meter, or their net and no channel that may be one of them.</summary>
    private static bool IsGridMetered(List<Candidate> service)
    {
        bool hasImports = service.Exists(one => one.Flow == Flow.Import);
        bool hasNet = service.Exists(one => one.Flow == Flow.Net || IsSignedGrid(one));
        return (hasImports && service.Exists(one => one.Flow == Flow.Export))
            || (hasNet && UseAndProduction(service) is not null);
    }

    private static List<Candidate> WithoutHomeChannels(List<Candidate> service, MeterImport import)
    {
        // In a monitor's file, a channel under any other name is a circuit too. A utility's "Solar export" shows no monitor.
        bool isMonitor = service.Exists(
            one => one.Flow is Flow.Unstated or Flow.Generation && one.Label.SaysAny(Says.Production | Says.Home));
        bool IsInHome(Candidate one) => one.Flow == Flow.Generation || IsBattery(one)
            || (one.Flow == Flow.Unstated && (isMonitor || IsPlainUse(one.Label)));
        bool hasBlankExports = service.Exists(one => one is { Flow: Flow.Export, HasEnergy: false });
        if (!isMonitor && hasBlankExports && service.Find(one => one is { Flow: Flow.Generation, HasEnergy: true }) is { } made)
        {
            throw new UnsettledChannelsException(
                $"Exports are all zero, so the generation in channel {made.Number} may be them.");
        }

        foreach (Candidate load in service.Where(one => isMonitor && IsNamedLoad(one)))
        {
            CheckIsCircuit(load, service, import);
        }

        return Without(
            service, IsInHome, LeftOutReason.BehindMeter, "It is not a flow at the meter, and those flows were counted.");
    }

    /// <summary>A load such as a water heater may be metered apart. Only a total that holds it makes it a circuit.</summary>
    private static void CheckIsCircuit(Candidate load, List<Candidate> service, MeterImport import)
    {
        bool HoldsLoad(Candidate use) => use.Flow == Flow.Unstated && (IsPlainUse(use.Label) || use.Label.SaysAny(Says.Home))
            && new Comparison(load.Readings, use.Readings).IsWithin;
        Candidate total = service.Find(HoldsLoad) ?? throw MayHaveOwnMeter(load);

        // Over whole days, any smaller load fits within the total.
        if (load.Readings.AreDays)
        {
            import.Warn(
                MeterWarningCodes.ChannelsInferred,
                $"Channel {load.Number} was taken as a circuit within channel {total.Number}. If it has a meter of its own, "
                + "name it with the other imports in importChannels.");
        }
    }

    private static UnsettledChannelsException MayHaveOwnMeter(Candidate load) =>
        new($"Channel {load.Number} may be a circuit behind the meter, or a load with a meter of its own.");

    private static List<Candidate> WithUseLessProduction(List<Candidate> service, MeterImport import)
    {
        if (UseAndProduction(service) is not var (use, production))
        {
            bool hasOthers = service.Exists(one => one.Label.IsIncoming && !one.Label.SaysAny(Says.Battery));
            return Without(
                service, one => hasOthers && IsBattery(one), LeftOutReason.BehindMeter, "A battery is behind the meter.");
        }

        ReadingList net = Less(use, production);
        if (service.Find(one => one.Flow == Flow.Export) is { } exports
            && net.Beside(exports.Readings).Any(one => one.Reading.Value + one.Other < -Tolerance.Rounding))
        {
            return service;
        }

        bool IsOtherLoad(Candidate one) =>
            one != use && one is { Flow: Flow.Unstated, HasEnergy: true, Readings.HasNegative: false } && !IsBattery(one);
        if (service.Find(IsOtherLoad) is { } load)
        {
            throw MayHaveOwnMeter(load);
        }

        import.Warn(
            MeterWarningCodes.ChannelsInferred,
            $"Channel {use.Number} was taken as all that the home used, and channel {production.Number} as all that it produced, "
            + "so the flows at the meter are their difference. If they are those flows already, "
            + $"give importChannels={use.Numbers} and exportChannels={production.Numbers}.");
        service = Without(service, one => IsBattery(one) && !one.HasEnergy, LeftOutReason.Empty, "It holds only zeros.");
        var atMeter = new Candidate(use.Label with { Flow = Flow.Net }, net, [.. use.Channels, .. production.Channels]);
        return service.Exists(IsBattery)
            ? throw new UnsettledChannelsException("With a battery, use and production do not show what crossed the meter.")
            : [.. service.Except([use, production]), atMeter];
    }

    /// <summary>All that the home used and all that it produced, if the words and the numbers both say so.</summary>
    private static (Candidate Use, Candidate Production)? UseAndProduction(List<Candidate> service)
    {
        Candidate? use = service.Find(
            one => one is { Flow: Flow.Unstated, Readings.HasNegative: false } && one.Label.SaysAny(Says.Use | Says.Home));

        // Only a monitor has a channel for the grid with both signs, and its "generation" is production.
        bool isMonitor = service.Exists(IsSignedGrid);
        bool IsProduction(Candidate one) => one.Flow == Flow.Generation && (isMonitor || one.Label.SaysAny(Says.Production));
        if (use is null || service.FindAll(IsProduction) is not [var production])
        {
            return null;
        }

        // Over a whole day imports do not stop either, so only the words can tell.
        bool isCalledWhole = use.Label.SaysAny(Says.Home | Says.Total) || service.Exists(one => one.Flow == Flow.Import)
            || (use.Label.SaysAny(Says.Consumed) && IsPlainUse(use.Label));
        return !Generation.StopsWhileGenerating(use.Readings, production.Readings) && (isCalledWhole || !use.Readings.AreDays)
            ? (use, production)
            : null;
    }

    private static bool IsPlainUse(Label label) => label.SaysAny(Says.Use | Says.Total) && !label.SaysAny(Says.OtherWords);

    /// <summary>Whether a channel has energy under a name that is none of a monitor's usual ones.</summary>
    private static bool IsNamedLoad(Candidate one) => one is { Flow: Flow.Unstated, HasEnergy: true } && !IsPlainUse(one.Label)
        && !one.Label.SaysAny(Says.Home | Says.Battery | Says.Production | Says.SelfUse);

    private static bool IsSignedGrid(Candidate one) => one is { Flow: Flow.Import, Readings.HasNegative: true };

    private static bool IsBattery(Candidate one) => one.Flow == Flow.Unstated && one.Label.SaysAny(Says.Battery);

    private static List<Candidate> Without(
        List<Candidate> service, Predicate<Candidate> isLeftOut, LeftOutReason reason, string explanation)
    {
        List<Candidate> leftOut = service.FindAll(isLeftOut);
        leftOut.ForEach(one => one.LeaveOut(reason, explanation));
        return [.. service.Except(leftOut)];
    }
}
