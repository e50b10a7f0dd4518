using System.Text.RegularExpressions;
using NetMetering.Importers.MeterData.Channels;
using NetMetering.Importers.Tables;

namespace NetMetering.Importers.MeterData.Vocabulary;

/// <summary>What a column is for, going by its heading.</summary>
internal enum ColumnKind
{
    /// <summary>Money, weather, a status or a note.</summary>
    Aside,

    /// <summary>A date, a time or a length.</summary>
    Time,

    /// <summary>Readings.</summary>
    Values,

    /// <summary>The heading says nothing that is known here.</summary>
    Unknown,
    Unit,
    Multiplier,
    Meter,

    /// <summary>A channel, register or direction: rows that differ in it are different channels.</summary>
    Channel,

    /// <summary>A type or description, which may name a direction or a commodity, or something that does not matter.</summary>
    Description,
    TimeOfUse,

    /// <summary>A device or circuit, or a name that may be one.</summary>
    Device,
}

/// <summary>All the vocabulary for the kinds of column.</summary>
internal static partial class ColumnWords
{
    private static readonly string[] Previous = ["previous", "prev", "prior"];

    private static readonly string[] Summaries =
        ["total", "totals", "subtotal", "sum", "average", "max", "min", "maximum", "minimum"];

    private static readonly string[] Money =
        ["cost", "costs", "price", "dollars", "usd", "cents", "$", "¢", "%", "percent", "tax", "per kwh"];

    private static readonly string[] Meters =
    [
        "meter", "esiid", "esi id", "service point", "usage point", "metering point", "account", "premise", "service agreement",
        "recorder", "mpan", "mprn", "nmi", "icp", "cups", "ean",
    ];

    /// <summary>Puts a line of headings in the words that the rest of the vocabulary knows.</summary>
    public static Words[] WordsOf(string[] cells)
    {
        Words[] headings = Array.ConvertAll(cells, cell => new Words(WithoutPrice(cell)));

        // MV-90 heads the interval's length IN and the unit UN. That IN is no direction.
        if (Array.FindIndex(headings, one => one.All is ["un"]) is > 0 and var unit && headings[unit - 1].All is ["in"])
        {
            (headings[unit - 1], headings[unit]) = (new Words("length in minutes"), new Words("unit"));
        }

        // Bills head a dial's two reads "Previous" and "Present", often without the word "reading".
        static bool IsBare(Words heading) => !heading.Has(DirectionWords.Use) && !TimeWords.IsTime(heading);
        static bool IsOfPair(Words heading) => (heading.Has("present") || heading.Has(Previous)) && IsBare(heading);
        bool hasPair = headings.Any(one => one.Has("present") && IsBare(one))
            && headings.Any(one => one.Has(Previous) && IsBare(one));
        return [.. headings.Select((one, column) => hasPair && IsOfPair(one) ? new Words($"{cells[column]} reading") : one)];
    }

    public static ColumnKind KindOf(Words words)
    {
        Label label = LabelOf(words);
        return words switch
        {
            { All: [] } => ColumnKind.Unknown,
            { Unit: null } when words.Has("multiplier", "mult", "power of ten", "meter constant") => ColumnKind.Multiplier,
            { Unit: null } when words.Has("unit", "units", "uom") && !words.Has("interval") => ColumnKind.Unit,
            _ when PartWords.IsPeriodHeading(words) => ColumnKind.TimeOfUse,
            _ when TimeWords.IsTime(words) => ColumnKind.Time,
            { Unit: null } when LabelColumnOf(words, label) is { } kind => kind,
            _ when MayBeMoneyOrExports(words) => ColumnKind.Unknown,
            _ when IsAside(words, label) => ColumnKind.Aside,
            _ when NamesReadings(words, label) => ColumnKind.Values,
            _ => ColumnKind.Unknown,
        };
    }

    /// <summary>What a column's heading says of its values.</summary>
    public static Label LabelOf(Words heading)
    {
        Label label = EnergyWords.LabelOf(heading);
        if (label is { Unit: null, OtherQuantity: null } && heading.Has("demand"))
        {
            label = label with { Unit = ReadingUnit.Kw };
        }

        return IsStatistic(heading, label) ? label with { OtherQuantity = "a statistic or balance" } : label;
    }

