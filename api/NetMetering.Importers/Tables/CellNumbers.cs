using System.Globalization;

namespace NetMetering.Importers.Tables;

/// <summary>Reads numbers as spreadsheets write them: <c>$1,234.50</c>, <c>(0.5)</c>, <c>1.234,5</c>, <c>1E-3</c>.</summary>
/// <param name="decimalMark">The table's decimal mark, or null where nothing shows it.</param>
internal sealed class CellNumbers(char? decimalMark)
{
    private const int MaxLength = 48;
    private const NumberStyles Styles = NumberStyles.AllowDecimalPoint | NumberStyles.AllowExponent;

    private static readonly CellNumbers Points = new('.');
    private static readonly CellNumbers Commas = new(',');

    /// <summary>Takes the decimal mark from the sample cells that can be read in one way only.</summary>
    public static CellNumbers For(IEnumerable<string> sample, char? otherwise)
    {
        (int points, int commas) = (0, 0);
        foreach (string cell in sample.Where(cell => cell.AsSpan().ContainsAny('.', ',')))
        {
            (bool point, bool comma) = (Points.TryRead(cell, out _), Commas.TryRead(cell, out _));
            (points, commas) = (points + (point && !comma ? 1 : 0), commas + (comma && !point ? 1 : 0));
        }

        return new CellNumbers(commas > points ? ',' : points > 0 ? '.' : otherwise);
    }

    /// <summary>Whether a cell is empty or one of the usual ways to say that there is no value.</summary>
    public static bool IsBlank(ReadOnlySpan<char> cell)
    {
        if (cell.Length > 13 || cell.ContainsAnyInRange('0', '9'))
        {
            return false;
        }

        Span<char> lower = stackalloc char[cell.Length];
        cell.ToLowerInvariant(lower);
        return lower.Trim("-–—?*. ") is "" or "n/a" or "#n/a" or "na" or "nan" or "null" or "none" or "missing" or "no data"
            or "no read" or "no ct" or "not available" or "unavailable";
    }

    /// <summary>Why a cell is not a number.</summary>
    public static string Cause(ReadOnlySpan<char> cell) => (Points.TryRead(cell, out _), Commas.TryRead(cell, out _)) switch
    {
        (true, true) => "its mark could be a decimal mark or a thousands separator. Write it without separators.",
        (false, false) => "this is not a number. Correct it or leave it empty.",
        _ => "its decimal mark is not the one that the rest of the file uses. Use one mark throughout.",
    };

    /// <summary>Whether a number such as 14.500 has two values, and nothing else in the table says which is meant.</summary>
    public bool IsInDoubt(ReadOnlySpan<char> cell) =>
        decimalMark is null && Points.TryRead(cell, out decimal one) && Commas.TryRead(cell, out decimal other) && one != other;

    public bool TryRead(ReadOnlySpan<char> cell, out decimal value)
    {
        if (TryReadPlain(cell, out value))
        {
            return true;
        }

        if (cell.Length > MaxLength || !cell.ContainsAnyInRange('0', '9'))
        {
            return false;
        }

        if (decimalMark is { } mark)
        {
            return TryRead(cell, mark, out value);
        }

        // With no other evidence, 1.234 has a decimal point. But 1,234 in a semicolon-separated file is ambiguous.
        bool point = TryRead(cell, '.', out value);
        bool comma = TryRead(cell, ',', out decimal other);
        value = point ? value : other;
        return point ? !comma || other == value || !cell.Contains(',') : comma;
    }

    private static bool TryRead(ReadOnlySpan<char> cell, char mark, out decimal value)
    {
        value = 0;
        cell = WithoutCurrency(cell);
        bool negative = cell is ['(', .., ')'] or ['-' or '−' or '–', ..] or [.., '-'];
        cell = WithoutCurrency(cell switch
        {
            ['(', .., ')'] => cell[1..^1],
            ['-' or '−' or '–' or '+', ..] => cell[1..],
            [.., '-'] => cell[..^1],
            _ => cell,
        });

        Span<char> plain = stackalloc char[MaxLength];
        (int length, bool whole) = (0, true);
        for (int index = 0; index < cell.Length; index++)
        {
            char next = cell[index];
            if (next != mark && (next is '.' or ',' or '\'' or '’' || char.IsWhiteSpace(next)))
            {
                // A separator stands before exactly three digits, and no grouped number starts with a zero.
                ReadOnlySpan<char> rest = cell[(index + 1)..];
                int digits = rest.IndexOfAnyExceptInRange('0', '9') is >= 0 and var end ? end : rest.Length;
                if (!whole || digits != 3 || length == 0 || plain[0] == '0' || (length == index && length > 3))
                {
                    return false;
                }
            }
            else
            {
                whole &= char.IsAsciiDigit(next);
                plain[length++] = next == mark ? '.' : next;
            }
        }

        bool read = !plain[..length].Contains('\0')
            && decimal.TryParse(plain[..length], Styles, CultureInfo.InvariantCulture, out value);
        value = negative && value != 0 ? -value : value;
        return read;
    }

    private static ReadOnlySpan<char> WithoutCurrency(ReadOnlySpan<char> cell) => cell.Trim().Trim('$').Trim();

    /// <summary>The common case, which decides how fast a long file reads: digits with at most one point.</summary>
    private bool TryReadPlain(ReadOnlySpan<char> cell, out decimal value)
    {
        value = 0;
        (ulong digits, int point) = (0, -1);
        for (int index = 0; index < cell.Length; index++)
        {
            if (char.IsAsciiDigit(cell[index]) && index < 18)
            {
                digits = (digits * 10) + (uint)(cell[index] - '0');
            }
            else if (cell[index] == '.' && point < 0 && decimalMark != ',' && index + 1 < cell.Length)
            {
                point = index;
            }
            else
            {
                return false;
            }
        }

        value = new decimal((int)digits, (int)(digits >> 32), 0, false, (byte)(point < 0 ? 0 : cell.Length - point - 1));
        return !cell.IsEmpty;
    }
}
