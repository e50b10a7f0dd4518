using System.Globalization;
using NodaTime;

namespace NetMetering.Tests;

internal sealed record PlainBill(decimal Energy, decimal Fixed, decimal Demand, decimal BankedKwh)
{
    public decimal AmountDue => Energy + Fixed + Demand;
}

/// <summary>Twelve bills, and what the bank is paid after December's.</summary>
internal sealed record PlainYear(IReadOnlyList<PlainBill> Bills, decimal SurplusKwh, decimal Payout);

/// <summary>
/// Bills a calendar year under a kWh bank in the most obvious way: one interval at a time, in decimals, sharing no code with
/// the engine. It knows fixed charges, seasons, time of use, holidays, tiers and demand; not dates, minimums or taxes.
/// </summary>
internal sealed class PlainBiller(Tariff tariff, DateTimeZone zone, decimal avoidedCost)
{
    private readonly Window[] _energyWindows = Parse(tariff.TimeOfUse);
    private readonly Window[] _demandWindows = Parse(tariff.DemandWindows);

    public PlainYear Settle(int year, DateTimeOffset start, int minutes, decimal[] imports, decimal[] exports)
    {
        Usage[] months = [.. Enumerable.Range(0, 12).Select(_ => new Usage())];
        HashSet<DateOnly> holidays = Holidays(year);
        for (int index = 0; index < imports.Length; index++)
        {
            DateTime local = Instant.FromDateTimeOffset(start.AddMinutes(index * minutes)).InZone(zone).ToDateTimeUnspecified();
            if (local.Year != year)
            {
                continue;
            }

            DayType day = holidays.Contains(DateOnly.FromDateTime(local)) ? DayType.Holiday : (DayType)local.DayOfWeek;
            string period = NameAt(_energyWindows, local, day);
            decimal kw = imports[index] * 60 / minutes;
            Usage usage = months[local.Month - 1];
            usage.NetKwh[period] = usage.NetKwh.GetValueOrDefault(period) + imports[index] - exports[index];
            usage.PeakKw = Math.Max(usage.PeakKw, kw);
            usage.Raise(period, kw);
            usage.Raise(NameAt(_demandWindows, local, day), kw);
        }

        List<PlainBill> bills = [];
        decimal bank = 0;
        for (int month = 1; month <= 12; month++)
        {
            int days = DateTime.DaysInMonth(year, month);
            decimal net = months[month - 1].NetKwh.Values.Sum();
            decimal billed = Math.Max(0, net - bank);
            bank = Math.Max(0, bank - net);
            bills.Add(new PlainBill(Energy(months[month - 1], billed, month, days), Fixed(month, days),
                Demand(months, month), bank));
        }

        return new PlainYear(bills, bank, Cents(bank * avoidedCost));
    }

    private static decimal Cents(decimal dollars) => Math.Round(dollars, 2, MidpointRounding.AwayFromZero);

    private static bool InSeason(IReadOnlyList<int>? months, int month) => months is null || months.Contains(month);

    private static Window[] Parse(IReadOnlyList<TimeWindow>? windows) =>
        [.. (windows ?? []).Select(window => new Window(window, Minute(window.From ?? "00:00"), Minute(window.To ?? "24:00")))];

    private static int Minute(string time) =>
        (60 * int.Parse(time[..^3], CultureInfo.InvariantCulture)) + int.Parse(time[^2..], CultureInfo.InvariantCulture);

    private static string NameAt(Window[] windows, DateTime local, DayType day)
    {
        int minute = (local.Hour * 60) + local.Minute;
        foreach ((TimeWindow window, int from, int to) in windows)
        {
            bool inHours = from < to ? minute >= from && minute < to : minute >= from || minute < to;
            if (inHours && InSeason(window.Months, local.Month) && (window.Days is null || window.Days.Contains(day)))
            {
                return window.Name;
            }
        }

        return "";
    }

    private HashSet<DateOnly> Holidays(int year)
    {
        HashSet<DateOnly> holidays = [.. tariff.Holidays ?? []];
        for (var date = new DateOnly(year - 1, 12, 1); date < new DateOnly(year + 1, 2, 1); date = date.AddDays(1))
        {
            foreach (HolidayRule rule in tariff.HolidayRules ?? [])
            {
                bool inWeek = rule.Week == -1 ? date.AddDays(7).Month != date.Month : (date.Day + 6) / 7 == rule.Week;
                if (date.Month == rule.Month && (date.Day == rule.Day || (inWeek && (DayType)date.DayOfWeek == rule.Weekday)))
                {
                    holidays.Add(date);
                    holidays.Add(date.DayOfWeek switch
                    {
                        DayOfWeek.Saturday when rule.Observed == Observance.NearestWeekday => date.AddDays(-1),
                        DayOfWeek.Saturday when rule.Observed == Observance.NextMonday => date.AddDays(2),
                        DayOfWeek.Sunday when rule.Observed is not null => date.AddDays(1),
                        _ => date,
                    });
                }
            }
        }

        return holidays;
    }

    private decimal Fixed(int month, int days) => (tariff.FixedCharges ?? [])
        .Where(charge => InSeason(charge.Months, month)).Sum(charge => Cents(charge.PerMonth ?? (charge.PerDay!.Value * days)));

    private decimal Energy(Usage usage, decimal billedKwh, int month, int days)
    {
        decimal consumed = usage.NetKwh.Values.Where(net => net > 0).Sum(), total = 0;
        foreach ((string period, decimal net) in usage.NetKwh.Where(period => period.Value > 0))
        {
            EnergyCharge charge = tariff.EnergyCharges.First(
                entry => (entry.TimeOfUse ?? period) == period && InSeason(entry.Months, month));
            decimal below = 0;
            foreach (EnergyTier tier in charge.Tiers)
            {
                decimal top = Math.Min(billedKwh, tier.UpToKwh ?? (tier.UpToKwhPerDay * days) ?? billedKwh);
                total += Cents((top - below) * tier.Rate * net / consumed);
                below = top;
            }
        }

        return total;
    }

    private decimal Demand(Usage[] months, int month)
    {
        decimal total = 0;
        foreach (DemandCharge charge in (tariff.DemandCharges ?? []).Where(charge => InSeason(charge.Months, month)))
        {
            Usage usage = months[month - 1];
            decimal kw = charge.TimeOfUse is null ? usage.PeakKw : usage.PeakKwIn.GetValueOrDefault(charge.TimeOfUse);
            foreach (Usage earlier in months.Take(month - 1).TakeLast(charge.Ratchet?.Months ?? 0))
            {
                kw = Math.Max(kw, earlier.PeakKw * charge.Ratchet!.Percent / 100);
            }

            decimal below = 0;
            foreach (DemandTier tier in charge.Tiers)
            {
                decimal top = Math.Min(kw, tier.UpToKw ?? kw);
                total += Cents((top - below) * tier.Rate);
                below = top;
            }
        }

        return total;
    }

    private sealed record Window(TimeWindow Source, int From, int To);

    private sealed class Usage
    {
        public Dictionary<string, decimal> NetKwh { get; } = [];

        public Dictionary<string, decimal> PeakKwIn { get; } = [];

        public decimal PeakKw { get; set; }

        public void Raise(string name, decimal kw) => PeakKwIn[name] = Math.Max(PeakKwIn.GetValueOrDefault(name), kw);
    }
}
