using NetMetering.Importers.Tables;

namespace NetMetering.Importers.MeterData;

/// <summary>The three cases in which a reading that one flow lacks is a zero and not a gap. Each is reported.</summary>
internal static class UnlistedZeros
{
    public static Reading Zero(Reading reading) => reading with { Value = 0 };

    public static MeterFlows Add(List<Reading> imports, List<Reading> exports, MeterImport import)
    {
        if (NeverMeet(imports, exports))
        {
            import.Warnings.Add(
                MeterWarningCodes.NetOnly, "Each time has an import or an export, never both: the other was taken as zero.");
            return new MeterFlows(Filled(imports, exports), Filled(exports, imports));
        }

        if (ListsOnlyEnergy(exports, imports))
        {
            import.Warnings.Add(
                MeterWarningCodes.NoExports,
                "Exports are never zero, but often blank or absent. A time that has a reading of one flow "
                + "only was taken as zero in the other.");
            return new MeterFlows(
                imports.Exists(reading => reading.Value == 0) ? imports : Filled(imports, exports), Filled(exports, imports));
        }

        if (imports[0].End > exports[0].Start)
        {
            return new MeterFlows(imports, exports);
        }

        import.Warnings.Add(
            MeterWarningCodes.NoExports,
            $"Exports begin at {import.Clock.Show(exports[0].Start)}, as when a system is switched on. Before that they are zero.");
        return new MeterFlows(
            imports, [.. imports.TakeWhile(reading => reading.End <= exports[0].Start).Select(Zero), .. exports]);
    }

    private static bool NeverMeet(List<Reading> imports, List<Reading> exports)
    {
        List<Reading> merged = Flows.Pairs(imports, exports).Any()
            ? []
            : [.. imports.Concat(exports).OrderBy(reading => reading.Start)];
        return merged.Count > 0 && merged.Zip(merged.Skip(1)).All(pair => pair.First.End <= pair.Second.Start)
            && imports[0].Start < exports[^1].Start;
    }

    /// <summary>Whether intervals of exports stop every night, where a full list would hold zeros.</summary>
    private static bool ListsOnlyEnergy(List<Reading> exports, List<Reading> imports) =>
        !exports[0].IsDays && exports.TrueForAll(reading => reading.Value > 0)
        && imports.Concat(exports)
            .All(reading => reading.Seconds == exports[0].Seconds && (reading.Start - exports[0].Start) % reading.Seconds == 0)
        && exports.Zip(exports.Skip(1)).Count(pair => pair.First.End < pair.Second.Start) is > 0 and var breaks
        && breaks * 3L * Stamp.DaySeconds >= exports[^1].End - exports[0].Start
        && Flows.Pairs(imports, exports).Count() * 4L <= imports.Count * 3L;

    private static List<Reading> Filled(List<Reading> flow, List<Reading> other) =>
        [.. flow.UnionBy(other.Select(Zero), reading => reading.Start).OrderBy(reading => reading.Start)];
}
