using nietras.SeparatedValues;

namespace NetMetering.Importers.Tables;

/// <summary>Text separated by commas, semicolons, tabs or bars. The first lines show which, and the decimal mark.</summary>
internal sealed class DelimitedTable : Table
{
    private const int SampleLines = 200;

    // An address in quotes has a few lines. More than this is a stray quote that swallows rows.
    private const int LinesInRow = 12;

    private readonly BoundedText _text;
    private readonly SepReader _reader;
    private readonly char _separator;

    public DelimitedTable(SavedFile file, TableLimits limits)
        : base(limits)
    {
        string[] lines = [.. file.Head.Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries).Take(SampleLines)];
        _separator = SeparatorOf(lines);
        Numbers = CellNumbers.For(lines.SelectMany(line => Split(line, _separator)), _separator == ';' ? null : '.');
        _text = new BoundedText(file.OpenText());
        _reader = new Sep(_separator).Reader(options => options with
        {
            HasHeader = false,
            DisableColCountCheck = true,
            Unescape = true,
            Trim = SepTrim.Outer,
        }).From(_text);
    }

    protected override int Width => _reader.Current.ColCount;

    public override bool HasSplitNumber(int column, int tableWidth) =>
        _separator == ',' && Numbers.TryRead(this[tableWidth], out _)
        && this[column] is [.., >= '0' and <= '9'] && !this[column].Contains('.') && this[column + 1] is [>= '0' and <= '9', ..];

    public override void Dispose()
    {
        _reader.Dispose();
        _text.Dispose();
    }

    protected override bool Next()
    {
        _text.Advance();
        if (!_reader.MoveNext())
        {
            return false;
        }

        SepReader.Row row = _reader.Current;
        int lines = row.LineNumberToExcl - row.LineNumberFrom;

        // The library can number a file's first row as its second.
        Line = Line == 0 ? 1 : row.LineNumberFrom;
        if (lines > 1 && (lines > LinesInRow || row.Span.Count('"') % 2 == 1))
        {
            throw new RefusalException(FileCodes.MalformedFile, $"Line {Line}: a quote is not closed. Close it or remove it.");
        }

        return true;
    }

    protected override ReadOnlySpan<char> Cell(int column) => _reader.Current[column].Span;

    private static char SeparatorOf(string[] lines)
    {
        if (lines is [var first, ..] && first.Trim('"') is ['s', 'e', 'p', '=', (',' or ';' or '\t' or '|') and var declared])
        {
            return declared;
        }

        if (IsOneColumnOfDecimalCommas(lines))
        {
            return ';';
        }

        // Commas come last, because they also stand in the numbers and the prose of files that use another separator.
        int LinesWith(char separator) => lines.Count(line => Split(line, separator).Skip(1).Any());
        int withCommas = Math.Max(1, LinesWith(','));
        return "\t;|".FirstOrDefault(separator => LinesWith(separator) * 2 >= withCommas, ',');
    }

    /// <summary>Lines such as 0,41 and 0,36 are not two columns: a count or a time would change from line to line.</summary>
    private static bool IsOneColumnOfDecimalCommas(string[] lines)
    {
        string[][] pairs = [.. lines.Where(line => line.Contains(',')).Select(line => line.Trim().Split(','))];
        return pairs.All(pair => pair is [var whole, [>= '0' and <= '9', ..] fraction] && int.TryParse(whole, out _)
                && fraction.All(next => char.IsAsciiDigit(next) || next is 'e' or 'E' or '-'))
            && pairs.Zip(pairs.Skip(1)).Any(next => next.First[0] == next.Second[0]);
    }

    /// <summary>A rough split of one sample line that keeps quoted cells whole.</summary>
    private static IEnumerable<string> Split(string line, char separator)
    {
        bool quoted = false;
        int start = 0;
        for (int index = 0; index <= line.Length; index++)
        {
            if (index == line.Length || (line[index] == separator && !quoted))
            {
                yield return line[start..index].Trim().Trim('"');
                start = index + 1;
            }
            else
            {
                quoted ^= line[index] == '"';
            }
        }
    }
}