    /// <summary>Whether a cell marks its row as a total or the like.</summary>
    public static bool IsSummary(Words cell) => cell.Has(Summaries);

    /// <summary>"Credit" heads the kWh that were exported as well as the money that they earned.</summary>
    public static bool MayBeMoneyOrExports(Words words) => words.Unit is null && words.Has("credit", "credits", "credited")
        && !words.Has(Money) && !words.Has("rate", "amount", "bill", "balance") && !words.Has(DirectionWords.Use);

    public static bool IsAside(Words words, Label label) =>
        words.Has(Money)
        || (words.Has("charge", "charges") && !label.SaysAny(Says.Battery))
        || words.Has("temp", "temperature", "weather", "humidity", "factor", "multiplier", "co 2", "carbon", "emissions")
        || (words.Unit is null
            && words.Has("quality", "status", "flag", "code", "notes", "source", "id", "number", "name", "address"))
        || (words.Unit is null && words.Has("credit", "rate", "amount", "bill", "date", "time") && !label.SaysAny(Says.Use))
        || (words.Unit is null && words.Has("estimated", "estimate") && !label.SaysAny(Says.Use));

    private static ColumnKind? LabelColumnOf(Words words, Label label)
    {
        bool isOfAccount = words.Has("rate", "plan", "tariff", "account", "customer", "address", "value");
        bool namesFlow = label.Flow is Flow.Import or Flow.Export;
        bool isChannel = words.Has("direction") || (words.Has("channel", "flow") && !namesFlow)
            || words.All is ["import", "export"] or ["del", "rec"] or ["delivered", "received"]
            || words.All is ["register"] or ["register", "id" or "code" or "name" or "number"]
            || (words.Has("consumption") && words.Has("generation") && !words.Has("net"));
        bool isDevice = words.All is ["name" or "series"]
            || words.All is ["device" or "circuit" or "appliance" or "sensor", .. ([] or ["id" or "name" or "type"])];
        bool isDescription = words.Has("type", "commodity", "fuel", "description", "measurement", "category")
            || words.All is ["service" or "resource"];
        bool isMeter = words.Has(Meters)
            && label.Accumulation is Accumulation.Unstated or Accumulation.Usage
            && (words.Has("usage point") || !words.Has("usage", "consumption", "delivered", "received", "status", "balance"));
        return isChannel && !isOfAccount ? ColumnKind.Channel
            : isDevice ? ColumnKind.Device
            : isDescription && !isOfAccount ? ColumnKind.Description
            : isMeter ? ColumnKind.Meter
            : null;
    }

    private static bool NamesReadings(Words words, Label label) => IsStatistic(words, label)
        ? !label.IsVague
        : label.NamesQuantity || label.Accumulation > Accumulation.Reading
            || words.Has("value", "quantity", "qty", "total", "reading", "read", "energy", "electricity");

    /// <summary>Whether a heading is of kWh that the meter did not record in that row's time.</summary>
    private static bool IsStatistic(Words words, Label label) =>
        words.Has("last year", "to date", "ytd", "neighbors", "allowance", "allocation", "forecast", "per day", "per hour")
        || words.Has("bank", "banked", "carryover", "carried", "balance")
        || (words.Has("previous", "prior") && label.Accumulation != Accumulation.OpeningDial)
        || (!label.IsPower && (words.Has("max", "maximum", "minimum", "avg", "average") || words.All is ["min", ..]));

    /// <summary>"Peak kWh @ $0.18" is a column of energy, and not of money.</summary>
    private static string WithoutPrice(string cell) =>
        cell.AsSpan().ContainsAny('$', '¢') && EnergyAndPrice().Match(cell) is { Success: true } found
            ? found.Groups[1].Value
            : cell;

    [GeneratedRegex(@"^(.{0,80}?kwh[^$¢]{0,40}?)(?:\$ ?\.?\d|[\d.]{1,8} ?¢)", RegexOptions.IgnoreCase)]
    private static partial Regex EnergyAndPrice();
}
