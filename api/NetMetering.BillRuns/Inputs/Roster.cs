using System.Runtime.InteropServices;
using NetMetering.BillRuns.Sheets;
using NetMetering.Engine.Validation;

namespace NetMetering.BillRuns.Inputs;

/// <summary>All that the files hold under one account number.</summary>
internal sealed class AccountRecords(string id)
{
    public string Id => id;

    /// <summary>Null when the accounts file has no readable row for it.</summary>
    public AccountRow? Row { get; set; }

    /// <summary>Whether the accounts file has a row for it, readable or not.</summary>
    public Place? ListedAt { get; set; }

    /// <summary>Oldest first.</summary>
    public List<StoredRead> Reads { get; } = [];

    /// <summary>In the file's order, which is the order in which they are priced.</summary>
    public List<AdjustmentRow> Adjustments { get; } = [];

    /// <summary>From the last run.</summary>
    public AccountState? State { get; set; }

    public List<Refusal> Refusals { get; } = [];

    /// <summary>Opening balances serve an account's first run only, so the accounts file need not change each month.</summary>
    public AccountState? Opening => State ?? Row?.Opening;

    public void Refuse(Place place, string code, string cause) => Refusals.Add(new Refusal(id, place, code, cause));
}

/// <summary>Joins the files by account number, and refuses what does not join.</summary>
internal sealed class Roster
{
    private const int ShortestMonth = 28;

    private readonly Dictionary<string, AccountRecords> _byId = [];

    /// <summary>In the order of their numbers, whatever the order of the rows.</summary>
    public AccountRecords[] Accounts { get; private set; } = [];

    /// <summary>How many bills the reads ask for.</summary>
    public int Periods { get; private set; }

    /// <summary>The last day of the latest read.</summary>
    private DateOnly LastDay { get; set; }

    public void Add(IEnumerable<StoredRead> reads)
    {
        foreach (StoredRead read in reads)
        {
            Of(read.Account).Reads.Add(read);
        }
    }

    public void Add(IEnumerable<AdjustmentRow> adjustments)
    {
        foreach (AdjustmentRow adjustment in adjustments)
        {
            Of(adjustment.Account).Adjustments.Add(adjustment);
        }
    }

    public void Add(IEnumerable<AccountRow> rows, IEnumerable<Refusal> unreadable)
    {
        foreach (AccountRow row in rows)
        {
            AccountRecords account = Of(row.Id);
            if (account.ListedAt is { } first)
            {
                account.Refuse(row.Place, RunCodes.RepeatedRow, $"The account is also in {first}. Keep one row.");
            }

            (account.Row, account.ListedAt) = (account.Row ?? row, account.ListedAt ?? row.Place);
        }

        foreach (Refusal refusal in unreadable)
        {
            Of(refusal.Account).ListedAt ??= refusal.Place;
        }
    }

    public void Add(Dictionary<string, AccountState> states)
    {
        foreach ((string id, AccountState state) in states)
        {
            Of(id).State = state;
        }
    }

    /// <summary>Call it once, when every file has been added.</summary>
    public void Complete(IEnumerable<Refusal> unreadable)
    {
        foreach (Refusal refusal in unreadable)
        {
            Of(refusal.Account).Refusals.Add(refusal);
        }

        Accounts = [.. _byId.Values];
        Array.Sort(Accounts, static (one, other) => CompareIds(one.Id, other.Id));
        foreach (List<StoredRead> reads in Accounts.Select(account => account.Reads).Where(reads => reads.Count > 0))
        {
            reads.Sort(CompareReads);
            LastDay = reads[^1].LastDay > LastDay ? reads[^1].LastDay : LastDay;
            Periods += reads.Where((read, index) => index == 0 || read.FirstDay != reads[index - 1].FirstDay).Count();
        }

        RefuseStrangers();
        foreach (AccountRecords account in Accounts)
        {
            CheckHasReads(account, LastDay);
            CheckOpening(account);
        }
    }

    /// <summary>Account 9 comes before account 10.</summary>
    private static int CompareIds(string one, string other) =>
        one.Length != other.Length ? one.Length - other.Length : string.CompareOrdinal(one, other);

