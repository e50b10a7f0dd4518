using System.Text.RegularExpressions;
using NetMetering.BillRuns.Inputs;
using NetMetering.BillRuns.Pages;
using NetMetering.BillRuns.Sheets;
using NetMetering.BillRuns.Tables;

namespace NetMetering.BillRuns.Output;

/// <summary>
/// The folder that a run writes to. Files are made in a folder inside it, and take their names only when all are whole. The
/// states come last, so a folder that has them holds a finished run.
/// </summary>
internal sealed partial class OutputFolder : IDisposable
{
    public const string SummaryName = "summary.txt";

    private const string Unfinished = ".unfinished";

    private readonly string _path;
    private readonly string _workPath;
    private readonly bool _existed;
    private readonly FileStream _lock;
    private readonly Dictionary<string, FileStream> _files = [];

    /// <param name="path">Made if it is not there. Files in it that no run writes are left alone.</param>
    /// <param name="overwrite">Whether an earlier run in it may be replaced.</param>
    /// <param name="inputs">Files that must not be replaced in any case.</param>
    public OutputFolder(string path, bool overwrite, IEnumerable<string> inputs)
    {
        if (File.Exists(path))
        {
            throw new BillRunException($"{path} is a file. Give --out a folder.");
        }

        (_path, _workPath, _existed) = (path, Path.Combine(path, Unfinished), Directory.Exists(path));
        Directory.CreateDirectory(_workPath);
        _lock = Lock();
        string[] earlier = EarlierFiles();
        string? input = inputs.FirstOrDefault(input =>
            earlier.Any(file => Path.GetFullPath(file).Equals(Path.GetFullPath(input), StringComparison.OrdinalIgnoreCase)));
        if (input is not null || (earlier.Length > 0 && !overwrite))
        {
            Dispose();
            throw new BillRunException(input is not null
                ? $"The run would write over its own input, {input}. Choose another folder for --out."
                : $"{path} already holds a run ({Path.GetFileName(earlier[0])}). Choose another folder, or add --overwrite.");
        }
    }

    public IEnumerable<string> Names => _files.Keys;

    /// <summary>The file of this name, which is made on first use.</summary>
    public Stream this[string name] => _files.TryGetValue(name, out FileStream? file)
        ? file
        : _files[name] = new FileStream(WorkPathOf(name), FileMode.Create, FileAccess.Write, FileShare.Read, bufferSize: 0);

    /// <summary>Ends a file, and gives the path at which it can be read back.</summary>
    public string Close(string name)
    {
        _files[name].Dispose();
        return WorkPathOf(name);
    }

    public void Commit()
    {
        // Every other file can be made again from the inputs, but next month rests on this one.
        _files[StatesFile.Name].Flush(flushToDisk: true);
        string[] earlier = EarlierFiles();
        foreach (string file in earlier)
        {
            // Windows cannot replace a file that Excel has open. That must show before any other file is replaced.
            File.Open(file, FileMode.Open, FileAccess.Write, FileShare.ReadWrite).Dispose();
        }

        foreach (string file in earlier.Where(file => !_files.ContainsKey(Path.GetFileName(file).ToLowerInvariant())))
        {
            File.Delete(file);
        }

        foreach (string name in _files.Keys.OrderBy(name => name == StatesFile.Name))
        {
            File.Move(Close(name), Path.Combine(_path, name), overwrite: true);
        }
    }

    /// <summary>Removes whatever was not committed, also of a run that was killed.</summary>
    public void Dispose()
    {
        foreach (FileStream file in _files.Values)
        {
            file.Dispose();
        }

        try
        {
            using (_lock)
            {
                Array.ForEach(Directory.GetFiles(_workPath, "*.part"), File.Delete);
            }

            DeleteIfEmpty(_workPath);
            if (!_existed)
            {
                DeleteIfEmpty(_path);
            }
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // Leftovers do no harm, and must not make a finished run look like a failed one.
        }
    }

    private static void DeleteIfEmpty(string folder)
    {
        if (!Directory.EnumerateFileSystemEntries(folder).Any())
        {
            Directory.Delete(folder);
        }
    }

    [GeneratedRegex(@"^statements(-\d+)?\.html$")]
    private static partial Regex StatementsName();

    private FileStream Lock()
    {
        string path = Path.Combine(_workPath, "lock");
        try
        {
            return new FileStream(path, FileMode.OpenOrCreate, FileAccess.Write, FileShare.None, 0, FileOptions.DeleteOnClose);
        }
        catch (IOException) when (File.Exists(path))
        {
            throw new BillRunException($"Another run is writing to {_path}. Wait for it, or choose another folder.");
        }
    }

    private string WorkPathOf(string name) => Path.Combine(_workPath, $"{name}.part");

    /// <summary>Names are compared in lower case, as Windows and macOS take Bills.csv for bills.csv.</summary>
    private string[] EarlierFiles() =>
    [
        .. from file in Directory.GetFiles(_path).Order(StringComparer.Ordinal)
           let name = Path.GetFileName(file).ToLowerInvariant()
           where name is StatesFile.Name or SummaryName or Workbook.Name or WhatIfReport.Name || StatementsName().IsMatch(name)
               || Array.Exists(RunTables.All, table => table.File == name)
           select file,
    ];
}
