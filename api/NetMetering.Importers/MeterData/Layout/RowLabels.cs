using System.Globalization;
using NetMetering.Importers.MeterData.Channels;
using NetMetering.Importers.MeterData.Vocabulary;
using NetMetering.Importers.Tables;

namespace NetMetering.Importers.MeterData.Layout;

/// <summary>What a row's own cells say about its values.</summary>
/// <param name="Label">The direction, part and the like.</param>
/// <param name="Meter">Tells meters apart; null if the table has no column for it.</param>
/// <param name="Name">Its channel's or device's name.</param>
/// <param name="Remark">Other text, which may or may not tell channels apart.</param>
internal sealed record RowLabel(Label Label, string? Meter, string Name, string Remark)
{
    /// <summary>The words of the remark, if they may stand for a direction that is not known here.</summary>
    public string Code { get; } = string.Join(' ', Remark.Split('\n').Select(text => new Words(text))
        .Where(type => !EnergyWords.IsStatusOrPart(type)).SelectMany(type => type.All));
}

/// <summary>The columns that say, row by row, which meter, direction, period or device a value is of.</summary>
internal sealed class RowLabels
{
    private const int LargestMultiplier = 1_000_000;

    private readonly Headings _headings;
    private readonly (int Column, ColumnKind Kind)[] _columns;

    /// <summary>Finds the columns by their headings, or by what the first row of readings holds in them.</summary>
    public RowLabels(Headings headings, Table firstRow, bool mayBeInFirstColumn)
    {
        _headings = headings;
        _columns =
        [
            .. from column in Enumerable.Range(0, headings.Kinds.Length)
               let namesRows = mayBeInFirstColumn && column == 0 && headings.Kinds[0] != ColumnKind.Meter
               let kind = namesRows ? ColumnKind.Channel : KindOf(headings.Kinds[column], firstRow[column].ToString())
               where kind is not null
               select (column, kind.Value),
        ];
    }

    public IEnumerable<int> Columns => _columns.Select(one => one.Column);

    /// <summary>
    /// A multiplier column gives either Green Button's power of ten, which is still to be applied, or the meter's multiplier.
    /// </summary>
    public static (decimal Scale, decimal Multiplier) MultiplierIn(string cell, Words heading)
    {
        if (!decimal.TryParse(cell, NumberStyles.Float, CultureInfo.InvariantCulture, out decimal number))
        {
            return (1, 1);
        }

        return heading.Has("power of ten") && decimal.IsInteger(number) && Math.Abs(number) <= Units.LargestPowerOfTen
            ? (Units.PowerOfTen((int)number), 1)
            : (1, number is > 0 and <= LargestMultiplier ? number : 1);
    }

    public RowLabel Read(Func<int, string> textOf)
    {
        string Texts(params ColumnKind[] kinds) =>
            string.Join('\n', _columns.Where(one => kinds.Contains(one.Kind)).Select(one => textOf(one.Column)));
        string[] meters =
            [.. _columns.Where(one => one.Kind == ColumnKind.Meter).Select(one => MeterIn(new Words(textOf(one.Column))))];
        return new RowLabel(
            _columns.Aggregate(
                Label.None, (all, one) => all.Or(LabelIn(one.Kind, _headings.Words[one.Column], textOf(one.Column)))),
            meters is [] ? null : string.Join('\n', meters),
            Texts(ColumnKind.Channel, ColumnKind.Device),
            Texts(ColumnKind.Description));
    }

    private static ColumnKind? KindOf(ColumnKind byHeading, string firstCell)
    {
        if (byHeading is ColumnKind.Meter or ColumnKind.Channel or ColumnKind.Description
            or ColumnKind.TimeOfUse or ColumnKind.Device)
        {
            return byHeading;
        }

        // Under any other heading, "Solar" is more likely a rate's name than a direction.
        var words = new Words(firstCell);
        Label said = firstCell is [>= 'A', ..] && EnergyWords.IsAllAboutEnergy(words) ? EnergyWords.LabelOf(words) : Label.None;
        bool namesDirection = (said.Flow != Flow.Unstated || said.SaysAny(Says.Use)) && !words.Has("solar", "pv");
        return byHeading == ColumnKind.Unit ? null
            : namesDirection && byHeading != ColumnKind.Aside ? ColumnKind.Description
            : said.Part is { NeedsSibling: false } ? ColumnKind.TimeOfUse
            : null;
    }

    private static Label LabelIn(ColumnKind kind, Words heading, string text)
    {
        var cell = new Words(text);
        Label said = EnergyWords.LabelOf(cell);
        switch (kind)
        {
            case ColumnKind.TimeOfUse:
                return new Label { Part = PartWords.PeriodOf(cell), Says = said.Says & Says.Total };
            case ColumnKind.Meter when text is [>= 'A', ..] && text.All(char.IsLetterOrDigit):
                // The letters of a serial number such as REC0042 are no words.
                return Label.None;
            case ColumnKind.Meter:
                // A meter called "Solar" is another meter, and not a direction of this one.
                Flow flow = said.SaysAny(Says.Production) || !NamesChannelOfMeter(cell) ? Flow.Unstated : said.Flow;
                Part? part = NamesChannelOfMeter(cell) && said.Part is { NeedsSibling: false } ? said.Part : null;
                return new Label { Flow = flow, Part = part };
            case ColumnKind.Device:
                return EnergyWords.IsAllAboutEnergy(cell)
                    ? said with { Part = said.Part is { Division: Division.Phase } ? said.Part : null }
                    : new Label { Says = heading.All is ["name"] ? Says.Nothing : Says.OtherWords };
            default:
                Flow coded = kind == ColumnKind.Channel ? DirectionWords.FlowOfCode(heading, cell) : Flow.Unstated;
                return new Label { Flow = coded }.Or(said with
                {
                    Unit = said.Unit ?? (cell.Has("demand") ? ReadingUnit.Kw : null),
                    Accumulation = said.Accumulation == Accumulation.Dial ? Accumulation.Dial : Accumulation.Unstated,
                    Says = said.Says & ~Says.OtherWords,
                });
        }
    }

    /// <summary>Whether a meter's cell is a number with words for energy, as in "Meter #1001g - Off-Peak".</summary>
    private static bool NamesChannelOfMeter(Words cell) => cell.All.Any(word => char.IsAsciiDigit(word[0]))
        && (cell.All.All(word => word.Length <= 2 || EnergyWords.IsKnown(word)) || cell.Has("on peak", "off peak", "mid peak"));

    private static string MeterIn(Words cell) => NamesChannelOfMeter(cell) && !cell.Has(DirectionWords.Production)
        ? string.Join(' ', cell.All.Where(word => word.Length == 1 || char.IsAsciiDigit(word[0]) || !EnergyWords.IsKnown(word)))
        : string.Join(' ', cell.All);
}
