using NetMetering.Importers.MeterData.Channels;
using NetMetering.Importers.MeterData.Clock;
using NetMetering.Importers.Tables;

namespace NetMetering.Importers.MeterData.Roles;

/// <summary>The one channel for each flow of a service, where it has one.</summary>
internal sealed record FlowChannels(Candidate? Imports, Candidate? Exports, Candidate? Net);

/// <summary>Gets a service's imports and exports from the channels that the other rules have left.</summary>
internal static class Flows
{
    // A net channel is not left out if over a tenth of its energy is in neither flow.
    private const int EnergyPerUnexplained = 10;

    public static MeterFlows Of(List<Candidate> service, bool isOneOfSeveral, MeterImport import)
    {
        (Candidate? imports, Candidate? exports, Candidate? net) = Pick(service, import);
        imports?.CountAs(ChannelFate.Imports, "It was counted as energy from the grid.");
        exports?.CountAs(ChannelFate.Exports, "It was counted as energy to the grid.");
        MeterFlows flows = Given(imports, exports, candidate => candidate.Readings) with
        {
            ByTimeOfUse = PeriodsOf(imports, exports).ToDictionary(name => name, name => Given(imports, exports, In(name))),
        };
        flows = net is null ? flows : WithNet(flows, imports, exports, net, import);
        if (flows.Imports.Count == 0 || (flows.Exports.Count == 0 && isOneOfSeveral))
        {
            return flows;
        }

        bool exportsLackFirstRead = exports is { IsDial: true, HasEnergy: true } && imports is { IsDial: false };
        return UnlistedZeros.Add(flows, exportsLackFirstRead, import);
    }

    public static RefusalException NoImports() => new(
        MeterFaultCodes.NoElectricity,
        "The file holds exports or production only. A bill also needs the energy taken from the grid: download both.");

    private static FlowChannels Pick(List<Candidate> service, MeterImport import)
    {
        Candidate? Only(Func<Candidate, bool> isWanted) => service.Where(isWanted).ToList() switch
        {
            [] => null,
            [var only] => only,
            var several => throw UnsettledChannelsException.Between(several[0], several[1]),
        };

        // Usage, or a lone channel of imports, that goes below zero is the net.
        Candidate? exports = Only(one => one.Flow == Flow.Export);
        bool IsNet(Candidate one) => one.Flow == Flow.Net
            || (one.Readings.HasNegative && (one.Flow == Flow.Unstated || (one.Flow == Flow.Import && exports is null)));
        Candidate? net = Only(IsNet);
        Candidate? imports = Only(one => one.Label.IsIncoming && !IsNet(one));
        List<Candidate> generation = service.FindAll(one => one.Flow == Flow.Generation);
        exports = Generation.AsExports(generation, new FlowChannels(imports, exports, net), import) ?? exports;
        return new FlowChannels(OneWay(imports), OneWay(exports), net);
    }

    private static Candidate? OneWay(Candidate? flow)
    {
        string? place = flow?.Channels.Select(channel => channel.FirstNegative).FirstOrDefault(first => first is not null);
        return flow is not { Readings.HasNegative: true } ? flow : throw new UnsettledChannelsException(
            $"{place ?? "A reading"}: channel {flow.Number} has a negative value beside positive ones, so its direction is "
            + "unclear. Correct it, or count it as the net.");
    }

    /// <summary>The net supplies the readings that the flows lack. If they lack none, it is only checked.</summary>
    private static MeterFlows WithNet(
        MeterFlows given, Candidate? imports, Candidate? exports, Candidate net, MeterImport import)
    {
        bool hasBothFlows = imports is not null && exports is not null;
        var found = new NetEnergy(given, net.Readings);

        // A file may count its net towards the grid.
        if (!found.Agrees && net.Negated() is var reversed && new NetEnergy(given, reversed.Readings) is { Agrees: true } other)
        {
            (net, found) = (reversed, other);
        }

        bool isAlike = (imports ?? exports ?? net).Readings.AreDays == net.Readings.AreDays;
        if (found is { Agrees: true, ImpliesNegativeFlow: false, AddsReadings: true }
            && (isAlike || found.AddedEnergy == 0 || !hasBothFlows))
        {
            ReportUse(net, found, isAlone: (imports ?? exports) is null, import);
            bool isAllByPeriod = new[] { imports, exports, net }.All(one => one is null || IsWhollyByPeriod(one));
            return isAllByPeriod
                ? PeriodByPeriod(imports, exports, net, import)
                : found.Completed() with { ByTimeOfUse = given.ByTimeOfUse };
        }

        bool holdsOtherEnergy = found.Unexplained * EnergyPerUnexplained > net.Readings.Energy;
        if (!hasBothFlows || holdsOtherEnergy || (!found.Agrees && net.Channels[0].Label.Flow != Flow.Net))
        {
            throw new UnsettledChannelsException(
                $"Channel {net.Number} looks like net energy, but does not fit the channels beside it.");
        }

        net.LeaveOut(
            LeftOutReason.Nets,
            found.Agrees ? "It is imports less exports." : "It is headed as the net, but differs from imports less exports.");
        Copies.NoteUncounted(net, new Comparison(net.Readings, given.Imports).UnsharedReadings(), import);
        if (!found.Agrees)
        {
            import.Warn(
                MeterWarningCodes.ChannelsDisagree,
                $"Imports less exports differ from the file's net channel in {found.Misfits:N0} readings. "
                + "The net channel was not used.");
        }

        return given;
    }