    private static int CompareReads(StoredRead one, StoredRead other) =>
        (one.FirstDay, one.LastDay).CompareTo((other.FirstDay, other.LastDay)) is not 0 and var byDays ? byDays
        : string.CompareOrdinal(one.Meter, other.Meter) is not 0 and var byMeter ? byMeter
        : string.CompareOrdinal(one.TimeOfUse, other.TimeOfUse) is not 0 and var byTimeOfUse ? byTimeOfUse
        : one.Place.Row - other.Place.Row;

    /// <summary>What is left of a number when a spreadsheet or a typist has dropped its zeros, hyphens or capitals.</summary>
    private static string Skeleton(string id) =>
        Column.KeyOf(id.EndsWith(".0", StringComparison.Ordinal) ? id[..^2] : id).TrimStart('0');

    /// <summary>No bill is due for an account that has ended, has not begun, or is read on a later day of the month.</summary>
    private static void CheckHasReads(AccountRecords account, DateOnly lastDayOfRun)
    {
        if (account is { Row: { } row, Reads.Count: 0, Refusals.Count: 0, State: not { Terminated: true } }
            && row.Account.InterconnectedOn <= lastDayOfRun && !(row.Account.ServiceStartedOn > lastDayOfRun)
            && !(lastDayOfRun.DayNumber - account.Opening?.BilledThrough?.DayNumber < ShortestMonth))
        {
            account.Refuse(
                row.Place, RunCodes.NoReads, "The account has no reads. Add them, with zeros for a disconnected month.");
        }
    }

    private static void CheckOpening(AccountRecords account)
    {
        if (account is { State.BilledThrough: { } billed, Row.Opening.BilledThrough: { } stated, Reads.Count: > 0 }
            && stated > billed)
        {
            account.Refuse(account.Row.Place, FaultCodes.Conflict,
                $"billedThrough is {stated:O}, but the states end on {billed:O}. "
                + "Give the latest run's states, or clear this row's opening balances.");
        }
    }

    /// <summary>
    /// Numbers are matched exactly, since 0042 and 42 may be two members. Where they may be one, the listed account is refused
    /// too: it would be billed without its state or its adjustments.
    /// </summary>
    private void RefuseStrangers()
    {
        ILookup<string, AccountRecords>? listed = null;
        foreach (AccountRecords stranger in Accounts.Where(account => account is { ListedAt: null, Id.Length: > 0 }))
        {
            listed ??= Accounts.Where(account => account.ListedAt is not null).ToLookup(account => Skeleton(account.Id));
            AccountRecords[] lookalikes = [.. listed[Skeleton(stranger.Id)]];
            const string Advice =
                "A spreadsheet may have dropped leading zeros. Write the number the same way in every file, as text.";
            string cause = lookalikes is [var like, ..]
                ? $"The accounts file has no {Hints.Quote(stranger.Id)}, but has {Hints.Quote(like.Id)}. {Advice}"
                : $"The accounts file has no account {Hints.Quote(stranger.Id)}. Add it there, or correct the number.";
            foreach (Place place in stranger.Reads.Select(read => read.Place).Take(1)
                .Concat(stranger.Adjustments.Select(row => row.Place)))
            {
                stranger.Refuse(place, RunCodes.UnknownAccount, cause);
            }

            foreach (AccountRecords account in lookalikes)
            {
                string? lost = stranger.State is not null && account.State is null ? "state"
                    : stranger.Adjustments.Count > 0 ? "adjustments"
                    : stranger.Reads.Count > 0 && account.Reads.Count == 0 ? "reads"
                    : null;
                if (lost is not null)
                {
                    account.Refuse(account.ListedAt!.Value, RunCodes.AccountSpelling,
                        $"The {lost} under {Hints.Quote(stranger.Id)} may be this account's. {Advice}");
                }
            }
        }
    }

    private AccountRecords Of(string id) =>
        CollectionsMarshal.GetValueRefOrAddDefault(_byId, id, out _) ??= new AccountRecords(id);
}
