using NetMetering.BillRuns.Sheets;
using NetMetering.Engine.Validation;

namespace NetMetering.BillRuns.Inputs;

/// <summary>The columns of the accounts file that say where an account stood before its first run.</summary>
internal static class OpeningBalances
{
    private static readonly Column BilledThrough = new("billedThrough");
    private static readonly Column BankedKwh = new("bankedKwh", "bankKwh kwhBank kwhBanked");
    private static readonly Column BankLots = new("bankLots");
    private static readonly Column EnergyBalance = new("energyBalance");
    private static readonly Column AccountCredit = new("accountCredit", "openingCredit");
    private static readonly Column Credits = new("credits");
    private static readonly Column DeferredSurcharges = new("deferredSurcharges");
    private static readonly Column HeldTopUps = new("heldTopUps");
    private static readonly Column DemandHistoryKw = new("demandHistoryKw", "demandHistory");
    private static readonly Column ClosesOnOrAfter = new("cycleClosesOnOrAfter", "closesOnOrAfter");
    private static readonly Column CycleBills = new("cycleBills");
    private static readonly Column CycleImportKwh = new("cycleImportKwh");
    private static readonly Column CycleExportKwh = new("cycleExportKwh");
    private static readonly Column CycleEnergyBilled = new("cycleEnergyBilled", "energyBilled");
    private static readonly Column CycleCharges = new("cycleCharges");

    private static readonly Column[] CycleColumns =
        [ClosesOnOrAfter, CycleBills, CycleImportKwh, CycleExportKwh, CycleEnergyBilled, CycleCharges];

    public static Column[] Columns { get; } =
    [
        BilledThrough, BankedKwh, BankLots, EnergyBalance, AccountCredit, Credits, DeferredSurcharges, HeldTopUps,
        DemandHistoryKw, .. CycleColumns,
    ];

    public static AccountState? Read(SheetRow row)
    {
        if (!Array.Exists(Columns, row.Has))
        {
            return null;
        }

        BankLot[]? lots = Parts(row, BankLots, needsName: false,
            part => new BankLot { TimeOfUse = part.Name, Kwh = part.Size, EarnedOn = part.EarnedOn });
        return new AccountState
        {
            BilledThrough = row.Date(BilledThrough),
            BankedKwh = row.Number(BankedKwh) ?? lots?.Sum(lot => lot.Kwh) ?? 0,
            BankLots = lots,
            EnergyBalance = row.Number(EnergyBalance) ?? 0,
            AccountCredit = row.Number(AccountCredit) ?? 0,
            Credits = Parts(row, Credits, needsName: true,
                part => new CreditBalance { Id = part.Name!, Amount = part.Size, EarnedOn = part.EarnedOn }),
            DeferredSurcharges = Parts(row, DeferredSurcharges, needsName: true,
                part => new DeferredSurcharge { Component = part.Name!, Amount = part.Size }),
            HeldTopUps = row.Number(HeldTopUps),
            DemandHistoryKw = row.List(DemandHistoryKw, partedBySpaces: true)
                ?.Select(kw => row.Number(DemandHistoryKw, kw) ?? 0).ToArray(),
            Cycle = Array.Exists(CycleColumns, row.Has) ? ReadCycle(row) : null,
        };
    }

    private static CycleState ReadCycle(SheetRow row) => new()
    {
        ClosesOnOrAfter = row.Date(ClosesOnOrAfter),
        Bills = row.WholeNumber(CycleBills) ?? 0,
        ImportKwh = row.Number(CycleImportKwh) ?? 0,
        ExportKwh = row.Number(CycleExportKwh) ?? 0,
        EnergyBilled = row.Number(CycleEnergyBilled) ?? 0,
        Charges = row.Number(CycleCharges) ?? 0,
    };

    /// <summary>Reads a balance in parts, such as <c>supply=12.50; delivery=3.10@2026-03-31</c>.</summary>
    private static T[]? Parts<T>(SheetRow row, Column column, bool needsName, Func<Part, T> make) => row.Text(column)?
        .Split([';', '|', '\n'], StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries).Select(text =>
        {
            string[] dated = text.Split('@', 2, StringSplitOptions.TrimEntries);
            string[] named = dated[0].Split('=', 2, StringSplitOptions.TrimEntries);
            decimal? size = named[^1].Length == 0 || (needsName && named.Length < 2)
                ? row.Unreadable<decimal>(column, "write each part as a name and an amount, like supply=12.50; delivery=3.10.")
                : row.Number(column, named[^1]);
            size = Math.Abs(size ?? 0) <= Limits.Balance ? size : row.Unreadable<decimal>(column, "this is too large.");
            return make(new Part(
                named is [var name, _] ? name : null, size ?? 0, dated is [_, var day] ? row.Date(column, day) : null));
        }).ToArray();

    private readonly record struct Part(string? Name, decimal Size, DateOnly? EarnedOn);
}
