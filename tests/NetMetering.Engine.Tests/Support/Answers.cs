using NetMetering.Engine.Billing;
using NetMetering.Engine.Programs;

namespace NetMetering.Engine.Tests;

/// <summary>Asks the engine, on the shipped catalog unless another is given.</summary>
internal static class Answers
{
    public static SettlementRun Run(this SettlementRequest request, CatalogSnapshot? catalog = null) =>
        Biller.Settle(request, catalog ?? ShippedCatalog.Snapshot).OrThrow();

    public static Bill LastBill(this SettlementRequest request, CatalogSnapshot? catalog = null) =>
        request.Run(catalog).Bills[^1];

    public static Settlement Close(this SettlementRequest request, CatalogSnapshot? catalog = null) =>
        request.Run(catalog).Settlements.Single();

    /// <summary>Each fault as its pointer and code, or nothing when the request is billed.</summary>
    public static string Refusal(this SettlementRequest request, CatalogSnapshot? catalog = null) =>
        Biller.Settle(request, catalog ?? ShippedCatalog.Snapshot).Refusal();

    public static string Refusal<T>(this Outcome<T> outcome)
        where T : class => string.Join("; ", outcome.Faults.Select(fault => $"{fault.Pointer} {fault.Code}"));

    public static T OrThrow<T>(this Outcome<T> outcome)
        where T : class => outcome.Value ?? throw new InvalidOperationException(string.Join('\n', outcome.Faults));

    /// <summary>The lines of one kind, as a member reads them.</summary>
    public static IEnumerable<string> Printed(this Bill bill, LineKind kind) => bill.Lines!.Where(line => line.Kind == kind)
        .Select(line => $"{line.Description}: {line.Quantity:0.######} {line.Unit} x {line.Rate:0.######} = {line.Amount}");

    public static IEnumerable<string> Printed(this Settlement settlement) => settlement.Lines.Select(line => line.Description);

    public static decimal Sum(this Bill bill, string component) =>
        bill.Lines!.Where(line => line.Component == component).Sum(line => line.Amount);

    /// <summary>The fields that a bill says have no effect.</summary>
    public static IEnumerable<string> UnusedFields(this Bill bill) =>
        bill.Warnings.Where(warning => warning.Code == "notApplicable").Select(warning => warning.Message.Split('\'')[1]);

    public static IEnumerable<string> WarningCodes(this Bill bill) => bill.Warnings.Select(warning => warning.Code);
}
