using NetMetering.Formats.Tables;

namespace NetMetering.Formats.MeterData.Tabular;

/// <summary>What a heading or a row's label says about readings. All the vocabulary for energy is here.</summary>
/// <param name="Flow">The direction, if one is named.</param>
/// <param name="Unit">The unit, if one is named.</param>
/// <param name="Other">What the readings are, if they are not electric energy or power.</param>
internal readonly record struct Meaning(Flow? Flow, ReadingUnit? Unit, string? Other)
{
    public static Meaning Of(Words words) => new(FlowOf(words), words.Unit, OtherOf(words));

    /// <summary>Fills in what this leaves unsaid. "Usage" is weaker than any direction.</summary>
    public Meaning Or(Meaning wider) =>
        new(Flow is null or MeterData.Flow.Usage ? wider.Flow ?? Flow : Flow, Unit ?? wider.Unit, Other ?? wider.Other);

    /// <summary>Whether a heading is of money, weather, a statistic or a note, whatever else it mentions.</summary>
    public static bool IsAside(Words words) =>
        words.Has("cost", "costs", "charge", "charges", "price", "dollars", "usd", "cents", "$", "¢", "%", "percent", "tax")
        || words.Has("temp", "temperature", "weather", "humidity", "factor", "multiplier", "co 2", "carbon", "emissions")
        || words.Has("previous", "prior", "last year", "to date", "ytd", "neighbors", "baseline", "forecast", "battery")
        || words.Has("quality", "status", "flag", "code", "notes", "source", "id", "number", "name", "address")
        || words.Has("per day", "per hour", "per kwh", "kwh day", "max", "maximum", "minimum") || words.All is ["min", ..]
        || (words.Has("avg", "average") && words.Unit?.IsPower() != true)
        || (words.Unit is null && words.Has("credit", "rate", "amount", "bill", "estimated", "estimate"));

    /// <summary>Whether a heading names one time-of-use period or tier, and so only a part of the energy.</summary>
    public static bool IsPart(Words words) => words.Has("peak", "offpeak", "onpeak", "midpeak", "shoulder", "tier");

    public static bool IsDial(Words words) => words.Has("reading", "read", "reads", "register", "cumulative", "index");

    /// <summary>How surely a heading is the energy to bill. Of several for one flow, the surest is read. Zero: not at all.</summary>
    public int Rank(Words words) =>
        Unit?.IsPower() ?? words.Has("demand") ? 1
        : Unit is null && Flow is null && !IsPart(words) && !words.Has("value", "quantity", "qty", "total", "reading", "energy", "electricity") ? 0
        : words.Has("daily total", "monthly total") ? 2
        : IsDial(words) ? 3
        : Unit is not null ? 6
        : Flow is not null ? 5
        : 4;

    private static Flow? FlowOf(Words words)
    {
        // Who gives and who takes comes first: "received from grid" is an import, though "received" alone is not.
        bool from = words.Has("from grid", "from the grid", "from utility", "to customer", "to member", "to you", "to home");
        bool to = words.Has("to grid", "to the grid", "to utility", "from customer", "from member", "from you", "by you");
        if (!from && !to)
        {
            from = words.Has("import", "imports", "imported", "delivered", "delivery", "del", "dlvd", "forward", "fwd")
                || words.Has("inflow", "purchased", "bought", "supplied", "kwh in");
            to = words.Has("export", "exports", "exported", "received", "rec", "rcvd", "recv", "reverse", "rev", "outflow", "sold")
                || words.Has("surplus", "excess", "returned", "return", "feed in", "feedin", "backfeed", "kwh out", "sent");
        }

        return (from, to) switch
        {
            (true, false) => MeterData.Flow.Import,
            (false, true) => MeterData.Flow.Export,
            _ when words.Has("net") && !words.Has("net metering", "net meter") => MeterData.Flow.Net,
            _ when words.Has("generation", "generated", "gen", "production", "produced", "solar", "pv") => MeterData.Flow.Generation,
            _ when from || words.Has("usage", "consumption", "consumed", "used", "load") => MeterData.Flow.Usage,
            _ => null,
        };
    }

    private static string? OtherOf(Words words) =>
        words.Has("gas", "therm", "therms", "ccf", "mcf", "cubic", "m 3") ? "gas readings"
        : words.Has("water", "gallons", "gal") ? "water readings"
        : words.Has("kvarh", "kvar", "kvah", "kva", "varh", "reactive", "apparent", "voltage", "volts", "amps") ? "readings in other units"
        : null;
}
