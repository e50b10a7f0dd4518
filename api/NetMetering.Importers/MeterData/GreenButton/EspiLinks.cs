using NetMetering.Importers.MeterData.Channels;
using NetMetering.Importers.Tables;

namespace NetMetering.Importers.MeterData.GreenButton;

/// <summary>Follows a feed's links from a block of readings to its MeterReading, ReadingType and UsagePoint.</summary>
internal sealed class EspiLinks
{
    private readonly List<EspiEntry> _entries;
    private readonly List<int> _meterReadings = [];
    private readonly List<EspiType> _types = [];
    private readonly Dictionary<string, List<int>> _meterReadingsByLink = [];
    private readonly Dictionary<string, EspiType?> _typesByLink = [];
    private readonly Dictionary<string, int?> _services = [];
    private readonly Dictionary<int, EspiType?> _typesByOwner = [];
    private readonly Dictionary<int, EspiType> _typesByPlace;
    private readonly bool _typesAgree;

    public EspiLinks(List<EspiEntry> entries)
    {
        _entries = entries;
        foreach ((int index, EspiEntry entry) in entries.Index())
        {
            if (entry.IsMeterReading)
            {
                _meterReadings.Add(index);
                foreach (string link in entry.Related.Where(link => Before(link, "IntervalBlock") != link).Append(entry.Self))
                {
                    _meterReadingsByLink.TryAdd(link, []);
                    _meterReadingsByLink[link].Add(index);
                }
            }

            if (entry.Type is { } type)
            {
                _types.Add(type);

                // A link that two different types share leads to neither.
                foreach (string link in new[] { entry.Self, entry.Up, Before(entry.Self, "/ReadingType") })
                {
                    _typesByLink[link] = _typesByLink.GetValueOrDefault(link, type) == type ? type : null;
                }
            }

            if (entry.IsUsagePoint)
            {
                _services[entry.Self] = entry.Service;
            }
        }

        _meterReadingsByLink.Remove("");
        _typesByLink.Remove("");
        _typesByPlace = ByPlace(entries);
        _typesAgree = _types.Distinct().Count() == 1;
    }

    /// <summary>What the readings of the entry at <paramref name="index"/> are. The owner is its MeterReading, or -1.</summary>
    public (string Meter, int Owner, int? Service, EspiType Type) Describe(int index)
    {
        EspiEntry block = _entries[index];
        string[] links = [block.Up, block.Self, Before(block.Self, "/IntervalBlock"), .. block.Related];
        List<int> candidates = links.Select(link => _meterReadingsByLink.GetValueOrDefault(link))
            .FirstOrDefault(found => found is not null)
            ?? _meterReadings;

        // Where links are missing or shared, a block belongs to the MeterReading above it.
        int place = candidates.BinarySearch(index);
        int owner = candidates.Count == 0 ? -1 : candidates[Math.Max(0, place >= 0 ? place : ~place - 1)];
        string self = owner < 0 ? block.Self : _entries[owner].Self;
        string meter = Before(self, "/MeterReading") is var point && point != self ? point : block.BlockMeter;
        int? service = block.Service ?? (_services.Count == 1 ? _services.Values.First() : _services.GetValueOrDefault(meter));
        EspiType type = block.Type ?? Linked(block.Related) ?? TypeOf(owner) ?? _typesByPlace.GetValueOrDefault(index)
            ?? (_types.Count == 0 ? block.BlockType : throw new RefusalException(
                MeterFaultCodes.AmbiguousChannels,
                $"Line {block.FirstReadingLine}: the readings are linked to none of the file's ReadingTypes, so their unit and "
                + "direction are unknown. Download the file again, or as CSV."));
        return (meter, owner, service, type);
    }

    private static string Before(string link, string part) =>
        link.LastIndexOf(part, StringComparison.OrdinalIgnoreCase) is >= 0 and var at ? link[..at] : link;

    /// <summary>
    /// Where ReadingTypes and runs of blocks take turns, each run has the type on the side that the feed starts with.
    /// </summary>
    private static Dictionary<int, EspiType> ByPlace(List<EspiEntry> entries)
    {
        var parts = entries.Index().Where(one => one.Item.Type is not null || one.Item.ReadingCount > 0).ToList();
        if (parts is [{ Item.Type: null }, ..])
        {
            parts.Reverse();
        }

        bool takeTurns = parts is [{ Item.Type: not null }, .., { Item.Type: null }]
            && parts.Zip(parts.Skip(1)).All(pair => pair.First.Item.Type is null || pair.Second.Item.Type is null);
        EspiType? current = null;
        return takeTurns ? parts.ToDictionary(one => one.Index, one => (current = one.Item.Type ?? current)!) : [];
    }

    private EspiType? Linked(IEnumerable<string> links) =>
        links.Select(link => _typesByLink.GetValueOrDefault(link)).FirstOrDefault(found => found is not null);

    private EspiType? TypeOf(int owner)
    {
        if (!_typesByOwner.TryGetValue(owner, out EspiType? type))
        {
            type = owner < 0 ? null : _entries[owner].Type ?? Linked(_entries[owner].Related.Append(_entries[owner].Self));
            _typesByOwner[owner] = type ??= _typesAgree ? _types[0]
                : owner >= 0 && _types.Count == _meterReadings.Count ? _types[_meterReadings.BinarySearch(owner)]
                : null;
        }

        return type;
    }
}