    private static void ReportUse(Candidate net, NetEnergy found, bool isAlone, MeterImport import)
    {
        if (found.AddedEnergy == 0 && !isAlone)
        {
            net.LeaveOut(LeftOutReason.Nets, "It is imports less exports.");
            return;
        }

        net.CountAs(
            ChannelFate.Net,
            isAlone ? "The net was split by its sign into imports and exports." : "It gave the readings that a flow lacks.");
        if (found.SplitBySign > 0)
        {
            import.Warn(
                MeterWarningCodes.NetOnly,
                $"The file holds net energy only{(isAlone ? "" : " for some times")}. "
                + "Imports and exports within one reading cancel out, so both are understated. That changes a bill under a "
                + "program or surcharge that prices them apart.");
        }
    }

    /// <summary>A net that is given for each time-of-use period is split in each, so that one's surplus stays apart.</summary>
    private static MeterFlows PeriodByPeriod(Candidate? imports, Candidate? exports, Candidate net, MeterImport import)
    {
        Dictionary<string, MeterFlows> periods = PeriodsOf(imports, exports, net).ToDictionary(
            name => name, name => new NetEnergy(Given(imports, exports, In(name)), In(name)(net)).Completed());
        ReadingList Sum(Func<MeterFlows, ReadingList> flow) => SeriesCleaner.Sum([.. periods.Values.Select(flow)], import);
        return new MeterFlows(Sum(period => period.Imports), Sum(period => period.Exports)) { ByTimeOfUse = periods };
    }

    private static bool IsWhollyByPeriod(Candidate one)
    {
        Int128 otherHours = one.ByTimeOfUse.Values.Aggregate(one.Readings.Total, (rest, period) => rest - period.Total);
        return one.ByTimeOfUse.Count > 0 && Int128.Abs(otherHours) <= Tolerance.Rounding * one.Readings.Count;
    }

    private static IEnumerable<string> PeriodsOf(params Candidate?[] candidates) =>
        candidates.SelectMany(one => one?.ByTimeOfUse.Keys ?? []).Distinct();

    private static Func<Candidate, ReadingList> In(string timeOfUse) =>
        one => one.ByTimeOfUse.GetValueOrDefault(timeOfUse, ReadingList.Empty);

    private static MeterFlows Given(Candidate? imports, Candidate? exports, Func<Candidate, ReadingList> readings) =>
        new(imports is null ? ReadingList.Empty : readings(imports), exports is null ? ReadingList.Empty : readings(exports));
}

/// <summary>Holds a net channel against the flows beside it, and works out from it whichever readings they lack.</summary>
internal sealed class NetEnergy
{
    private readonly PackedList<Reading> _imports = new(), _exports = new();
    private readonly MeterFlows _given;
    private readonly int _checked;

    public NetEnergy(MeterFlows given, IEnumerable<Reading> net)
    {
        _given = given;
        using var imports = new ReadingCursor(given.Imports);
        using var exports = new ReadingCursor(given.Exports);
        foreach (Reading both in net)
        {
            switch (imports.Under(both), exports.Under(both))
            {
                case ({ IsExact: true } from, { IsExact: true } to):
                    _checked++;
                    Misfits += Tolerance.AreClose(from.Value - to.Value, both.Value) ? 0 : 1;
                    Unexplained += Math.Max(0, Math.Abs(both.Value) - from.Value - to.Value - Tolerance.Rounding);
                    break;
                case ({ IsExact: true } from, { IsTouched: false }):
                    Add(_exports, both, from.Value - both.Value);
                    break;
                case ({ IsTouched: false }, { IsExact: true } to):
                    Add(_imports, both, to.Value + both.Value);
                    break;
                case ({ IsTouched: false }, { IsTouched: false }):
                    Add(_imports, both, Math.Max(0, both.Value));
                    Add(_exports, both, Math.Max(0, -both.Value));
                    SplitBySign++;
                    break;
            }
        }
    }

    /// <summary>How many readings differ from imports less exports.</summary>
    public int Misfits { get; }

    public bool Agrees => Tolerance.IsSlight(Misfits, _checked);

    /// <summary>The net energy beyond what both flows together could make, however it is signed.</summary>
    public Int128 Unexplained { get; }

    /// <summary>How many readings had neither flow beside them.</summary>
    public int SplitBySign { get; }

    /// <summary>Whether a flow that was worked out came to less than nothing.</summary>
    public bool ImpliesNegativeFlow { get; private set; }

    public bool AddsReadings => _imports.Count + _exports.Count > 0;

    /// <summary>The energy of the readings that were worked out.</summary>
    public Int128 AddedEnergy { get; private set; }

    public MeterFlows Completed() => new(With(_given.Imports, _imports), With(_given.Exports, _exports));

    private static ReadingList With(ReadingList given, PackedList<Reading> added) =>
        added.Count == 0 ? given : new ReadingList(SeriesCleaner.Merge(given, added.Drain()));

    private void Add(PackedList<Reading> flow, Reading time, long value)
    {
        ImpliesNegativeFlow |= value < -Tolerance.Rounding;
        AddedEnergy += Math.Max(0, value);
        flow.Add(time with { Value = Math.Max(0, value) });
    }
}
