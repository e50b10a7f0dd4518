using System.Globalization;
using System.Net;
using System.Runtime.CompilerServices;
using System.Text;

namespace NetMetering.BillRuns.Pages;

/// <summary>Markup written as an interpolated string. Every value in it is escaped, unless it is markup itself.</summary>
[InterpolatedStringHandler]
internal sealed class Html(int literalLength, int formattedCount)
{
    private const int UsualValueLength = 12;

    private readonly StringBuilder _text = new(literalLength + (formattedCount * UsualValueLength));

    public static Html Of(Html markup) => markup;

    /// <summary>The start of a page that needs no other file, and may load none.</summary>
    public static Html PageStart(string title, string stylesheet)
    {
        var css = new Html(0, 0);
        foreach (string name in (string[])["page.css", stylesheet])
        {
            using var reader = new StreamReader(typeof(Html).Assembly.GetManifestResourceStream(name)!);
            css.AppendLiteral(reader.ReadToEnd());
        }

        return $"""
            <!doctype html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
            <title>{title}</title>
            <style>
            {css}</style>
            </head>
            <body>
            <main>

            """;
    }

    public static Html PageEnd() => $"</main>\n</body>\n</html>\n";

    public void AppendLiteral(string markup) => _text.Append(markup);

    public void AppendFormatted(string? text) => _text.Append(WebUtility.HtmlEncode(text));

    public void AppendFormatted(decimal number, string? format = null) =>
        _text.Append(number.ToString(format, CultureInfo.InvariantCulture));

    public void AppendFormatted(Html? markup) => _text.Append(markup?._text);

    public void AppendFormatted(IEnumerable<Html?> parts)
    {
        foreach (Html? part in parts)
        {
            AppendFormatted(part);
        }
    }

    public override string ToString() => _text.ToString();
}
