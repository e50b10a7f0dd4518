using System.Globalization;
using System.Xml;
using NetMetering.Importers.Tables;

namespace NetMetering.Importers.MeterData.GreenButton;

/// <summary>
/// Streams Green Button (ESPI) XML into series. Names are matched without namespaces, which utilities get wrong.
/// </summary>
internal sealed class EspiFeed
{
    public const long LastSecond = 7_258_118_400; // 2200-01-01

    private const int LinkCharacters = 32_000_000;

    private readonly BoundedXml _xml;
    private readonly MeterImport _import;
    private readonly List<EspiEntry> _entries = [new()];
    private readonly string[] _path = new string[BoundedXml.MaxDepth + 1];
    private int _linkCharacters;
    private (int? Standard, int Summer) _offsets;
    private (long? Start, int Readings) _block;
    private (long? Start, int Seconds, decimal? Value) _reading;

    private EspiFeed(BoundedXml xml, MeterImport import) => (_xml, _import) = (xml, import);

    private EspiEntry Entry => _entries[^1];

    public static List<Series> Read(SavedFile file, MeterImport import)
    {
        if (file.Head.Contains("<html", StringComparison.OrdinalIgnoreCase)
            && !file.Head.Contains("IntervalBlock", StringComparison.Ordinal))
        {
            throw new RefusalException(FileCodes.UnrecognisedFile, $"The file is a web page. {MeterFile.Wanted}");
        }

        using var xml = new BoundedXml(file);
        var feed = new EspiFeed(xml, import);
        while (xml.Read())
        {
            feed.Visit(xml.Node);
        }

        if (feed._offsets is ({ } standard, var summer))
        {
            import.Clock.Suggest(standard, summer != 0);
        }

        List<Series> series = EspiChannels.Of(feed._entries, import);
        EspiClockTimes.Mend(series, feed._offsets, import);
        return series;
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
                _import.Hold();
                long start = _reading.Start ?? _block.Start ?? throw Unreadable("a reading has no start");
                Entry.Readings.Add(
                    new EspiReading(start, _reading.Start is null ? _block.Readings - 1 : 0, _reading.Seconds, value));
                break;
        }
    }

    private void Open(string name)
    {
        switch (name)
        {
            case "entry":
                _entries.Add(_entries.Count <= FileLimits.XmlEntries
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
        if ((_linkCharacters += path.Length + 16) > LinkCharacters)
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
                _reading.Value = CellNumbers.IsBlank(_xml.Text().AsSpan().Trim()) ? null : Number();
                break;
            case ("timePeriod", "start"):
                _reading.Start = Instant() ?? throw Unreadable("this is not a time in Unix seconds");
                break;
            case ("timePeriod", "duration"):
                _reading.Seconds = Whole(0, 400 * Stamp.DaySeconds);
                break;
            case ("ReadingType", _) when Entry.Type is { } type:
                Entry.Type = With(type, name);
                break;
            case ("ServiceCategory", "kind"):
                Entry.Service = Whole(0, 1000);
                break;
            case ("LocalTimeParameters", "tzOffset"):
                _offsets.Standard = Whole(int.MinValue, int.MaxValue);
                break;
            case ("LocalTimeParameters", "dstOffset"):
                _offsets.Summer = Whole(int.MinValue, int.MaxValue);
                break;
            case ("interval", "start"):
                _block.Start = Instant();
                break;
            case ("interval", "servicePointId"):
                Entry.BlockMeter = _xml.Text() is { Length: <= 200 } id ? id : throw Unreadable("the service point is too long");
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
        "uom" => type with { Unit = Whole(0, 1000) },
        "powerOfTenMultiplier" => type with { PowerOfTen = Whole(-12, 12) },
        "flowDirection" => type with { Direction = Whole(0, 1000) },
        "commodity" => type with { Commodity = Whole(0, 1000) },
        "accumulationBehaviour" => type with { Accumulation = Whole(0, 1000) },
        "intervalLength" or "secondsPerInterval" => type with { Seconds = Whole(0, 400 * Stamp.DaySeconds) },
        "unitOfMeasure" => EspiChannels.InUnit(type, new Words(_xml.Text()).Unit),
        _ => type,
    };

    private decimal Number() =>
        decimal.TryParse(_xml.Text(), NumberStyles.Float, CultureInfo.InvariantCulture, out decimal number)
        ? number
        : throw Unreadable("this is not a number");

    private int Whole(int min, int max) => Number() is var number && decimal.IsInteger(number) && number >= min && number <= max
        ? (int)number
        : throw Unreadable($"this is not a whole number from {min:N0} to {max:N0}");

    /// <summary>Unix seconds as the standard says, or the milliseconds or the ISO text with an offset that some send.</summary>
    private long? Instant()
    {
        if (decimal.TryParse(_xml.Text(), NumberStyles.Float, CultureInfo.InvariantCulture, out decimal number))
        {
            return number is >= 0 and < LastSecond ? (long)number
                : number is >= 100_000_000_000 and < LastSecond * 1000 ? (long)number / 1000
                : null;
        }

        return new CellTimes(null).TryRead(_xml.Text().AsSpan().Trim(), out Stamp time, out _)
            ? ((long?)time.Day * Stamp.DaySeconds) + time.Second - time.Offset
            : null;
    }

    private RefusalException Unreadable(string cause) =>
        new(FileCodes.UnreadableValue, $"Line {_xml.Line}: {cause}. Download the file again.");
}
