using Microsoft.VisualBasic.FileIO;
using NetMetering.BillRuns.Inputs;
using NetMetering.BillRuns.Output;

namespace NetMetering.BillRuns.Tests;

/// <summary>A finished run and its files.</summary>
internal sealed record Results(string Folder, RunSummary Summary)
{
    public string Notices => string.Join('\n', Summary.Notices);

    public string Text(string file) => File.ReadAllText(Path.Combine(Folder, file));

    /// <summary>Each row of a CSV file as the cells of the named columns, parted by spaces.</summary>
    public string[] Rows(string file, string columns)
    {
        using var csv = new TextFieldParser(Path.Combine(Folder, file)) { Delimiters = [","] };
        string[] headings = csv.ReadFields()!;
        List<string> rows = [];
        while (csv.ReadFields() is { } cells)
        {
            rows.Add(string.Join(' ', columns.Split(' ').Select(name => cells[Array.IndexOf(headings, name)])));
        }

        return [.. rows];
    }

    public decimal Sum(string file, string column) => Rows(file, column).Where(cell => cell.Length > 0).Sum(decimal.Parse);
}

/// <summary>A temporary folder in which a test saves files and bills them.</summary>
public abstract class Office : IDisposable
{
    // On this tariff a month costs $26.50, and $0.111 for each of the first 750 kWh.
    protected const string AccountHeadings = "account,program,tariffId,customerClass,interconnectedOn";
    protected const string Home = "highline,highline-residential,residential,2025-01-01";
    protected const string ReadHeadings = "account,firstDay,lastDay,importKwh,exportKwh";
    protected const string January = "2025-01-01,2025-01-31";
    protected const string February = "2025-02-01,2025-02-28";
    protected const string TwoHomes = $"{AccountHeadings}\n007,{Home}\n008,{Home}";
    protected const string TwoReads = $"{ReadHeadings}\n007,{January},300,200\n008,{January},100,400";

    private readonly string _root = Directory.CreateTempSubdirectory("netmetering-run-").FullName;
    private int _folders;

    internal static InputFiles Sample { get; } = new(SamplePath("accounts.csv"), SamplePath("reads.csv"))
    {
        Adjustments = SamplePath("adjustments.csv"),
    };

    public void Dispose()
    {
        Directory.Delete(_root, recursive: true);
        GC.SuppressFinalize(this);
    }

    internal static async Task<Results> RunAsync(BillRun run) => new(run.Folder, await run.RunAsync(CancellationToken.None));

    internal BillRun Plan(InputFiles inputs) => new(inputs, NewPath(), ShippedCatalog.Snapshot) { Formats = Formats.Csv };

    internal InputFiles Files(string accounts, string reads, string? adjustments = null) =>
        new(Save("accounts.csv", accounts), Save("reads.csv", reads))
        {
            Adjustments = adjustments is null ? null : Save("adjustments.csv", adjustments),
        };

    internal Task<Results> RunAsync(InputFiles inputs) => RunAsync(Plan(inputs));

    internal Task<Results> RunAsync(string accounts, string reads, string? adjustments = null) =>
        RunAsync(Files(accounts, reads, adjustments));

    protected string NewPath() => Path.Combine(_root, $"{++_folders}");

    protected string Save(string name, string text) => Save(name, Saved.Text(text));

    protected string Save(string name, byte[] bytes)
    {
        string path = Path.Combine(Directory.CreateDirectory(NewPath()).FullName, name);
        File.WriteAllBytes(path, bytes);
        return path;
    }

    private static string SamplePath(string name) => Repository.PathOf($"samples/cooperative/{name}");
}
