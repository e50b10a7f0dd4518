using NetMetering.Engine.Validation;
using NetMetering.Importers.MeterData.Channels;
using NetMetering.Importers.MeterData.Roles;
using NetMetering.Importers.Tables;

namespace NetMetering.Importers.MeterData.Series;

/// <summary>
/// Writes the usage rows of a billing period: one for each time-of-use period that the file has, with its demand.
/// </summary>
internal sealed class UsageRows
{
    // Each period may be rounded to a whole kWh. Together they may miss their total by a share of it between these two.
    private const decimal RoundingKwh = 0.5m;
    private const decimal LeastRoundingShare = 0.002m, MostRoundingShare = 0.01m;

    private const string AllHours = "";

    private readonly Grid _grid;
    private readonly ILookup<string, Slots> _energy;
    private readonly ILookup<string, long[]> _demand;

    public UsageRows(Grid grid, List<Demand> demands, MeterImport import)
    {
        _grid = grid;
        string[] found = [.. grid.ByTimeOfUse.Keys.Union(demands.Select(demand => demand.TimeOfUse).OfType<string>())];
        Dictionary<string, string> renamed = NamesIn(import.Options.TimeOfUseNames) ?? [];
        if (renamed.Keys.Except(found).FirstOrDefault() is { } unknown)
        {
            throw new RefusalException(
                FaultCodes.InvalidValue,
                $"The file has no time-of-use period {Hints.Quote(unknown)}. {Hints.Nearest(unknown, found)}",
                "/timeOfUseNames");
        }

        // A single period that holds all of the energy is no split.
        bool isUndivided = found is [var only] && renamed.Count == 0 && grid.ByTimeOfUse.TryGetValue(only, out Slots? period)
            && period.Imports.SequenceEqual(grid.Whole.Imports);
        bool isSummed = import.Options.SumTimeOfUse == true || isUndivided;
        string NameOf(string? name) => name is null || isSummed ? AllHours : renamed.GetValueOrDefault(name, name);
        _energy = grid.ByTimeOfUse.Where(_ => !isSummed).ToLookup(one => NameOf(one.Key), one => one.Value);
        _demand = demands.ToLookup(demand => NameOf(demand.TimeOfUse), demand => PeakOfEachDay(demand.Readings));
        if (!isSummed && found.Length > 0)
        {
            import.Warn(
                MeterWarningCodes.TimeOfUse,
                $"The reads are split by time of use, as {string.Join(", ", found.Select(NameOf).Distinct())}. "
                + "If the tariff has other names for them, give timeOfUseNames. If it has none, give sumTimeOfUse=true.");
        }
    }

    /// <summary>The pairs in a list such as tou-1:peak,tou-2:off-peak. Null if it is anything else.</summary>
    public static Dictionary<string, string>? NamesIn(string? list)
    {
        Dictionary<string, string> names = [];
        bool TryAdd(string pair) => pair.Split(':', 2, StringSplitOptions.TrimEntries)
            is [{ Length: > 0 } from, { Length: > 0 and <= Limits.NameLength } to] && names.TryAdd(from, to);
        return list is null || list.Split(',', FileLimits.Channels).All(TryAdd) ? names : null;
    }

    public List<UsageRow> Of(Range days)
    {
        decimal[] imports = Shares(days, slots => slots.Imports), exports = Shares(days, slots => slots.Exports);
        List<UsageRow> rows = [.. _energy.Select(period => period.Key).Append(AllHours).Select((name, index) =>
            new UsageRow { TimeOfUse = name == AllHours ? null : name, ImportKwh = imports[index], ExportKwh = exports[index] })];
        if (rows is [_, .., { ImportKwh: 0, ExportKwh: 0 }])
        {
            rows.RemoveAt(rows.Count - 1);
        }

        foreach (IGrouping<string, long[]> demand in _demand)
        {
            long peak = demand.Max(peaks => peaks[days].Max());
            if (peak != Readings.Missing)
            {
                string? name = demand.Key == AllHours ? null : demand.Key;
                if (!rows.Exists(row => row.TimeOfUse == name))
                {
                    rows.Add(new UsageRow { TimeOfUse = name });
                }

                rows = rows.ConvertAll(row => row.TimeOfUse == name ? row with { DemandKw = Readings.ToKwh(peak) } : row);
            }
        }

        return rows;
    }

    /// <summary>A flow's kWh in each named period, and last in all other hours. They add up to the whole.</summary>
    private decimal[] Shares(Range days, Func<Slots, long[]> flow)
    {
        decimal whole = MeterAnswer.Total(flow(_grid.Whole).AsSpan(days));
        decimal[] shares = [.. _energy.Select(period => period.Sum(slots => MeterAnswer.Total(flow(slots).AsSpan(days)))), 0];
        decimal rest = whole - shares.Sum();

        // The file rounds each period apart from its total. The largest takes up the difference.
        decimal rounding = Math.Clamp(shares.Length * RoundingKwh, whole * LeastRoundingShare, whole * MostRoundingShare);
        bool isRounding = shares.Sum() > 0 && rest <= rounding;
        int index = isRounding ? Array.IndexOf(shares, shares.Max()) : shares.Length - 1;
        shares[index] += rest;
        return shares[index] >= 0 ? shares : [.. new decimal[shares.Length - 1], whole];
    }

    private long[] PeakOfEachDay(ReadingList demand)
    {
        long[] peaks = new long[_grid.Count];
        Array.Fill(peaks, Readings.Missing);
        foreach (Reading reading in demand)
        {
            int lastDay = Math.Min(peaks.Length - 1, _grid.SlotOf(reading.End - 1));
            for (int day = Math.Max(0, _grid.SlotOf(reading.Start)); day <= lastDay; day++)
            {
                peaks[day] = Math.Max(peaks[day], Math.Max(0, reading.Value));
            }
        }

        return peaks;
    }
}
