using NetMetering.BillRuns.Inputs;
using NetMetering.BillRuns.Sheets;
using NetMetering.Engine.Metering;
using NetMetering.Engine.Programs;
using NetMetering.Engine.Tariffs;
using NetMetering.Engine.Validation;

namespace NetMetering.BillRuns.Billing;

/// <summary>Turns an account's rows into a request for the engine, and the engine's faults back into rows.</summary>
internal sealed class AccountRequest
{
    private readonly AccountRecords _account;
    private readonly AccountRow _row;
    private readonly UtilityProgram? _program;
    private readonly List<AdjustmentRow> _standing = [];

    /// <summary>What is wrong with the rows is added to the account's refusals.</summary>
    public AccountRequest(AccountRecords account, AccountRow row, CatalogSnapshot catalog)
    {
        (_account, _row, Periods) = (account, row, PeriodRows.Of(account));
        _program = catalog.Programs.GetValueOrDefault(Column.Spelling(row.Program, catalog.Programs.Keys));
        PlaceAdjustments();
        if (row.TariffId is null && Periods.Exists(period => period.Facts?.TariffId is null))
        {
            string known = _program is null ? "" : $" Known: {string.Join(", ", _program.Tariffs.Keys)}.";
            account.Refuse(row.Place, FaultCodes.Required, $"tariffId is empty. Fill it in.{known}");
        }

        string? tariffId = TariffSpelling(row.TariffId);
        Request = new SettlementRequest
        {
            Program = _program?.Id ?? row.Program,
            TariffId = tariffId,
            Account = _standing.Count == 0
                ? row.Account
                : row.Account with { Adjustments = _standing.ConvertAll(own => own.Adjustment) },
            State = account.Opening,
            Periods = Periods.ConvertAll(period => PeriodOf(period, tariffId)),
        };
    }

    public SettlementRequest Request { get; }

    public List<PeriodRows> Periods { get; }

    /// <summary>One-time adjustments that are dated outside this run's bills.</summary>
    public List<AdjustmentRow> Unbilled { get; } = [];

    /// <summary>A fault of the request as a refusal of the row that it came from.</summary>
    public Refusal RefusalOf(Fault fault, Source? states)
    {
        string[] path = fault.Pointer.Split('/');
        static int Index(string text) => int.Parse(text, System.Globalization.CultureInfo.InvariantCulture);
        Place place = path switch
        {
            [_, "periods", var period, "usage", var row, ..] => Periods[Index(period)].Reads[Index(row)].Place,
            [_, "periods", var period, "adjustments", var row, ..] => Periods[Index(period)].Adjustments![Index(row)].Place,
            [_, "periods", var period, ..] => Periods[Index(period)].Reads[0].Place,
            [_, "account", "adjustments", var row, ..] => _standing[Index(row)].Place,
            [_, "state", ..] when _account.State is not null => new Place(states!, 0),
            _ => _row.Place,
        };
        return new Refusal(_row.Id, place, fault.Code, ClerkWording.Of(fault));
    }

    private string? TariffSpelling(string? id) =>
        id is null || _program is null ? id : Column.Spelling(id, _program.Tariffs.Keys);

    private void PlaceAdjustments()
    {
        // The lists in an adjustment compare by reference, so they are compared as text.
        HashSet<object>? seen = _account.Adjustments.Count > 1 ? [] : null;
        foreach (AdjustmentRow row in _account.Adjustments)
        {
            Adjustment own = row.Adjustment;
            if (seen?.Add((own with { AppliesTo = null, Months = null }, row.Once, string.Join(' ', own.AppliesTo ?? []),
                string.Join(' ', own.Months ?? []))) == false)
            {
                _account.Refuse(row.Place, RunCodes.RepeatedRow,
                    "The row repeats an earlier one. Remove it, or give it another name if the account has two of these.");
            }
            else if (row.IsStanding)
            {
                _standing.Add(row);
            }
            else if (PeriodFor(row) is { } period)
            {
                (period.Adjustments ??= []).Add(row);
            }
        }
    }

