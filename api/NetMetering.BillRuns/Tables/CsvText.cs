using System.Buffers;
using System.Text;
using NetMetering.Engine.Arithmetic;
using NetMetering.Serialization.Output;

namespace NetMetering.BillRuns.Tables;

/// <summary>Writes CSV cells as UTF-8, each followed by a comma until the row ends.</summary>
internal static class CsvText
{
    // The characters that start a formula, with their full-width forms, which some spreadsheets treat alike. The guard itself is
    // guarded too, so that it
    // can be taken off again.
    private static readonly SearchValues<char> FormulaStarts = SearchValues.Create("=+-@＝＋－＠'");

    // All else is quoted, so that no choice of separator splits a cell.
    private static readonly SearchValues<char> Plain =
        SearchValues.Create("ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789-._/");

    public static void Text(PooledBuffer csv, string? text)
    {
        if (!string.IsNullOrEmpty(text))
        {
            bool isLive = FormulaStarts.Contains(text[0]) || char.IsWhiteSpace(text[0]) || char.IsControl(text[0]);
            bool isQuoted = isLive || text.AsSpan().ContainsAnyExcept(Plain);
            string escaped = isQuoted ? text.Replace("\"", "\"\"", StringComparison.Ordinal) : text;
            csv.Append(isLive ? "\"'"u8 : isQuoted ? "\""u8 : []);
            csv.Advance(Encoding.UTF8.GetBytes(escaped, csv.GetSpan(Encoding.UTF8.GetMaxByteCount(escaped.Length))));
            csv.Append(isQuoted ? "\""u8 : []);
        }

        csv.Append((byte)',');
    }

    /// <summary>The text of a cell that <see cref="Text"/> wrote, once its quotes are off.</summary>
    public static ReadOnlySpan<char> Unguarded(ReadOnlySpan<char> cell) => cell is ['\'', .. var text] ? text : cell;

    public static void Money(PooledBuffer csv, decimal? dollars) =>
        Number(csv, dollars is { } some ? Rounding.AsMoney(some) : null);

    public static void Number(PooledBuffer csv, decimal? number)
    {
        csv.Advance(number is { } some ? ValueText.Write(csv.GetSpan(ValueText.MaxLength), some) : 0);
        csv.Append((byte)',');
    }

    public static void Date(PooledBuffer csv, DateOnly? day)
    {
        csv.Advance(day is { } some ? ValueText.Write(csv.GetSpan(ValueText.MaxLength), some) : 0);
        csv.Append((byte)',');
    }

    public static void EndRow(PooledBuffer csv)
    {
        csv.Truncate(csv.Length - 1);
        csv.Append("\r\n"u8);
    }
}
