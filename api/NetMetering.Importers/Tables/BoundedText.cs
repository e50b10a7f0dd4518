namespace NetMetering.Importers.Tables;

/// <summary>Limits the length of one row or tag, which the parser has to hold in memory.</summary>
internal sealed class BoundedText(TextReader inner) : TextReader
{
    private int _run;

    /// <summary>Says that the parser finished a row or a node.</summary>
    public void Advance() => _run = 0;

    public override int Read(char[] buffer, int index, int count) => Read(buffer.AsSpan(index, count));

    public override int Read(Span<char> buffer)
    {
        if (_run > FileLimits.RowCharacters)
        {
            throw RefusalException.TooLarge("A row or tag runs on for over a million characters: a quote may be unclosed.");
        }

        int read = inner.Read(buffer[..Math.Min(buffer.Length, 64 * 1024)]);
        _run += read;
        return read;
    }

    public override int Read() => inner.Read();

    public override int Peek() => inner.Peek();

    protected override void Dispose(bool disposing)
    {
        inner.Dispose();
        base.Dispose(disposing);
    }
}
