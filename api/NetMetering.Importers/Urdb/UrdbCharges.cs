using NetMetering.Importers.Tables;

namespace NetMetering.Importers.Urdb;

/// <summary>A rate's fixed charge, minimum and fuel adjustments, under their current and their older names.</summary>
internal static class UrdbCharges
{
    private static readonly string[] FixedNames = ["fixedchargefirstmeter", "fixedmonthlycharge"];

    private enum Per
    {
        Day,
        Month,
        Year,
    }

    public static IEnumerable<FixedCharge> Fixed(Field rate, Warnings warnings)
    {
        var charge = new FixedCharge { Name = "Fixed charge" };
        if (rate.Get("fixedchargefirstmeter").Number() is { } amount and not 0)
        {
            yield return UnitOf(rate.Get("fixedchargeunits", "fixedchargeunit")) switch
            {
                Per.Day => charge with { PerDay = amount },
                Per.Month => charge with { PerMonth = amount },
                _ => new FixedCharge
                {
                    Name = $"Fixed charge, a twelfth of ${amount:0.00} a year",
                    PerMonth = Field.Plain(amount / 12, 6),
                },
            };
        }
        else if (rate.Get("fixedmonthlycharge").Number() is { } monthly and not 0)
        {
            yield return charge with { PerMonth = monthly };
        }
        else if (!rate.Get(FixedNames).Exists && FixedNames.FirstOrDefault(rate.Names) is { } blank)
        {
            warnings.Add(UrdbCodes.RateMended,
                $"The fixed charge ({blank}) is null or blank, so the tariff has none. Check the utility's schedule.");
        }
    }

    public static MinimumCharge? Minimum(Field rate, Warnings warnings)
    {
        decimal? Amount(string name)
        {
            decimal? amount = rate.Get(name).Number();
            if (amount < 0)
            {
                warnings.Add(UrdbCodes.NotCarriedOver, $"The minimum charge in {name} is negative: {amount}.");
            }

            return amount > 0 ? amount : null;
        }

        var older = new MinimumCharge { PerMonth = Amount("minmonthlycharge"), PerYear = Amount("annualmincharge") };
        Field unit = rate.Get("minchargeunits", "minchargeunit");
        MinimumCharge minimum = Amount("mincharge") is not { } least ? older : UnitOf(unit) switch
        {
            Per.Day => older with { PerDay = least, PerMonth = null },
            Per.Month => older with { PerMonth = least },
            _ => older with { PerYear = least },
        };
        return minimum == new MinimumCharge() ? null : minimum;
    }

    public static IEnumerable<Surcharge> FuelAdjustments(Field rate) =>
        rate.Get("fueladjustmentsmonthly") is { Exists: true } fuel
        ? from month in fuel.Exactly(12, "months").Index()
          group month.Index + 1 by month.Item.Number() ?? 0 into season
          where season.Key != 0
          select new Surcharge { Name = "Fuel adjustment", PerKwh = season.Key, Months = YearPlan.Season(season) }
        : [];

    private static Per UnitOf(Field unit) => Prices.UnitOf(unit).Split('/')[^1] switch
    {
        "" or "month" => Per.Month,
        "day" => Per.Day,
        "year" => Per.Year,
        _ => throw unit.Wrong("$/day, $/month or $/year"),
    };
}
