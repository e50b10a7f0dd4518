using NetMetering.Importers.MeterData.Channels;
using NetMetering.Importers.MeterData.Clock;
using NetMetering.Importers.Tables;

namespace NetMetering.Importers.MeterData.Roles;

/// <summary>The four cases in which a reading that one flow lacks is a zero and not a gap. Each is reported.</summary>
internal static class UnlistedZeros
{
    // Exports that stop at least this often are stopping for the night.
    private const int DaysPerBreak = 3;

    // The nights then leave them absent from at least one reading in this many.
    private const long ReadingsPerAbsence = 4;

    /// <param name="flows">A meter's flows, with some imports.</param>
    /// <param name="exportsLackFirstRead">Whether exports are a dial's, whose advance up to its first read is unknown.</param>
    /// <param name="import">The import.</param>
    public static MeterFlows Add(MeterFlows flows, bool exportsLackFirstRead, MeterImport import)
    {
        (ReadingList imports, ReadingList exports) = flows;
        if (exports.Count == 0)
        {
            import.Warn(
                MeterWarningCodes.NoExports,
                "The file has no channel of exports, so they are zero. If a column holds them, name it with exportColumn.");
            return flows with { Exports = imports.Map(_ => 0) };
        }

        if (NeverMeet(imports, exports))
        {
            import.Warn(
                MeterWarningCodes.NetOnly, "Each time has an import or an export, never both: the other was taken as zero.");
            return flows with { Imports = Filled(imports, exports), Exports = Filled(exports, imports) };
        }

        if (ListsOnlyEnergy(exports, imports))
        {
            import.Warn(
                MeterWarningCodes.NoExports,
                "Exports are never zero, but often blank or absent. A time that has a reading of one flow "
                + "only was taken as zero in the other.");
            ReadingList allImports = imports.Lowest == 0 ? imports : Filled(imports, exports);
            return flows with { Imports = allImports, Exports = Filled(exports, imports) };
        }

        if (imports.First().End > exports.Start || exportsLackFirstRead)
        {
            return flows;
        }

        import.Warn(
            MeterWarningCodes.NoExports,
            $"Exports begin at {import.Clock.Show(exports.Start)}, as when a system is switched on. Before that they are zero.");
        IEnumerable<Reading> zerosBefore = imports.TakeWhile(reading => reading.End <= exports.Start).Select(Zero);
        return flows with { Exports = new ReadingList(zerosBefore.Concat(exports)) };
    }

    private static Reading Zero(Reading reading) => reading with { Value = 0 };

    private static bool NeverMeet(ReadingList imports, ReadingList exports)
    {
        using var cursor = new ReadingCursor(imports);
        return imports.Start < exports.End && exports.All(reading => !cursor.Under(reading).IsTouched);
    }

    /// <summary>Whether intervals of exports stop every night, where a full list would hold zeros.</summary>
    private static bool ListsOnlyEnergy(ReadingList exports, ReadingList imports)
    {
        if (exports.AreDays || exports.Lowest <= 0)
        {
            return false;
        }

        bool shareOneGrid = imports.Concat(exports)
            .All(reading => reading.Seconds == exports.MeanSeconds && (reading.Start - exports.Start) % reading.Seconds == 0);
        long breaks = exports.Zip(exports.Skip(1)).Count(pair => pair.First.End < pair.Second.Start);
        bool areOftenAbsent = imports.Beside(exports).Count(one => one.Other is null) * ReadingsPerAbsence >= imports.Count;
        return shareOneGrid && areOftenAbsent && breaks > 0
            && breaks * DaysPerBreak * Stamp.DaySeconds >= exports.End - exports.Start;
    }

    private static ReadingList Filled(ReadingList flow, ReadingList other) =>
        new(SeriesCleaner.Merge(flow, new Comparison(other, flow).UnsharedReadings().Select(Zero)));
}
