using NetMetering.Api.Settings;
using NetMetering.CatalogFiles.Reviews;

namespace NetMetering.Api.CommandLine;

/// <summary>Prints sample bills as plain text.</summary>
internal static class CheckCommandSamples
{
    public static void Print(TextWriter output, IEnumerable<SampleBill> samples)
    {
        foreach (string line in samples.SelectMany(Lines))
        {
            output.WriteLine(OneLine.Of(line));
        }
    }

    private static IEnumerable<string> Lines(SampleBill sample)
    {
        BillRequest request = sample.Request;
        yield return $"Sample bill: program {request.Program}, tariff {sample.TariffId}, "
            + $"{request.Period.FirstDay:O} to {request.Period.LastDay:O}";
        yield return $"  {string.Join(", ", Facts(request))}";
        if (sample.Outcome.Value is not { } bill)
        {
            foreach (Fault fault in sample.Outcome.Faults)
            {
                yield return $"  Refused: {fault.Detail}";
            }
        }
        else
        {
            IReadOnlyList<BillLine> lines = bill.Lines ?? [];
            int width = lines.Select(line => line.Description.Length).Append("Amount due".Length).Max();
            string Row(string label, string price, decimal amount) => $"  {label.PadRight(width)}  {price,-34} {amount,12:N2}";
            foreach (BillLine line in lines)
            {
                yield return Row(
                    line.Description, $"{line.Quantity,12:#,0.###} {line.Unit} x {line.Rate:0.00########}", line.Amount);
            }

            yield return Row("Amount due", "", bill.AmountDue);
            foreach (string note in Notes(bill))
            {
                yield return $"  {note}";
            }
        }

        yield return "";
    }

    private static IEnumerable<string> Facts(BillRequest request)
    {
        static decimal? Total(Readings? readings) => readings is null ? null : Readings.ToKwh(readings.MicroKwh.ToArray().Sum());
        (decimal? Amount, string Words)[] facts =
        [
            (Total(request.Intervals?.ImportKwh), "kWh imported"),
            (Total(request.Intervals?.ExportKwh), "kWh exported"),
            (Total(request.Intervals?.GenerationKwh), "kWh generated"),
            (request.Account.SystemKw, "kW system"),
            (request.Account.TransformerKva, "kVA transformer"),
            (request.Account.Horsepower, "horsepower"),
        ];
        return facts.Where(fact => fact.Amount is not null).Select(fact => $"{fact.Amount:#,0.###} {fact.Words}");
    }

    private static IEnumerable<string> Notes(Bill bill) =>
    [
        .. bill.State.BankedKwh > 0 ? [$"Banked: {bill.State.BankedKwh:#,0.###} kWh"] : Array.Empty<string>(),
        .. (bill.Settlement?.Lines ?? []).Select(line => $"True-up: {line.Description}"),
    ];
}
