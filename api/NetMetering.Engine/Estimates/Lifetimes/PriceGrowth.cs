using NetMetering.Engine.Charges;
using NetMetering.Engine.Requests;
using NetMetering.Engine.Tariffs;
using NetMetering.Engine.Validation;

namespace NetMetering.Engine.Estimates.Lifetimes;

/// <summary>
/// Gives a later year its prices. Each price grows from the first year, or from the year in which it begins if that is later,
/// so that a rise which the utility has published is not counted twice.
/// </summary>
internal sealed class PriceGrowth
{
    private const int Places = 10;

    private readonly DateOnly _firstDay;
    private readonly decimal[] _factors;
    private (BillingTerms Given, int Year, BillingTerms Grown)? _latest;

    public PriceGrowth(decimal percent, DateOnly firstDay, int years)
    {
        (_firstDay, _factors) = (firstDay, new decimal[years]);
        for (int year = 0; year < years; year++)
        {
            _factors[year] = year == 0 ? 1 : _factors[year - 1] * (1 + (percent / 100));
        }
    }

    /// <summary>The terms for the year that holds a day. Null when a price grows past its limit, which is reported.</summary>
    public BillingTerms? Apply(BillingTerms terms, DateOnly day, Faults faults)
    {
        int year = YearOf(day);
        if (_factors[year] == 1)
        {
            return terms;
        }

        if (_latest is var (given, grownFor, known) && ReferenceEquals(given, terms) && grownFor == year)
        {
            return known;
        }

        var pastLimits = new Faults();
        BillingTerms grown = terms with
        {
            Tariff = RateSchedule.From(Grow(terms.Tariff!.Tariff, year), pastLimits),
            Tables = Grow(terms, year, pastLimits),
        };
        if (pastLimits.Any)
        {
            faults.AddAt("/lifetime/priceGrowthPercent", FaultCodes.OutOfRange,
                $"By year {year + 1} a price would be over ${Limits.Price:N0}. Give less growth or fewer years.");
            return null;
        }

        _latest = (terms, year, grown);
        return grown;
    }

    private static T[]? Each<T>(IReadOnlyList<T>? entries, Func<T, T> grow) => entries?.Select(grow).ToArray();

    /// <summary>Counted from 0, which is also the year of any earlier day.</summary>
    private int YearOf(DateOnly? day) =>
        day is { } date && date > _firstDay ? (((date.Year - _firstDay.Year) * 12) + date.Month - _firstDay.Month) / 12 : 0;

    private decimal Grow(decimal price, DateOnly? begins, int year) => year - YearOf(begins) is > 0 and var years
        ? decimal.Round(price * _factors[years], Places, MidpointRounding.AwayFromZero)
        : price;

    /// <summary>Percentages and the bounds of tiers are no prices, and stay.</summary>
    private Tariff Grow(Tariff tariff, int year)
    {
        decimal? Of(DatedEntry entry, decimal? price) => price is { } dollars ? Grow(dollars, entry.FirstDay, year) : null;
        MinimumCharge Minimum(MinimumCharge entry) => entry with
        {
            PerMonth = Of(entry, entry.PerMonth),
            PerDay = Of(entry, entry.PerDay),
            PerYear = Of(entry, entry.PerYear),
        };
        return tariff with
        {
            EnergyCharges = Each(tariff.EnergyCharges, entry =>
                entry with { Tiers = Each(entry.Tiers, tier => tier with { Rate = Grow(tier.Rate, entry.FirstDay, year) })! })!,
            DemandCharges = Each(tariff.DemandCharges, entry =>
                entry with { Tiers = Each(entry.Tiers, tier => tier with { Rate = Grow(tier.Rate, entry.FirstDay, year) })! }),
            FixedCharges = Each(tariff.FixedCharges, entry => entry with
            {
                PerMonth = Of(entry, entry.PerMonth),
                PerDay = Of(entry, entry.PerDay),
                PerHorsepower = Of(entry, entry.PerHorsepower),
                PerSystemKw = Of(entry, entry.PerSystemKw),
                PerSystemKwPerDay = Of(entry, entry.PerSystemKwPerDay),
                MaxPerMonth = Of(entry, entry.MaxPerMonth),
            }),
            Surcharges = Each(tariff.Surcharges, entry => entry with { PricePerKwh = Of(entry, entry.PricePerKwh) }),
            MinimumCharge = tariff.MinimumCharge is { } minimum ? Minimum(minimum) : null,
            MinimumCharges = Each(tariff.MinimumCharges, Minimum),
        };
    }

    /// <summary>
    /// Keeps only the rows that the year can need. A true-up looks back as far as the calendar year before last.
    /// </summary>
    private RateTables? Grow(BillingTerms terms, int year, Faults faults)
    {
        (DateOnly first, DateOnly after) = (_firstDay.AddYears(year - 2), _firstDay.AddYears(year + 1));
        IEnumerable<RateRow> RowsOf(DatedRates? table) =>
            from row in table?.Rows ?? []
            where row.Days.Last >= first && row.Days.First < after
            select new RateRow
            {
                FirstDay = row.Days.First,
                LastDay = row.Days.Last,
                Rate = Grow(row.Rate, row.Days.First, year),
                Illustrative = row.Illustrative,
            };
        RateTables tables = terms.Tables!;
        return tables.ReplacedBy(
            [.. RowsOf(tables.AvoidedCosts).Select(row => new AvoidedCost
            {
                FirstDay = row.FirstDay,
                LastDay = row.LastDay,
                Rate = row.Rate,
                Illustrative = row.Illustrative,
            })],
            [.. terms.Tariff!.TableNames.Where(tables.Named.ContainsKey)
                .Select(name => new RateTable { Name = name, Rows = [.. RowsOf(tables.Named[name])] })],
            faults);
    }
}
