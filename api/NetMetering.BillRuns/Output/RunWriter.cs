using System.Text;
using NetMetering.BillRuns.Billing;
using NetMetering.BillRuns.Comparisons;
using NetMetering.BillRuns.Inputs;
using NetMetering.BillRuns.Pages;
using NetMetering.BillRuns.Tables;
using NetMetering.Serialization.Output;

namespace NetMetering.BillRuns.Output;

/// <summary>Appends the parts of a run to its files, and adds them up.</summary>
internal sealed class RunWriter
{
    // A browser can still print a file of this many pages.
    private const int StatementsInFile = 2_000;
    private const int BytesInWrite = 1 << 16;

    private readonly OutputFolder _folder;
    private bool _hasStates;
    private int _statementFiles;
    private int _statementsInOpenFile;

    public RunWriter(OutputFolder folder)
    {
        _folder = folder;
        Array.ForEach(RunPart.Tables, table => Write(table.File, table.Headings));
        Write(StatesFile.Name, "[");
    }

    public Totals Totals { get; } = new();

    public ParallelRun ParallelRun { get; } = new();

    public List<MemberChange> Changes { get; } = [];

    private string StatementsName => _statementFiles == 1 ? "statements.html" : $"statements-{_statementFiles}.html";

    public void Add(RunPart part)
    {
        Totals.Add(part.Totals);
        ParallelRun.Add(part.ParallelRun);
        Changes.AddRange(part.Changes);
        foreach ((OutputTable table, PooledBuffer rows) in part.Rows)
        {
            _folder[table.File].Write(rows.Written.Span);
        }

        if (part.States.Length > 0)
        {
            // The list's first state has no comma before it.
            _folder[StatesFile.Name].Write(part.States.Written.Span[(_hasStates ? 0 : 1)..]);
            _hasStates = true;
        }

        if (part.Statements.Length > 0)
        {
            AddStatements(part);
        }
    }

    /// <summary>Ends the files, and writes the tables that need the whole run.</summary>
    public void Finish()
    {
        Write(StatesFile.Name, "\n]\n");
        EndStatements();
        Write(RunTables.Journal, Totals.Journal.Rows);
        if (ParallelRun.Compared > 0)
        {
            Write(RunTables.Differences, ParallelRun.LargestFirst);
        }

        if (Changes.Count > 0)
        {
            Write(RunTables.WhatIf, Changes.OrderByDescending(member => member.YearlyChange));
        }
    }

    public void Write(string name, string text) => _folder[name].Write(Encoding.UTF8.GetBytes(text));

    private void AddStatements(RunPart part)
    {
        if (_statementsInOpenFile + part.Totals.Bills > StatementsInFile)
        {
            EndStatements();
        }

        if (_statementsInOpenFile == 0)
        {
            _statementFiles++;
            Write(StatementsName, Html.PageStart("Statements", "statements.css").ToString());
        }

        _folder[StatementsName].Write(part.Statements.Written.Span);
        _statementsInOpenFile += part.Totals.Bills;
    }

    private void EndStatements()
    {
        if (_statementsInOpenFile > 0)
        {
            Write(StatementsName, Html.PageEnd().ToString());
            _folder.Close(StatementsName);
            _statementsInOpenFile = 0;
        }
    }

    private void Write<T>(OutputTable<T> table, IEnumerable<T> rows)
    {
        Write(table.File, table.Headings);
        using var csv = new PooledBuffer();
        foreach (T row in rows)
        {
            table.Write(csv, row);
            if (csv.Length >= BytesInWrite)
            {
                _folder[table.File].Write(csv.Written.Span);
                csv.Truncate(0);
            }
        }

        _folder[table.File].Write(csv.Written.Span);
    }
}
