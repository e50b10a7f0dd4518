using NetMetering.Engine.Charges;
using NetMetering.Engine.Requests;
using NetMetering.Engine.Tariffs;
using NetMetering.Engine.Validation;

namespace NetMetering.Engine.Estimates;

/// <summary>Carries prices past their last day, for bills that lacked them. A gap before that day is never filled.</summary>
internal static class CarriedPrices
{
    /// <summary>Null when the run lacked no price, or none can be carried.</summary>
    public static BillingTerms? For(Outcome<SettlementRun> run, BillingTerms terms, DateOnly lastDay, Notes notes)
    {
        bool Lacks(string code, Func<string, bool>? at = null) =>
            run.Faults.Any(fault => fault.Code == code && at?.Invoke(fault.Pointer) != false);
        bool isPending = run.Value?.Settlements.Any(settlement => settlement.Pending) == true;
        return (isPending || Lacks(FaultCodes.MissingAvoidedCost) ? AvoidedCosts(terms, lastDay, notes) : null)
            ?? (Lacks(FaultCodes.MissingRate) ? RateTables(terms, lastDay, notes) : null)
            ?? (Lacks(FaultCodes.MissingPrice, at => at != "/program") ? TariffEntries(terms, lastDay, notes) : null)
            ?? (Lacks(FaultCodes.MissingPrice, at => at == "/program") ? CarriedCredits.For(terms, lastDay, notes) : null);
    }

    /// <summary>The last day of entries that compete with each other. Null when one of them never ends.</summary>
    public static DateOnly? EndOf(IEnumerable<DatedEntry> entries) =>
        entries.Max(entry => (DateOnly?)(entry.LastDay ?? DateOnly.MaxValue)) is { } end && end < DateOnly.MaxValue ? end : null;

    public static T WithoutEnd<T>(T entry)
        where T : DatedEntry => entry with { LastDay = null };

    private static BillingTerms? AvoidedCosts(BillingTerms terms, DateOnly lastDay, Notes notes)
    {
        DatedRates costs = terms.Tables!.AvoidedCosts;
        if (costs.Rows is not [.., var latest] || latest.Days.Last >= lastDay)
        {
            return null;
        }

        notes.Assume(AssumptionCodes.AvoidedCostCarried, $"Avoided costs are known through {latest.Days.Last:MMMM d, yyyy}. "
            + $"The latest, ${latest.Rate} a kWh, is carried forward.");
        return terms with { Tables = terms.Tables with { AvoidedCosts = costs.WithLastRateCarried() } };
    }

    private static BillingTerms? RateTables(BillingTerms terms, DateOnly lastDay, Notes notes)
    {
        Dictionary<string, DatedRates>? named = null;
        IEnumerable<string> ofCredits = terms.Program!.AllRules.SelectMany(rules => rules.Needs.TableNames);
        foreach (string name in ofCredits.Union(terms.Tariff!.TableNames))
        {
            if (terms.Tables!.Named.GetValueOrDefault(name) is { Rows: [.., var latest] } table && latest.Days.Last < lastDay)
            {
                (named ??= new(terms.Tables.Named))[name] = table.WithLastRateCarried();
                notes.AssumeAlso(AssumptionCodes.RateCarried, $"The table '{name}' is known through "
                    + $"{latest.Days.Last:MMMM d, yyyy}. "
                    + $"Its latest rate, {latest.Rate:$0.00########} a kWh, is carried forward.");
            }
        }

        return named is null ? null : terms with { Tables = terms.Tables! with { Named = named } };
    }

    /// <summary>Where the energy prices run out, the tariff itself has: the charges that end with them are carried too.</summary>
    private static BillingTerms? TariffEntries(BillingTerms terms, DateOnly lastDay, Notes notes)
    {
        Tariff tariff = terms.Tariff!.Tariff;
        var ends = tariff.EnergyCharges.GroupBy(entry => entry.Component ?? "").ToDictionary(same => same.Key, EndOf);
        if (ends.Values.Min() is not { } end || end >= lastDay)
        {
            return null;
        }

        T[]? Carry<T>(IReadOnlyList<T>? entries)
            where T : DatedEntry => entries?.Select(entry =>
                entry.LastDay == end && !entries.Any(next => next.FirstDay > end) ? WithoutEnd(entry) : entry).ToArray();
        Tariff carried = tariff with
        {
            EnergyCharges = [.. tariff.EnergyCharges.Select(entry =>
                entry.LastDay == end && ends[entry.Component ?? ""] == end ? WithoutEnd(entry) : entry)],
            FixedCharges = Carry(tariff.FixedCharges),
            DemandCharges = Carry(tariff.DemandCharges),
            Surcharges = Carry(tariff.Surcharges),
            Taxes = Carry(tariff.Taxes),
            MinimumCharge = tariff.MinimumCharge is { } minimum ? Carry([minimum])![0] : null,
            MinimumCharges = Carry(tariff.MinimumCharges),
        };
        notes.AssumeAlso(AssumptionCodes.PriceCarried,
            $"'{tariff.Name}' has energy prices through {end:MMMM d, yyyy}. The prices of that day are carried forward.");
        return RateSchedule.From(carried, new Faults()) is { } schedule ? terms with { Tariff = schedule } : null;
    }
}
