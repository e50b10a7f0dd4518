using NetMetering.Engine.Validation;
using NetMetering.Importers.Tables;

namespace NetMetering.Importers.Urdb;

/// <summary>A rate's flat and time-of-use demand charges, with their ratchets.</summary>
internal sealed class UrdbDemand
{
    private readonly Field _rate;
    private readonly Warnings _warnings;
    private readonly List<MonthCharge> _months = [];
    private readonly List<(int Month, decimal Rate)> _perHorsepower = [];

    // The hours of demand periods that no energy period has.
    private readonly string?[][] _ownHours = [.. YearPlan.Months.Select(_ => new string?[2 * YearPlan.Hours])];

    public UrdbDemand(Field rate, UrdbEnergy energy, Warnings warnings)
    {
        (_rate, _warnings) = (rate, warnings);
        AddFlat();
        AddTimeOfUse(energy);
    }

    public bool HasCharges => _months.Count > 0;

    public IEnumerable<TimeWindow> Windows =>
        _ownHours.SelectMany(month => month).OfType<string>().Distinct().SelectMany(name => YearPlan.Windows(_ownHours, name));

    /// <summary>Irrigation rates charge for the pump's size, which is not metered.</summary>
    public IEnumerable<FixedCharge> HorsepowerCharges => _perHorsepower.GroupBy(one => one.Rate, one => one.Month).Select(
        season => new FixedCharge { Name = "Horsepower charge", PerHorsepower = season.Key, Months = YearPlan.Season(season) });

    /// <param name="sizedMonths">The months in which billed demand sizes energy tiers.</param>
    /// <param name="minutes">The time over which demand is averaged, where the tariff is to say so.</param>
    public List<DemandCharge> Charges(int[] sizedMonths, int? minutes)
    {
        Ratchet?[] ratchets = UrdbRatchets.ByMonth(_rate, _warnings);
        bool hasRatchet = ratchets.Any(ratchet => ratchet is not null);
        if (hasRatchet && _months.Count == 0 && sizedMonths.Length == 0)
        {
            _warnings.Add(
                UrdbCodes.NotCarriedOver, "The rate has a demand ratchet or lookback, but no demand charge to apply it to.");
        }
        else if (hasRatchet && _months.Count > 0 && _months.TrueForAll(one => one.Window is not null))
        {
            _warnings.Add(UrdbCodes.Approximated,
                "The ratchet was put on each month's dearest demand window. It looks back at the peaks of all hours.");
        }

        // Tiers are sized on a demand that some charge bills. Where none bills that of all hours, a free one stands in.
        IEnumerable<MonthCharge> standIns =
            from month in hasRatchet || minutes is not null || _months.Count > 0 ? sizedMonths : []
            where !_months.Exists(one => one.Month == month && one.Window is null
                && (ratchets[month - 1] is null || IsFirstOfMonth(one)))
            select new MonthCharge(month, "Billing demand", null, Price.Free);

        return
        [
            .. from one in _months.Concat(standIns)
               let ratchet = one.Price.IsFree || IsFirstOfMonth(one) ? ratchets[one.Month - 1] : null
               group one.Month by (one.Name, one.Window, one.Price, Ratchet: ratchet) into season
               select new DemandCharge
               {
                   Name = season.Key.Name,
                   Months = YearPlan.Season(season),
                   TimeOfUse = season.Key.Window,
                   Tiers = Array.ConvertAll(
                       season.Key.Price.Steps, step => new DemandTier { UpToKw = step.Max, Rate = step.Rate }),
                   Minutes = minutes,

                   // The overall peaks are those of single readings, which are higher than their averages.
                   Ratchet = season.Key is { Ratchet: { } ratchet, Window: null } && minutes is not null
                       ? ratchet with { Basis = RatchetBasis.Own }
                       : season.Key.Ratchet,
               },
        ];
    }

    /// <summary>Null for a rate without a demand window, or with one that does not divide a day.</summary>
    public static int? MinutesOf(Field rate) =>
        rate.Get("demandwindow").Number() is >= 1 and { } minutes && decimal.IsInteger(minutes) && 1_440 % minutes == 0
            ? (int)minutes
            : null;

    private static bool HasPrices(Field[][] tiers) =>
        tiers.Any(period =>
            period.Any(tier => tier.Get("rate").Number() is not (null or 0) || tier.Get("adj").Number() is not (null or 0)));

    /// <summary>A month's first charge is its flat one, or else its dearest window.</summary>
    private bool IsFirstOfMonth(MonthCharge charge) =>
        ReferenceEquals(charge, _months.Find(other => other.Month == charge.Month));

