using NetMetering.CatalogFiles.Reviews;
using NetMetering.Engine.Billing;
using NetMetering.Engine.Programs;
using NetMetering.Engine.Reviews;

namespace NetMetering.CatalogFiles.Tests;

/// <summary>A catalog of one program that a test writes a few lines of. In its texts, | stands for a line break.</summary>
internal sealed record Town
{
    public const string Flat = "energyCharges: [{ tiers: [{ rate: 0.1 }] }]";
    public const string FlatCredit = "exports: { rate: 0.05, offsets: everything, clause: b }";

    public static Horizon June { get; } = new(new DateOnly(2026, 6, 1));

    /// <summary>The tariff file from its second line.</summary>
    public string Tariff { get; init; } = Flat;

    /// <summary>All of the tariff file, in place of <see cref="Tariff"/>.</summary>
    public string? WholeTariff { get; init; }

    /// <summary>Billing sections, from the program file's tenth line.</summary>
    public string Rules { get; init; } = FlatCredit;

    public string Netting { get; init; } = "none";

    /// <summary>The program file's lines after the billing sections.</summary>
    public string Ending { get; init; } = "";

    public Dictionary<string, string> Others { get; init; } = [];

    public CatalogFileSet Files => new(new Dictionary<string, string>(Others)
    {
        ["program.yaml"] = "version: 1|name: Town|policy: Rule|summary: Illustrative.|timeZone: America/Denver|billing:"
            + $"|  netting: {{ method: {Netting}, clause: a }}|  cycle: {{ closes: month, month: 12, clause: c }}"
            + $"|  accountCreditAtClose: {{ onLeaving: pay, clause: d }}|  {Rules.Replace("|", "|  ")}|{Ending}",
        ["tariffs/home.yaml"] = WholeTariff ?? $"name: Home|{Tariff}",
    }.Select(file => KeyValuePair.Create($"town/{file.Key}", Saved.Text(file.Value.Replace('|', '\n')))));

    public CatalogSnapshot Snapshot => ShippedCatalog.Load(Files);

    /// <summary>Each finding of the review after its kind, as the command prints it.</summary>
    public static string[] Review(CatalogFileSet files)
    {
        CatalogFindings found = CatalogReview.Run(files, ShippedCatalog.Load(files), June);
        return
        [
            .. found.Faults.Select(finding => $"fault: {finding}"),
            .. found.Warnings.Select(finding => $"warning: {finding}"),
            .. found.Notices.Select(finding => $"notice: {finding}"),
        ];
    }

    public string[] Review() => Review(Files);

    /// <summary>June 2026's bill.</summary>
    public Bill Bill(UsageRow usage, decimal[]? earlierKw = null)
    {
        var outcome = Biller.Bill(
            new BillRequest
            {
                Program = "town",
                TariffId = "town-home",
                Account = new Account { CustomerClass = CustomerClass.Commercial, InterconnectedOn = new(2020, 1, 1) },
                State = earlierKw is null ? null
                    : new AccountState { BilledThrough = new(2026, 5, 31), DemandHistoryKw = earlierKw },
                Period = new Period { FirstDay = new(2026, 6, 1), LastDay = new(2026, 6, 30), Usage = [usage] },
            },
            Snapshot);
        outcome.Faults.Should().BeEmpty();
        return outcome.Value!;
    }
}
