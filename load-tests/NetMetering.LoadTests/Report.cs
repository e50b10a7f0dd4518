using System.Runtime.InteropServices;
using System.Xml.Linq;

namespace NetMetering.LoadTests;

/// <summary>Writes a run's results as a Markdown table and a bar chart.</summary>
internal static class Report
{
    private const string Folder = "artifacts/load-test";
    private static readonly XNamespace Svg = "http://www.w3.org/2000/svg";

    /// <summary>Gives the table, to be printed too.</summary>
    public static string Save(Run run)
    {
        string table = string.Join('\n',
        [
            $"{Service.Configuration} build on {RuntimeInformation.FrameworkDescription}. Service and clients share "
                + $"{Environment.ProcessorCount} cores."
                + (run.Stolen is { } stolen ? $" The host took {stolen:0%} of their time." : "")
                + (run.IsQuick ? " A quick run: its figures mean little." : ""),
            "",
            "| scenario | a second | times the other | p50 ms | p99 ms | errors | peak MB | the other's | |",
            "|---|--:|--:|--:|--:|--:|--:|--:|---|",
            .. run.Results.Select(result => $"| {result.Scenario} | {result.Rate:N0} | {result.TimesTheOther:0.00} | "
                + $"{result.P50Milliseconds:0.0} | {result.P99Milliseconds:0.0} | {result.Errors:N0} | "
                + $"{result.PeakBytes / 1e6:0} | {result.OtherPeakBytes / 1e6:0} | {result.Remark} |"),
            .. run.Skipped.Select(reason => $"\nSkipped: {reason}"),
        ]);
        string folder = Directory.CreateDirectory(Repository.PathOf(Folder)).FullName;
        File.WriteAllText(Path.Combine(folder, "report.md"), $"# Load test\n\n{table}\n\n![Throughput](throughput.svg)\n");
        File.WriteAllText(Path.Combine(folder, "throughput.svg"), $"{Chart(run.Results)}\n");
        return $"\n{table}\n\nThe report is {Folder}/report.md.";
    }

    private static XElement Chart(List<Result> results)
    {
        const int Left = 310, Width = 420, Row = 24;
        double highest = results.Select(result => result.Rate).DefaultIfEmpty().Max();
        return Element("svg", ("width", Left + Width + 70), ("height", Row * (results.Count + 2)), ("font-family", "sans-serif"),
            ("font-size", 13))
            .With(Element("rect", ("width", "100%"), ("height", "100%"), ("fill", "white")))
            .With(Element("text", ("x", Left), ("y", Row - 4), ("font-weight", "bold")).With("Answers a second"))
            .With(results.Index().SelectMany(bar =>
            {
                (int top, int length) = (Row * (bar.Index + 1) + 8, (int)(Width * bar.Item.Rate / highest));
                return new[]
                {
                    Element("text", ("x", Left - 8), ("y", top + 14), ("text-anchor", "end")).With(bar.Item.Scenario),
                    Element("rect", ("x", Left), ("y", top), ("width", length), ("height", Row - 6),
                        ("fill", bar.Item.Errors > 0 ? "#b3261e" : "#2a6f97")),
                    Element("text", ("x", Left + length + 6), ("y", top + 14)).With($"{bar.Item.Rate:N0}"),
                };
            }));
    }

    private static XElement Element(string name, params (string Name, object Value)[] attributes) =>
        new(Svg + name, attributes.Select(attribute => new XAttribute(attribute.Name, attribute.Value)));

    private static XElement With(this XElement element, object content)
    {
        element.Add(content);
        return element;
    }
}
