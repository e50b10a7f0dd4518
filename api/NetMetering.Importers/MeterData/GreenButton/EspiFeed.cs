using System.Globalization;
using System.Xml;
using NetMetering.Importers.MeterData.Channels;
using NetMetering.Importers.Tables;

namespace NetMetering.Importers.MeterData.GreenButton;

/// <summary>
/// Streams Green Button (ESPI) XML into entries and readings. Names are matched without namespaces, which utilities get wrong.
/// </summary>
internal sealed class EspiFeed
{
    public const long LastSecond = 7_258_118_400; // 2200-01-01

    private const long FirstMillisecond = 100_000_000_000; // 1973-03-03

    // Links are held in memory, where even an empty one takes some room.
    private const int MaxLinkCharacters = 32_000_000;
    private const int CharactersPerLink = 16;

    private const int LongestMeterName = 200;
    private const int LargestCode = 1_000;
    private const decimal LargestValue = 1e16m;

    private readonly BoundedXml _xml;
    private readonly MeterImport _import;
    private readonly string[] _path = new string[BoundedXml.MaxDepth + 1];
    private int _linkCharacters;
    private (long? Start, int Readings) _block;
    private (long? Start, int Seconds, decimal? Value, int TimeOfUse, Quality Quality) _reading;

    private EspiFeed(BoundedXml xml, MeterImport import) => (_xml, _import) = (xml, import);

    /// <summary>The first stands for what comes before any entry.</summary>
    public List<EspiEntry> Entries { get; } = [new()];

    /// <summary>The readings of all entries, in the file's order.</summary>
    public PackedList<EspiReading> Readings { get; } = new();

    public EspiZone Zone { get; private set; } = new();

    private EspiEntry Entry => Entries[^1];

    public static EspiFeed Read(SavedFile file, MeterImport import)
    {
        if (file.Head.Contains("<html", StringComparison.OrdinalIgnoreCase)
            && !file.Head.Contains("IntervalBlock", StringComparison.Ordinal))
        {
            throw new RefusalException(FileCodes.UnrecognisedFile, $"The file is a web page. {MeterImport.Wanted}");
        }

        using var xml = new BoundedXml(file);
        var feed = new EspiFeed(xml, import);
        while (xml.Read())
        {
            feed.Visit(xml.Node);
        }

        return feed;
    }

    /// <summary>A link without its host, since one feed can mix whole and relative ones.</summary>
    private static string PathOf(string href)
    {
        const string Root = "/resource/";
        int root = href.IndexOf(Root, StringComparison.OrdinalIgnoreCase);
        return href[(root < 0 ? 0 : root + Root.Length)..].Trim().Trim('/');
    }

    private void Visit(XmlReader node)
    {
        switch (node.NodeType)
        {
            case XmlNodeType.Element:
                Open(_path[node.Depth] = node.LocalName);
                break;
            case XmlNodeType.Text or XmlNodeType.CDATA when node.Depth >= 2:
                Take(_path[node.Depth - 2], _path[node.Depth - 1]);
                break;
            case XmlNodeType.EndElement when node.LocalName == "IntervalReading" && _reading.Value is { } value:
                AddReading(value);
                break;
        }
    }

    private void AddReading(decimal value)
    {
        _import.HoldReading();
        long start = _reading.Start ?? _block.Start ?? throw Unreadable("a reading has no start");
        int place = _reading.Start is null ? _block.Readings - 1 : 0;
        Readings.Add(new EspiReading(start, place, _reading.Seconds, value, _reading.TimeOfUse, _reading.Quality));
        if (Entry.ReadingCount++ == 0)
        {
            Entry.FirstReadingLine = _xml.Line;
        }
    }

    /// <summary>A reading's value, with its line noted for the checks that come later.</summary>
    private decimal Value()
    {
        decimal value = Number();
        if (Math.Abs(value) > Entry.Largest.Size)
        {
            Entry.Largest = Math.Abs(value) < LargestValue ? (Math.Abs(value), _xml.Line) : throw EspiChannels.TooMuch(_xml.Line);
        }

        if (decimal.IsNegative(value) && value != 0)
        {
            Entry.FirstNegativeLine ??= _xml.Line;
        }

        return value;
    }

    private void Open(string name)
    {
        switch (name)
        {
            case "entry":
                Entries.Add(Entries.Count <= FileLimits.XmlEntries
                    ? new EspiEntry()
                    : throw RefusalException.TooLarge($"The XML has over {FileLimits.XmlEntries:N0} entries."));
                break;
            case "link" when _xml.Node.GetAttribute("href") is { } href:
                Link(_xml.Node.GetAttribute("rel"), PathOf(href));
                break;
            case "UsagePoint":
                Entry.IsUsagePoint = true;
                break;
            case "MeterReading":
                Entry.IsMeterReading = true;
                break;
            case "ReadingType":
                Entry.Type = Entry.Type is null ? new EspiType() : throw new RefusalException(
                    MeterFaultCodes.AmbiguousChannels,
                    $"Line {_xml.Line}: one entry holds several ReadingTypes, so nothing says which readings each describes.");
                break;
            case "IntervalBlock":
                _block = default;
                break;
            case "IntervalReading":
                _reading = default;
                _block.Readings++;
                break;
        }
    }

