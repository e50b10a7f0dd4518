using System.Collections.Concurrent;
using NetMetering.BillRuns.Billing;
using NetMetering.BillRuns.Sheets;
using NetMetering.Engine;
using NetMetering.Engine.Billing;
using NetMetering.Engine.Charges;
using NetMetering.Engine.Programs;
using NetMetering.Engine.Requests;
using NetMetering.Engine.Tariffs;
using NetMetering.Engine.Validation;

namespace NetMetering.BillRuns.Comparisons;

/// <summary>What the board would change. Whatever it leaves out stays as it is today.</summary>
/// <param name="Catalog">Other programs and rates under the same ids.</param>
/// <param name="Program">The program that every account moves to.</param>
/// <param name="Tariffs">Each is NEW, for every account, or OLD=NEW.</param>
internal sealed record Proposal(CatalogSnapshot? Catalog, string? Program, IReadOnlyList<string> Tariffs);

/// <summary>Bills each account's reads a second time, under a proposal.</summary>
internal sealed class WhatIf
{
    private const string EveryTariff = "";

    private readonly CatalogSnapshot _today;
    private readonly CatalogSnapshot _proposed;
    private readonly string? _programId;
    private readonly Dictionary<string, string> _moves = [];
    private readonly Dictionary<string, RateSchedule> _proposedTariffs;
    private readonly ConcurrentDictionary<string, UtilityProgram?> _programs = [];

    /// <exception cref="BillRunException">The proposal names a program or a tariff that is not there.</exception>
    public WhatIf(CatalogSnapshot today, Proposal proposal)
    {
        (_today, _proposed) = (today, proposal.Catalog ?? today);
        _proposedTariffs = TariffsOf(_proposed);
        _programId = proposal.Program is { } program ? Known("program", program, _proposed.Programs.Keys) : null;
        foreach (string[] move in proposal.Tariffs.Select(move => move.Split('=', 2, StringSplitOptions.TrimEntries)))
        {
            string from = move is [var old, _] ? Known("tariff", old, TariffsOf(today).Keys) : EveryTariff;
            if (!_moves.TryAdd(from, Known("tariff", move[^1], _proposedTariffs.Keys)))
            {
                throw new BillRunException("Two tariffs to compare are for the same accounts. Write each as OLD=NEW, once.");
            }
        }
    }

    /// <summary>The proposal in sentences.</summary>
    public IEnumerable<string> Description
    {
        get
        {
            if (_proposed != _today)
            {
                yield return $"The rules and rates are those of the proposed catalog, version {_proposed.Version}.";
            }

            if (_programId is not null)
            {
                yield return $"Every account moves to the program “{_proposed.Programs[_programId].File.Name}”.";
            }

            foreach ((string from, string to) in _moves)
            {
                string who = from != EveryTariff ? $"Each account on “{TariffsOf(_today)[from].Tariff.Name}”"
                    : _moves.Count > 1 ? "Every other account"
                    : "Every account";
                yield return $"{who} moves to the tariff “{_proposedTariffs[to].Tariff.Name}”.";
            }
        }
    }

    public MemberChange Compare(BilledAccount account)
    {
        (SettlementRequest request, IReadOnlyList<Bill> bills) = (account.Request, account.Run.Bills);
        int days = bills[^1].LastDay.DayNumber - bills[0].FirstDay.DayNumber + 1;
        var member = new MemberChange(
            account.Row.Id, account.Row.Name, account.TariffIdOf(bills.Count - 1), days, Cost.Of(account.Run));
        if (_programs.GetOrAdd(request.Program, ProgramFor) is not { } program)
        {
            return member with { Cause = $"The proposed catalog has no program {Hints.Quote(request.Program)}." };
        }

        Outcome<SettlementRun> proposed = Settle(request, program);
        if (!proposed.Succeeded && proposed.Faults.All(fault => fault.Pointer.StartsWith("/state", StringComparison.Ordinal))
            && Biller.Settle(request with { State = null }, _today) is { Succeeded: true } fromZero)
        {
            // Dropping the balances on one side only would count them as a gain or a loss.
            member = member with { Today = Cost.Of(fromZero.Value), IsFromZero = true };
            proposed = Settle(request with { State = null }, program);
        }

        return proposed.Succeeded
            ? member with { Proposed = Cost.Of(proposed.Value) }
            : member with { Cause = ClerkWording.Of(proposed.Faults[0]) };
    }

    private static Dictionary<string, RateSchedule> TariffsOf(CatalogSnapshot catalog) =>
        Merged(catalog.Programs.Values.Select(program => program.Tariffs));

    /// <summary>Where two have the same key, the first one's entry holds.</summary>
    private static Dictionary<string, T> Merged<T>(params IEnumerable<IReadOnlyDictionary<string, T>> all) =>
        all.SelectMany(entries => entries).DistinctBy(entry => entry.Key).ToDictionary();

    private static string Known(string what, string id, IEnumerable<string> ids) =>
        Column.Spelling(id, ids) is var spelling && ids.Contains(spelling)
            ? spelling
            : throw new BillRunException(
                $"There is no {what} {Hints.Quote(id)} to compare. {Hints.Nearest(id, ids.Order(StringComparer.Ordinal))}");

    /// <summary>An account that only changes program keeps its tariff, and the rate tables that the tariff needs.</summary>
    private UtilityProgram? ProgramFor(string todayId)
    {
        if (!_proposed.Programs.TryGetValue(_programId ?? todayId, out UtilityProgram? program))
        {
            return null;
        }

        UtilityProgram kept = _proposed.Programs.GetValueOrDefault(todayId) ?? _today.Programs[todayId];
        return program with
        {
            Tariffs = Merged(program.Tariffs, kept.Tariffs, _proposedTariffs),
            Tables = new RateTables(program.Tables.AvoidedCosts, Merged(program.Tables.Named, kept.Tables.Named)),
        };
    }

    private Outcome<SettlementRun> Settle(SettlementRequest today, UtilityProgram program)
    {
        SettlementRequest request = today with
        {
            Program = program.Id,
            TariffId = null,
            State = today.State is { } state && program.Id != today.Program
                ? state with { Program = null, Cycle = state.Cycle is { } cycle ? cycle with { ClosesOnOrAfter = null } : null }
                : today.State,
            Periods = [.. today.Periods.Select(period => Moved(period, period.TariffId ?? today.TariffId!, program))],
        };
        var faults = new Faults();
        return Biller.Settle(BillingTerms.From(request, program, _proposed.Version, faults), request.Periods, faults);
    }

    private Period Moved(Period period, string tariffId, UtilityProgram program)
    {
        string id = _moves.GetValueOrDefault(tariffId) ?? _moves.GetValueOrDefault(EveryTariff) ?? tariffId;

        // A tariff with one price for all hours knows no periods, and bills the sum of the rows.
        bool dropsPeriods = program.Tariffs.TryGetValue(id, out RateSchedule? tariff)
            && tariff is { TimeOfUse.Names.Length: 0, DemandWindows.Names.Length: 0 };
        return period with
        {
            TariffId = id,
            Usage = dropsPeriods ? [.. period.Usage!.Select(row => row with { TimeOfUse = null })] : period.Usage,
        };
    }
}
