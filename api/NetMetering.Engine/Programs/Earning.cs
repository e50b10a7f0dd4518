using NetMetering.Engine.Arithmetic;
using NetMetering.Engine.Charges;
using NetMetering.Engine.Ledgers;
using NetMetering.Engine.Validation;

namespace NetMetering.Engine.Programs;

/// <summary>How a credit is earned: its kWh, and their prices.</summary>
internal sealed class Earning
{
    private readonly (LockedPrice Rule, CreditPrice Price)[] _locks;

    public Earning(
        EarningRule rule, NettingMethod netting, LedgerAccount account, IReadOnlyDictionary<string, HourlyPrices> hourlyTables)
    {
        Kwh = rule.EarnedBy ?? CreditedKwh.Surplus;
        IsWeightedByKwh = rule.WeightedByKwh == true;
        Clauses = new EnergyClauses(rule.Clause, rule.TimeOfUseClause, rule.TierClause);
        var label = new CreditLabel(account.Id, account.Name, rule.Component, (Kwh, netting) switch
        {
            (CreditedKwh.Surplus or CreditedKwh.Exports, NettingMethod.BuyAllSellAll) => CreditedKwh.Generation,
            (CreditedKwh.Surplus, NettingMethod.None) => CreditedKwh.Exports,
            _ => Kwh,
        });
        Price = new CreditPrice(rule, label, hourlyTables);
        _locks = [.. (rule.Locks ?? []).Select(locked =>
            (locked, new CreditPrice(locked, label with { IsLocked = true }, hourlyTables)))];
    }

    public CreditedKwh Kwh { get; }

    public bool IsWeightedByKwh { get; }

    public EnergyClauses Clauses { get; }

    /// <summary>The price when no lock is in force.</summary>
    public CreditPrice Price { get; }

    public IEnumerable<CreditPrice> AllPrices => _locks.Select(locked => locked.Price).Append(Price);

    /// <summary>The price that a system is locked into, and its last day. Null for a system that has none.</summary>
    public (CreditPrice Price, DateOnly Through)? LockFor(DateOnly interconnectedOn)
    {
        foreach ((LockedPrice rule, CreditPrice price) in _locks)
        {
            if (!(interconnectedOn < rule.InterconnectedFrom || interconnectedOn > rule.InterconnectedThrough))
            {
                return (price, Anniversaries.Eve(interconnectedOn, rule.Years));
            }
        }

        return null;
    }

    /// <summary>The price on a day for a system interconnected on another.</summary>
    public CreditPrice PriceOn(DateOnly day, DateOnly interconnectedOn) =>
        LockFor(interconnectedOn) is var (price, through) && day <= through ? price : Price;

    /// <summary>
    /// The last day on which the rate of a day is sure to be the same. It is for rates that ignore the time of use.
    /// </summary>
    public DateOnly SamePriceThrough(DateOnly day, DateOnly interconnectedOn, RateTables tables)
    {
        DateOnly through = LockFor(interconnectedOn) is var (_, lockedThrough) && day <= lockedThrough
            ? lockedThrough
            : DateOnly.MaxValue;
        if (PriceOn(day, interconnectedOn).Rates is not { } rates)
        {
            return through;
        }

        var year = new DaySpan(day, day.AddDays(Limits.PeriodDays));
        return DaySpan.Earlier(through, rates.FirstChangeIn(year, tables)?.AddDays(-1));
    }
}

/// <summary>One price of a credit. It is the tariff's retail price, prices by the hour, or else <see cref="Rates"/>.</summary>
internal sealed class CreditPrice
{
    public CreditPrice(PriceRule rule, CreditLabel label, IReadOnlyDictionary<string, HourlyPrices> hourlyTables)
    {
        Label = label with
        {
            IsAvoidedCost = rule.Value == ExportValue.AvoidedCost,
            IsRetail = rule.Value == ExportValue.Retail,
            Percent = rule.Percent == 100 ? null : rule.Percent,
        };
        RetailComponents = rule.Components;
        Table = Label.IsAvoidedCost ? TableReference.AvoidedCosts : TableReference.Of(rule.RateTable, null);
        Hourly = rule.Prices is { } prices ? new HourlyPrices(prices) : rule.HourlyTable is { } name ? hourlyTables[name] : null;
        IReadOnlyList<CreditRate>? rates = rule.Rate is { } flat ? [new CreditRate { Rate = flat }] : rule.Rates;
        Rates = Table is not null ? EnergyComponent.Of(Table) : rates is null ? null : Compile(rates);
    }

    public CreditLabel Label { get; }

    /// <summary>A flat rate, rates by time of use or date, or a table.</summary>
    public EnergyComponent? Rates { get; }

    public TableReference? Table { get; }

    public HourlyPrices? Hourly { get; }

    /// <summary>For a retail price, the components that it takes. Null for all.</summary>
    public IReadOnlyList<string>? RetailComponents { get; }

    /// <summary>What a kWh at some full price adds to the bill, which is below zero for a credit.</summary>
    public decimal RateOnBill(decimal fullPrice) => -(Label.Percent is { } percent ? fullPrice * percent / 100 : fullPrice);

    private static EnergyComponent Compile(IReadOnlyList<CreditRate> rates) => new(
        null,
        [.. rates.Select(rate => new EnergyCharge
        {
            TimeOfUse = rate.TimeOfUse,
            Months = rate.Months,
            FirstDay = rate.FirstDay,
            LastDay = rate.LastDay,
            Tiers = [new EnergyTier { Rate = rate.Rate }],
        })],
        [.. rates.Select(rate => rate.TimeOfUse).OfType<string>().Distinct()]);
}

/// <summary>The clauses that lines of energy or of its credit cite, by how they are priced.</summary>
internal sealed class EnergyClauses(string general, string? timeOfUse, string? tiers)
{
    private readonly string? _both = timeOfUse is not null && tiers is not null ? $"{timeOfUse}; {tiers}" : timeOfUse ?? tiers;

    public string General => general;

    public string For(EnergyPrice price) => (price.Entry.TimeOfUse is not null, price.Tiers.Length > 1) switch
    {
        (true, true) => _both,
        (true, false) => timeOfUse,
        (false, true) => tiers,
        _ => null,
    } ?? general;
}