    private void Link(string? relation, string path)
    {
        if ((_linkCharacters += path.Length + CharactersPerLink) > MaxLinkCharacters)
        {
            throw RefusalException.TooLarge("The XML has too many links.");
        }

        (Entry.Self, Entry.Up) = (relation == "self" ? path : Entry.Self, relation == "up" ? path : Entry.Up);
        if (relation == "related")
        {
            Entry.Related.Add(path);
        }
    }

    private void Take(string parent, string name)
    {
        switch (parent, name)
        {
            case ("IntervalReading", "value"):
                _reading.Value = CellNumbers.IsBlank(_xml.Text().AsSpan().Trim()) ? null : Value();
                break;
            case ("IntervalReading", "tou"):
                _reading.TimeOfUse = Code();
                break;
            case ("ReadingQuality", "quality") or ("IntervalReading", "readingQuality" or "ReadingQuality" or "quality"):
                _reading.Quality = (Quality)Math.Max((int)_reading.Quality, (int)EspiMeanings.QualityOf(_xml.Text()));
                break;
            case ("timePeriod", "start"):
                _reading.Start = Instant() ?? throw Unreadable("this is not a time in Unix seconds");
                break;
            case ("timePeriod", "duration"):
                _reading.Seconds = Whole(0, Reading.LongestRead);
                break;
            case ("ReadingType", _) when Entry.Type is { } type:
                Entry.Type = With(type, name);
                break;
            case ("ServiceCategory", "kind"):
                Entry.Service = Whole(0, LargestCode);
                break;
            case ("LocalTimeParameters", "tzOffset"):
                Zone = Zone with { StandardOffset = Whole(int.MinValue, int.MaxValue) };
                break;
            case ("LocalTimeParameters", "dstOffset"):
                Zone = Zone with { SummerOffset = Whole(int.MinValue, int.MaxValue) };
                break;
            case ("LocalTimeParameters", "dstStartRule"):
                Zone = Zone with { IsSummerTimeOff = _xml.Text().Trim().Equals("FFFFFFFF", StringComparison.OrdinalIgnoreCase) };
                break;
            case ("interval", "start"):
                _block.Start = Instant();
                break;
            case ("interval", "servicePointId"):
                Entry.BlockMeter = _xml.Text() is { Length: <= LongestMeterName } id
                    ? id
                    : throw Unreadable("the service point is too long");
                break;
            case ("interval", "serviceType"):
                Entry.Service = new Words(_xml.Text()).Has("gas", "water") ? 1 : 0;
                break;
            case ("interval", _):
                Entry.BlockType = With(Entry.BlockType, name);
                break;
        }
    }

    private EspiType With(EspiType type, string field) => field switch
    {
        "uom" => type with { Unit = Whole(0, LargestCode) },
        "powerOfTenMultiplier" => type with { PowerOfTen = Whole(-Units.LargestPowerOfTen, Units.LargestPowerOfTen) },
        "flowDirection" => type with { Direction = Whole(0, LargestCode) },
        "commodity" => type with { Commodity = Whole(0, LargestCode) },
        "accumulationBehaviour" => type with { Accumulation = Whole(0, LargestCode) },
        "dataQualifier" => type with { Qualifier = Code() },
        "tou" => type with { TimeOfUse = Code() },
        "cpp" => type with { CriticalPeak = Code() },
        "consumptionTier" => type with { Tier = Code() },
        "defaultQuality" => type with { DefaultQuality = EspiMeanings.QualityOf(_xml.Text()) },
        "intervalLength" or "secondsPerInterval" => type with { Seconds = Whole(0, Reading.LongestRead) },
        "unitOfMeasure" => EspiMeanings.InUnit(type, new Words(_xml.Text()).Unit),
        _ => type,
    };

    private decimal Number() =>
        decimal.TryParse(_xml.Text(), NumberStyles.Float, CultureInfo.InvariantCulture, out decimal number)
        ? number
        : throw Unreadable("this is not a number");

    /// <summary>An optional code, which some feeds fill with text. Zero means that it does not apply.</summary>
    private int Code() => short.TryParse(_xml.Text(), CultureInfo.InvariantCulture, out short code) && code > 0 ? code : 0;

    private int Whole(int min, int max) => Number() is var number && decimal.IsInteger(number) && number >= min && number <= max
        ? (int)number
        : throw Unreadable($"this is not a whole number from {min:N0} to {max:N0}");

    /// <summary>Unix seconds as the standard says, or the milliseconds or the ISO text with an offset that some send.</summary>
    private long? Instant()
    {
        if (decimal.TryParse(_xml.Text(), NumberStyles.Float, CultureInfo.InvariantCulture, out decimal number))
        {
            return number is >= 0 and < LastSecond ? (long)number
                : number is >= FirstMillisecond and < LastSecond * 1000 ? (long)number / 1000
                : null;
        }

        return new CellTimes(null).TryRead(_xml.Text().AsSpan().Trim(), out Stamp time, out _)
            && ((long?)time.Day * Stamp.DaySeconds) + time.Second - time.Offset is >= 0 and var seconds
            ? seconds
            : null;
    }

    private RefusalException Unreadable(string cause) =>
        new(FileCodes.UnreadableValue, $"Line {_xml.Line}: {cause}. Download the file again.");
}
