using NetMetering.BillRuns.Sheets;
using NetMetering.Engine.Charges;

namespace NetMetering.BillRuns.Inputs;

/// <summary>A row of the accounts file.</summary>
internal sealed record AccountRow(Place Place, string Program, string? TariffId, Account Account)
{
    public string Id => Account.Id!;

    public string? Name { get; init; }

    /// <summary>Its lines are parted by line feeds.</summary>
    public string? Address { get; init; }

    /// <summary>For the account's dials, where a read gives none.</summary>
    public decimal? Multiplier { get; init; }

    /// <summary>For the account's dials, where a read gives none.</summary>
    public int? Digits { get; init; }

    /// <summary>Null when the row has no opening balances.</summary>
    public AccountState? Opening { get; init; }
}

/// <summary>Reads the accounts file: a row for each account.</summary>
internal static class AccountsFile
{
    private static readonly Column Program = new("program", "programId");
    private static readonly Column CustomerClass = new("customerClass", "class rateClass");
    private static readonly Column InterconnectedOn =
        new("interconnectedOn", "interconnected interconnectionDate interconnectedDate");
    private static readonly Column ServiceStartedOn = new("serviceStartedOn", "serviceStarted serviceStartDate");
    private static readonly Column MonthlyBillingElectedOn = new("monthlyBillingElectedOn");
    private static readonly Column TransformerKva = new("transformerKva", "kva transformerSizeKva");
    private static readonly Column Horsepower = new("horsepower", "hp");
    private static readonly Column SystemKw = new("systemKw", "systemSizeKw");
    private static readonly Column Aggregated = new("aggregated");
    private static readonly Column ExemptFrom = new("exemptFrom");
    private static readonly Column Name = new("name", "member memberName customer customerName");
    private static readonly Column Address = new("address", "mailingAddress street streetAddress address1");
    private static readonly Column Address2 = new("address2");
    private static readonly Column City = new("city", "town");
    private static readonly Column State = new("state");
    private static readonly Column Zip = new("zip", "zipCode postalCode");

    private static readonly SheetLayout Layout = new(
        "accounts",
        [
            Program, ReadsFile.TariffId, CustomerClass, InterconnectedOn, ServiceStartedOn, MonthlyBillingElectedOn,
            TransformerKva, Horsepower, SystemKw, ReadsFile.SurplusElection, Aggregated, ExemptFrom, ReadsFile.Multiplier,
            ReadsFile.Digits, Name, Address, Address2, City, State, Zip, .. OpeningBalances.Columns,
        ],
        [[Program], [ReadsFile.TariffId], [CustomerClass], [InterconnectedOn]]);

    public static List<AccountRow> Read(SheetReader reader, string path) => reader.Read(path, Layout, ReadRow);

    /// <summary>
    /// Components are small letters and hyphens, so "City Tax" can only mean city-tax. Kinds keep their spelling.
    /// </summary>
    public static string ComponentOf(string text) =>
        Column.Spelling(text, Components.Kinds.Keys) is var kind && Components.Kinds.ContainsKey(kind)
            ? kind
            : text.ToLowerInvariant().Replace(' ', '-');

    private static AccountRow ReadRow(SheetRow row)
    {
        row.Require(Program);
        row.Require(CustomerClass);
        row.Require(InterconnectedOn);
        var account = new Account
        {
            Id = row.Account,
            CustomerClass = row.Choice<CustomerClass>(CustomerClass) ?? default,
            InterconnectedOn = row.Date(InterconnectedOn) ?? default,
            ServiceStartedOn = row.Date(ServiceStartedOn),
            MonthlyBillingElectedOn = row.Date(MonthlyBillingElectedOn),
            TransformerKva = row.Number(TransformerKva),
            Horsepower = row.Number(Horsepower),
            SystemKw = row.Number(SystemKw),
            SurplusElection = row.Choice<SurplusElection>(ReadsFile.SurplusElection),
            Aggregated = row.Flag(Aggregated),
            ExemptFrom = row.List(ExemptFrom)?.Select(ComponentOf).ToArray(),
        };
        string? town = Join(" ", Join(", ", row.Text(City), row.Text(State)), row.Text(Zip));
        return new AccountRow(row.Place, row.Text(Program) ?? "", row.Text(ReadsFile.TariffId), account)
        {
            Name = row.Verbatim(Name),
            Address = Join("\n", row.Text(Address), row.Text(Address2), town),
            Multiplier = row.Number(ReadsFile.Multiplier),
            Digits = row.WholeNumber(ReadsFile.Digits),
            Opening = OpeningBalances.Read(row),
        };
    }

    private static string? Join(string separator, params string?[] parts) =>
        string.Join(separator, parts.OfType<string>()) is { Length: > 0 } text ? text : null;
}
