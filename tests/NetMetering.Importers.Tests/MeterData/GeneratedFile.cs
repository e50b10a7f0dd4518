namespace NetMetering.Importers.Tests.MeterData;

/// <summary>A channel as it is written: its heading, its codes in a feed, and the energy of each reading.</summary>
/// <param name="Heading">Its heading, title or label in a table.</param>
/// <param name="Direction">Its flowDirection in a feed.</param>
/// <param name="Kwh">Its readings.</param>
/// <param name="Fate">What a member who knows the file would say that it is.</param>
internal sealed record Written(string Heading, int Direction, decimal[] Kwh, ChannelFate Fate)
{
    public int Unit { get; init; } = Espi.WattHours;

    public int TimeOfUse { get; init; }
}

/// <summary>
/// A home's known imports and exports, written in a layout that is drawn at random, among channels that add nothing.
/// </summary>
internal sealed class GeneratedFile
{
    private static readonly string[] ImportNames = ["Delivered", "Import", "From grid", "Usage", "Consumption", "Channel A"];
    private static readonly string[] ExportNames = ["Received", "Export", "To grid", "Surplus", "Generation", "Channel B"];

    private readonly Random _random;
    private readonly DateTime[] _times;
    private readonly bool _isNewestFirst;

    public GeneratedFile(Random random)
    {
        _random = random;
        (int length, int count, _isNewestFirst) = (random.Next(3), random.Next(4, 13), OneIn(3));
        _times = [.. Enumerable.Range(0, (length == 0 ? 48 : count) + 1).Select(index => length switch
        {
            0 => new DateTime(2025, 6, 13).AddHours(index),
            1 => new DateTime(2025, 6, 13).AddDays(index),
            _ => new DateTime(2024, 6, 1).AddMonths(index),
        })];
        (AreDials, int scale) = (OneIn(4), length switch { 0 => 1, 1 => 10, _ => 300 });
        decimal Draw() => random.Next(10, 300) * scale / 100m;
        decimal[] imports = [.. _times[1..].Select(_ => Draw())];
        decimal[] exports = [.. _times[1..].Select(end => length > 0 || end.Hour is > 9 and < 18 ? Draw() : 0)];
        Truth = (imports.Sum(), exports.Sum());
        Written[] channels =
        [
            .. FlowOf(OneOf(ImportNames), 1, imports, ChannelFate.Imports),
            .. FlowOf(
                OneOf(ExportNames), 19, !AreDials && OneIn(3) ? [.. exports.Select(kwh => -kwh)] : exports, ChannelFate.Exports),
            .. Extras(imports, exports).Where(_ => !AreDials && OneIn(3)),
        ];
        random.Shuffle(channels);
        (Channels, Layout) = (channels, OneOf(["columns", "labelled rows", "blocks", "sheets", "files", "feed"]));
        byte[] bytes = Write();
        Bytes = random.Next(5) switch { 0 => Saved.Gzip(bytes), 1 => Saved.Zip(("download", bytes)), _ => bytes };
    }

    public (decimal In, decimal Out) Truth { get; }

    public bool AreDials { get; }

    public Written[] Channels { get; }

    public string Layout { get; }

    public byte[] Bytes { get; }

    /// <summary>A dial has a read at each end of the time, and usage one for each stretch of it.</summary>
    private IEnumerable<int> RowNumbers => Enumerable.Range(0, _times.Length - (AreDials ? 0 : 1))
        .OrderBy(row => _isNewestFirst ? -row : row);

    private string TimeHeadings => AreDials ? "Time" : "Start,End";

    public override string ToString() => $"{_times.Length - 1} {(AreDials ? "dial steps" : "readings")} of "
        + $"{_times[1] - _times[0]} in {Layout}: {string.Join(", ", Channels.Select(channel => channel.Heading))}";

    private bool OneIn(int times) => _random.Next(times) == 0;

    private string OneOf(string[] choices) => choices[_random.Next(choices.Length)];

    /// <summary>A flow whole, or in two time-of-use parts with or without their total.</summary>
    private Written[] FlowOf(string name, int direction, decimal[] kwh, ChannelFate fate)
    {
        var whole = new Written($"{name} kWh", direction, kwh, fate);
        decimal[] peak = [.. kwh.Select(value => decimal.Round(value * _random.Next(1, 5) / 10, 2))];
        Written[] parts =
        [
            whole with { Heading = $"On-peak {name} kWh", Kwh = peak, TimeOfUse = 1 },
            whole with { Heading = $"Off-peak {name} kWh", Kwh = [.. kwh.Zip(peak, (all, part) => all - part)], TimeOfUse = 2 },
        ];
        return _random.Next(4) switch { 0 => parts, 1 => [.. parts, whole with { Fate = ChannelFate.LeftOut }], _ => [whole] };
    }

    private Written[] Extras(decimal[] imports, decimal[] exports) =>
    [
        new("Net kWh", 4, [.. imports.Zip(exports, (from, to) => from - to)], ChannelFate.LeftOut),
        new("Demand kW", 1, [.. imports.Select(_ => _random.Next(30, 90) / 10m)], ChannelFate.LeftOut) { Unit = Espi.Watts },
        new("Gas therms", 1, [.. imports.Select(_ => (decimal)_random.Next(1, 9))], ChannelFate.LeftOut) { Unit = Espi.Therms },
    ];

    private decimal ValueOf(Written channel, int row) => AreDials ? 40_000 + channel.Kwh[..row].Sum() : channel.Kwh[row];

    private string TimeOf(int row) => AreDials ? $"{_times[row]:s}" : $"{_times[row]:s},{_times[row + 1]:s}";

    private string Table(params Written[] channels) =>
        $"{TimeHeadings},{string.Join(',', channels.Select(channel => channel.Heading))}\n"
        + string.Concat(
            RowNumbers.Select(row => $"{TimeOf(row)},{string.Join(',', channels.Select(one => ValueOf(one, row)))}\n"));

    private byte[] Write() => Layout switch
    {
        "columns" => Saved.Text(Table(Channels)),
        "labelled rows" => Saved.Text($"{TimeHeadings},Channel,Value\n" + string.Concat(
            from row in RowNumbers from channel in Channels select $"{TimeOf(row)},{channel.Heading},{ValueOf(channel, row)}\n")),
        "blocks" => Saved.Text(string.Join('\n', Channels.Select(channel => Table(channel)))),
        "sheets" => Saved.Workbook([.. Channels.Select((channel, index) => ($"Sheet{index}", Saved.Cells(Table(channel))))]),
        "files" => Saved.Zip([.. Channels.Select((channel, index) => ($"{index}.csv", Saved.Text(Table(channel))))]),
        _ => Saved.Text(Espi.Feed(Channels.Select((channel, index) => Espi.Channel(
            index, channel.Direction, RowNumbers.Select(row => FeedReadingOf(channel, row)),
            $"{(AreDials ? Espi.Dial : Espi.Delta)}<tou>{channel.TimeOfUse}</tou>", channel.Unit)))),
    };

    private FeedReading FeedReadingOf(Written channel, int row) => new(
        new DateTimeOffset(_times[row], TimeSpan.FromHours(-6)),
        AreDials ? null : (int)(_times[row + 1] - _times[row]).TotalSeconds,
        ValueOf(channel, row));
}
