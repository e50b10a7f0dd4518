using NetMetering.Importers.MeterData.Channels;
using NetMetering.Importers.Tables;

namespace NetMetering.Importers.MeterData.Layout;

/// <summary>
/// Reads Australia's NEM12, which has numbered records in place of headings: 200 opens a channel, 300 is a day of its
/// readings, and 400 gives the quality of some of that day's.
/// </summary>
internal sealed class Nem12Channels(Table table, int file, MeterImport import)
{
    // The market keeps Eastern Standard Time all year, in every state.
    private const int MarketOffset = 10 * Reading.Hour;
    private const int NmiColumn = 1, SuffixColumn = 4, UnitColumn = 7, MinutesColumn = 8;
    private const int DateColumn = 1, FirstValueColumn = 2;

    private readonly OrderedDictionary<(string Nmi, string Suffix), ChannelRows> _found = [];
    private bool _hasRow = true;

    /// <summary>Null if the file is any other table.</summary>
    public static List<ChannelRows>? Read(SavedFile saved, int file, MeterImport import)
    {
        if (saved.Kind != FileKind.Text)
        {
            return null;
        }

        using var table = Table.Open(saved, FileLimits.MeterBytes, MeterImport.Wanted);
        return (table.Read() ? table.Cells() : []) switch
        {
            ["100", "NEM13", ..] => throw new RefusalException(
                FileCodes.UnrecognisedFile, "The file is NEM13, which is not read. Ask for NEM12, or for the reads as a table."),
            ["100", "NEM12", ..] or ["200", _, _, _, [>= 'A' and <= 'Z', _], _, _, _, "5" or "15" or "30", ..] =>
                new Nem12Channels(table, file, import).ReadRecords(),
            _ => null,
        };
    }

    /// <summary>The suffix's letter is the direction, and its digit tells apart the loads that make up the whole.</summary>
    private static Label LabelOf(string suffix, ReadingUnit? unit) => new()
    {
        Flow = suffix switch { ['E', _] => Flow.Import, ['B', _] => Flow.Export, _ => Flow.Unstated },
        Part = suffix is ['E' or 'B', >= '1' and <= '9'] ? new Part(Division.Phase, $"element {suffix[1]}", null) : null,
        Unit = unit,
        OtherQuantity = unit is null ? "another unit" : null,
        Accumulation = Accumulation.Usage,
    };

    private List<ChannelRows> ReadRecords()
    {
        while (_hasRow)
        {
            if (IsAt("200"))
            {
                ReadChannel();
            }
            else
            {
                _hasRow = IsAt("100") || IsAt("900")
                    ? table.Read()
                    : throw table.Unreadable(0, "a NEM12 channel must start with a 200 record.");
            }
        }

        return _found.Count > 0
            ? [.. _found.Values]
            : throw new RefusalException(FileCodes.UnrecognisedFile, "The NEM12 file holds no readings. Download it again.");
    }

    private void ReadChannel()
    {
        (string nmi, string suffix) = (table[NmiColumn].ToString(), table[SuffixColumn].ToString().ToUpperInvariant());
        ReadingUnit? unit = new Words(table[UnitColumn].ToString().ToLowerInvariant()).Unit;
        if (unit is null && suffix is ['E' or 'B', ..])
        {
            throw table.Unreadable(UnitColumn, "the unit of imports and exports must be Wh, kWh or MWh.");
        }

        int minutes = RowTimes.WholeIn(table, MinutesColumn, 60) is > 0 and int stated && 60 % stated == 0
            ? stated
            : throw table.Unreadable(MinutesColumn, "the interval must be a number of minutes, such as 5, 15 or 30.");
        if (!_found.TryGetValue((nmi, suffix), out ChannelRows? rows))
        {
            var channel = new Channel(new Source(file, 0, table.Line), LabelOf(suffix, unit), nmi);
            channel.LeaveOutIfNotElectricity();
            _found[(nmi, suffix)] = rows = new ChannelRows(channel, TimeStyle.Feed);
            MeterImport.CheckChannelCount(_found.Count);
        }

        for (_hasRow = table.Read(); IsAt("300");)
        {
            ReadDay(rows, unit, minutes * 60);
        }
    }

    private void ReadDay(ChannelRows rows, ReadingUnit? unit, int seconds)
    {
        int day = DateColumns.DateIn(table[DateColumn].ToString(), new CellTimes(DateOrder.DayFirst))?.Day
            ?? throw table.Unreadable(DateColumn, "the date cannot be read. Write it like 20260301.");
        long?[] values = new long?[Stamp.DaySeconds / seconds];
        for (int slot = 0; slot < values.Length; slot++)
        {
            import.HoldReading();
            if (CellAmounts.Read(table[FirstValueColumn + slot], table.Numbers, ref unit, 1, out values[slot]) is { } cause)
            {
                throw table.Unreadable(FirstValueColumn + slot, cause);
            }
        }

        ApplyQuality(FirstValueColumn + values.Length, values, rows.Channel);
        for (_hasRow = table.Read(); IsAt("400") || IsAt("500"); _hasRow = table.Read())
        {
            if (IsAt("400"))
            {
                int first = RowTimes.WholeIn(table, 1, values.Length) ?? 0, last = RowTimes.WholeIn(table, 2, values.Length) ?? 0;
                Range slots = first >= 1 && last >= first
                    ? (first - 1)..last
                    : throw table.Unreadable(1, "the day has no such intervals.");
                ApplyQuality(3, values.AsSpan(slots), rows.Channel);
            }
        }

        foreach ((int slot, long? value) in values.Index())
        {
            rows.Add(new Row(day, slot * seconds, MarketOffset, seconds, value ?? Row.Blank));
        }
    }

    /// <summary>Null data is written as zeros, and is no reading.</summary>
    private void ApplyQuality(int column, Span<long?> values, Channel channel)
    {
        switch (table[column])
        {
            case ['N', ..]:
                values.Clear();
                break;
            case ['E' or 'F' or 'S', ..]:
                channel.Findings.Warn(
                    MeterWarningCodes.ReadingQuality, "Some readings are marked as estimated or substituted. They were counted.");
                break;
            case not ['A' or 'V', ..]:
                throw table.Unreadable(column, "a quality flag, such as A, must follow the day's readings.");
        }
    }

    private bool IsAt(string record) => _hasRow && table[0].SequenceEqual(record);
}