    private void AddFlat()
    {
        Field structure = _rate.Get("flatdemandstructure", "flatdemandstrux"), months = _rate.Get("flatdemandmonths");
        Field unit = _rate.Get("flatdemandunit", "flatdemandunits", "demandunits");
        Field[][] tiers = Prices.TiersOf(structure);
        if (!HasPrices(tiers) || (!months.Exists && !CanDoWithoutSchedule(structure, tiers)))
        {
            return;
        }

        int[] periods = months.Exists ? Array.ConvertAll(months.Exactly(12, "months"), YearPlan.PeriodOf) : new int[12];
        foreach (int month in YearPlan.Months)
        {
            Price? price = PriceOf(structure, tiers, periods[month - 1]);
            if (price is { Steps: [var only] } && Prices.UnitOf(unit) == "hp")
            {
                _perHorsepower.Add((month, only.Rate));
            }
            else if (price is not null)
            {
                _months.Add(new MonthCharge(month, "Demand", null, PerKw(price, unit, month)));
            }
        }
    }

    private void AddTimeOfUse(UrdbEnergy energy)
    {
        Field structure = _rate.Get("demandratestructure", "demandratestrux");
        Field unit = _rate.Get("demandrateunit", "demandrateunits", "demandunits");
        Field[][] tiers = Prices.TiersOf(structure);
        bool hasSchedule =
            _rate.Get("demandweekdayschedule", "demandweekdaysched", "demandweekendschedule", "demandweekendsched").Exists;
        if (!HasPrices(tiers) || (!hasSchedule && !CanDoWithoutSchedule(structure, tiers)))
        {
            return;
        }

        int[][] plan = YearPlan.Read(_rate, "demand", tiers.Length, _warnings);
        foreach (int month in YearPlan.Months)
        {
            // Two periods at one price stay apart, since each has a peak of its own.
            int[] hours = plan[month - 1];
            var priced = hours.Distinct().Select(period => (Period: period, Price: PriceOf(structure, tiers, period)))
                .Where(one => one.Price is not null).OrderByDescending(one => one.Price!.Level).ToList();
            foreach ((int place, (int period, Price? price)) in priced.Index())
            {
                string rank = priced.Count == 1 ? "peak" : UrdbEnergy.NameOf(priced.Count - 1 - place, priced.Count);
                string? window = WindowOf(Array.ConvertAll(hours, hour => hour == period), energy.Names[month - 1], month, rank);
                string name = window is null ? "Demand, all hours" : $"Demand, {window.Replace("-demand", "")}";
                _months.Add(new MonthCharge(month, name, window, PerKw(price!, unit, month)));
            }
        }
    }

    /// <summary>No window for all hours, the energy period that has the same hours, or else a demand window.</summary>
    private string? WindowOf(bool[] hours, string?[] energy, int month, string rank)
    {
        if (!hours.Contains(false))
        {
            return null;
        }

        string? shared = energy[Array.IndexOf(hours, true)];

        // A demand window is not named off-peak merely because energy is cheap in its hours.
        if (energy.Select(name => name == shared).SequenceEqual(hours) && (shared != UrdbEnergy.OffPeak || rank == shared))
        {
            return shared;
        }

        foreach (int hour in Enumerable.Range(0, hours.Length).Where(hour => hours[hour]))
        {
            _ownHours[month - 1][hour] = $"{rank}-demand";
        }

        return $"{rank}-demand";
    }

    private bool CanDoWithoutSchedule(Field structure, Field[][] tiers)
    {
        if (tiers.Length > 1)
        {
            _warnings.Add(UrdbCodes.NotCarriedOver, $"The demand charges in {structure.Pointer[1..]} have no schedule.");
        }

        return tiers.Length == 1;
    }

    /// <summary>Null for a period in which demand costs nothing.</summary>
    private Price? PriceOf(Field structure, Field[][] tiers, int period)
    {
        if (period >= tiers.Length)
        {
            _warnings.Add(UrdbCodes.RateMended, $"{structure.Pointer[1..]} has no period {period}, so demand is free in it.");
            return null;
        }

        return Prices.Of(tiers[period], _warnings) is { IsFree: false } price ? price : null;
    }

    private Price PerKw(Price price, Field unit, int month)
    {
        string name = Prices.UnitOf(unit);
        bool isDaily = name.EndsWith("daily", StringComparison.Ordinal);
        (decimal kw, string? assumed) = name.Replace("daily", "") switch
        {
            "" or "kw" => (1, null),
            "kva" => (1, "Demand in kVA is billed as kW, as at a power factor of 1."),
            "hp" => (UrdbEnergy.KwPerHorsepower,
                $"Demand in horsepower is billed as metered kW, at {UrdbEnergy.KwPerHorsepower} kW each."),
            _ => throw unit.Wrong($"kW, kVA or hp, with or without 'daily', and not {Hints.Quote(unit.Text)}"),
        };
        string? daily = isDaily
            ? "Daily demand prices were multiplied by the days of each calendar month, 28 for February."
            : null;
        foreach (string message in new[] { assumed, daily }.OfType<string>())
        {
            _warnings.Add(UrdbCodes.Approximated, message);
        }

        int days = isDaily ? DateTime.DaysInMonth(2001, month) : 1;
        return new Price(Array.ConvertAll(price.Steps, step =>
            new Step(step.Max is { } max ? Field.Plain(max * kw) : null, "", Field.Plain(step.Rate * days / kw, 8))));
    }

    private sealed record MonthCharge(int Month, string Name, string? Window, Price Price);
}
