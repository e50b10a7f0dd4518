using NetMetering.Engine.Arithmetic;
using NetMetering.Engine.Charges;
using NetMetering.Engine.Metering;
using NetMetering.Engine.Programs;
using NetMetering.Engine.Requests;

namespace NetMetering.Engine.Stages;

/// <summary>Prices the kWh that earn one credit. A rate is needed only when there are kWh to price.</summary>
internal static class CreditPricer
{
    public static AppendOnlyList<ChargeLine> Price(AppendOnlyList<ChargeLine> lines, in NettedBill netted, Earning earning)
    {
        BillingPeriod period = netted.Draft.Period;
        SharedKwh kwh = KwhOf(netted, earning);
        if (earning.LockFor(period.Account.InterconnectedOn) is not var (locked, lockedThrough))
        {
            return AtPrice(lines, netted, earning, kwh, earning.Price, period.Days);
        }

        DaySpan lockedDays = period.Days with { Last = DaySpan.Earlier(period.Days.Last, lockedThrough) };
        DaySpan laterDays = period.Days with { First = DaySpan.Later(period.Days.First, lockedThrough.AddDays(1)) };
        lines = AtPrice(lines, netted, earning, kwh, locked, lockedDays);
        return AtPrice(lines, netted, earning, kwh, earning.Price, laterDays);
    }

    private static SharedKwh KwhOf(in NettedBill netted, Earning earning)
    {
        (BillingPeriod period, PeriodUsage usage, _) = netted.Draft.Measured;
        if (earning.Kwh == CreditedKwh.Surplus)
        {
            return netted.Kwh.Surplus;
        }

        if (earning.Kwh == CreditedKwh.Generation && !usage.HasGeneration)
        {
            period.Reads.ReportMissingGeneration(period.Faults, "This program has a credit on generation.");
        }

        var all = SharedKwh.Of(usage, usage.KwhOfCells(ChannelOf(earning)));
        return earning.Kwh == CreditedKwh.ExportsUpToImports ? all with { Kwh = Math.Min(all.Kwh, usage.Total.ImportKwh) } : all;
    }

    private static Channel ChannelOf(Earning earning) =>
        earning.Kwh == CreditedKwh.Generation ? Channel.Generation : Channel.Export;

    /// <summary>Prices the part of the kWh that falls to some of the period's days.</summary>
    private static AppendOnlyList<ChargeLine> AtPrice(
        AppendOnlyList<ChargeLine> lines, in NettedBill netted, Earning earning, SharedKwh kwh, CreditPrice price, DaySpan days)
    {
        MeasuredPeriod measured = netted.Draft.Measured;
        if (days.Count < 1)
        {
            return lines;
        }

        if (price.Hourly is { } hourly)
        {
            return ByTheHour(lines, measured, earning, kwh, price, hourly, days);
        }

        var pricer = new EnergyPricer(measured, earning.Clauses, price.Label.IsRetail ? measured.Split : DateSplit.Days)
        {
            Credit = price,
            PricedDays = days,
        };
        if (price.Rates is { } rates)
        {
            return kwh.Kwh == 0 ? lines : pricer.Price(lines, rates, SharesFor(rates, measured.Period, earning, kwh));
        }

        foreach (EnergyComponent component in measured.Period.Tariff.Energy)
        {
            if (price.RetailComponents?.Contains(component.Name ?? Components.NameOf(LineKind.Energy)) != false)
            {
                lines = pricer.Price(lines, component, earning.Kwh == CreditedKwh.Surplus ? netted.KwhFor(component).Surplus
                    : component.IsPricedAcrossTimeOfUse ? kwh.AcrossTimeOfUse() : kwh);
            }
        }

        return lines;
    }

    /// <summary>A program's own rates take no notice of the tariff's segments.</summary>
    private static SharedKwh SharesFor(EnergyComponent rates, BillingPeriod period, Earning earning, SharedKwh kwh) =>
        !rates.IgnoresTimeOfUse ? kwh.AcrossSegments(period.Days)
        : earning.IsWeightedByKwh && MeteredUnderEachPrice(period, earning) is { } metered ? metered with { Kwh = kwh.Kwh }
        : kwh.AsOne(period.Days);

    /// <summary>Null where the price does not change, or the reads do not show the kWh on each side of the change.</summary>
    private static SharedKwh? MeteredUnderEachPrice(BillingPeriod period, Earning earning)
    {
        DaySpan connected = period.ConnectedDays;
        List<DateOnly>? changes = null;
        DateOnly SamePriceThrough(DateOnly day) => earning.SamePriceThrough(day, period.Account.InterconnectedOn, period.Tables);
        for (DateOnly last = SamePriceThrough(connected.First); last < connected.Last; last = SamePriceThrough(last.AddDays(1)))
        {
            (changes ??= []).Add(last.AddDays(1));
        }

        DaySpan[]? runs = changes is null ? null : period.Days.CutAt(changes);
        return runs is not null && period.Reads.KwhIn(runs, ChannelOf(earning)) is { } kwh ? SharedKwh.Of(runs.Zip(kwh)) : null;
    }

    private static AppendOnlyList<ChargeLine> ByTheHour(
        AppendOnlyList<ChargeLine> lines, MeasuredPeriod measured, Earning earning, SharedKwh kwh, CreditPrice price,
        HourlyPrices hourly, DaySpan days)
    {
        BillingPeriod period = measured.Period;

        // Where only some of the kWh earn the credit, each hour gives that share of its own.
        Proportion part = kwh.Kwh == kwh.TotalWeight ? Proportion.Whole : new Proportion(kwh.Kwh, kwh.TotalWeight);
        foreach (PriceSchedule schedule in kwh.Kwh == 0 ? [] : hourly.Schedules)
        {
            DaySpan run = days.Within(schedule.Days);
            if (run.Count < 1 || lines.Count > period.RoomForLines)
            {
                continue;
            }

            if (period.Reads.MicroKwhBy(schedule.Hours, run, ChannelOf(earning)) is not { } byHours)
            {
                period.Faults.AddAt("/intervals", FaultCodes.MissingReadings,
                    "This program prices exports by the hour. Send 'intervals', and leave the period's 'usage' out.");
                break;
            }

            foreach ((int hours, long microKwh) in byHours)
            {
                if (hours == schedule.Hours.Unnamed)
                {
                    MissingRates.ReportInProgram(period, null, run.First);
                    continue;
                }

                (decimal rate, LineLabel label, RateDoubts doubts) = schedule.Rates[hours];
                lines = lines.Add(new ChargeLine(
                    label.For(price.Label), Readings.ToKwh(microKwh), price.RateOnBill(rate), earning.Clauses.General, part)
                {
                    Doubts = doubts,
                });
            }
        }

        return lines;
    }
}