    private PeriodRows? PeriodFor(AdjustmentRow row)
    {
        if (row.Once is not (var first, var last))
        {
            if (Periods.Count > 1)
            {
                _account.Refuse(row.Place, FaultCodes.Required,
                    $"An amount is charged once, and the account has {Periods.Count} bills "
                    + "in this run. Give a date inside the bill that it belongs on, or write it under perMonth.");
            }

            return Periods is [var only] ? only : null;
        }

        List<PeriodRows> touched = Periods.FindAll(period => period.FirstDay <= last && period.LastDay >= first);
        if (touched is [var period] && period.Contains(first) && period.Contains(last))
        {
            return period;
        }

        if (touched.Count > 0 || last < first)
        {
            _account.Refuse(row.Place, FaultCodes.Conflict, $"An amount is charged once, but {first:O} to {last:O} is not inside "
                + "one bill. Give one date, or write it under perMonth.");
        }

        Unbilled.Add(row);
        return null;
    }

    private Period PeriodOf(PeriodRows rows, string? accountTariffId)
    {
        PeriodFacts? facts = rows.Facts;
        string? tariffId = TariffSpelling(facts?.TariffId);
        RateSchedule? tariff = (tariffId ?? accountTariffId) is { } id ? _program?.Tariffs.GetValueOrDefault(id) : null;
        var usage = new UsageRow[rows.Reads.Count];
        for (int index = 0; index < usage.Length; index++)
        {
            usage[index] = UsageOf(rows.Reads[index], tariff);
        }

        if (facts is { BilledAmountDue: null, BilledPayout: not (null or 0) })
        {
            _account.Refuse(
                rows.Reads[0].Place, FaultCodes.Required, "billedAmountDue is empty beside billedPayout. Fill it in.");
        }

        return new Period
        {
            FirstDay = rows.FirstDay,
            LastDay = rows.LastDay,
            Usage = usage,
            TariffId = tariffId,
            Inspections = facts?.Inspections,
            Final = facts?.Final,
            SurplusElection = facts?.SurplusElection,
            Adjustments = rows.Adjustments?.ConvertAll(row => row.Adjustment),
            Billed = facts?.BilledAmountDue is { } due
                ? new BilledAmounts { AmountDue = due, Payout = facts.BilledPayout }
                : null,
        };
    }

    private UsageRow UsageOf(ReadRow read, RateSchedule? tariff)
    {
        UsageRow row = read.Usage;
        if (row.TimeOfUse is { } name && tariff is not null && tariff.TimeOfUse.IndexOf(name) < 0)
        {
            row = row with { TimeOfUse = Column.Spelling(name, tariff.TimeOfUse.Names.Union(tariff.DemandWindows.Names)) };
        }

        if (!row.HasDial())
        {
            return row;
        }

        // An export often has both the dials and their kWh. The dials are billed, and the kWh serve as a check.
        UsageRow dials = row with
        {
            Multiplier = row.Multiplier ?? _row.Multiplier,
            Digits = row.Digits ?? _row.Digits,
            ImportKwh = row.ImportDial is null ? row.ImportKwh : null,
            ExportKwh = row.ExportDial is null ? row.ExportKwh : null,
            GenerationKwh = row.GenerationDial is null ? row.GenerationKwh : null,
        };
        if ((dials.ImportKwh, dials.ExportKwh, dials.GenerationKwh) != (row.ImportKwh, row.ExportKwh, row.GenerationKwh))
        {
            CheckKwhAgainstDials(read, dials);
        }

        return dials;
    }

    private void CheckKwhAgainstDials(ReadRow read, UsageRow dials)
    {
        var faults = new Faults();
        Dials.Check(faults, dials);
        if (faults.Any)
        {
            // The engine reports these.
            return;
        }

        void Compare(string column, decimal? stated, decimal? turned)
        {
            if (stated is not null && stated != turned)
            {
                _account.Refuse(read.Place, FaultCodes.Conflict,
                    $"{column} is {stated}, but the dial gives {turned} kWh. Check the readings and the multiplier.");
            }
        }

        UsageRow filled = Dials.WithKwh([dials])[0];
        Compare("importKwh", read.Usage.ImportKwh, filled.ImportKwh);
        Compare("exportKwh", read.Usage.ExportKwh, filled.ExportKwh);
        Compare("generationKwh", read.Usage.GenerationKwh, filled.GenerationKwh);
    }
}
