namespace NetMetering.Engine.Tests.Properties;

/// <summary>A tariff as the plain policy biller knows it: two tiers, a customer charge, two minimums and a tax.</summary>
internal sealed record PlainTariff(
    decimal FirstRate, decimal SecondRate, decimal Fixed, decimal MonthlyMinimum, decimal YearlyMinimum, decimal TaxPercent)
{
    public const decimal FirstTierKwh = 300;
}

/// <summary>
/// Bills calendar months under the five policies as a clerk would from their text, one after another, sharing no code with
/// the engine. The account was interconnected on 1 January, so an anniversary cycle closes in December.
/// </summary>
internal sealed class PlainPolicyBiller(string program, PlainTariff tariff, bool isHome, bool paysYearly, decimal avoidedCost)
{
    private decimal _bankedKwh;
    private decimal _energyBalance;
    private decimal _accountCredit;
    private decimal _netKwh;
    private decimal _energyBilled;
    private decimal _charges;
    private int _bills;

    private bool CreditsAtRetail => program is "anza" or "district";

    public (decimal AmountDue, decimal Payout) Bill(DateOnly month, decimal importKwh, decimal exportKwh)
    {
        bool closes = month.Month == (program == "surprise-valley-or" ? 3 : 12);
        _netKwh += importKwh - exportKwh;
        _bills++;

        decimal energyDue = EnergyDue(importKwh, exportKwh);
        decimal topUp = Math.Max(0, tariff.MonthlyMinimum - energyDue - tariff.Fixed);
        if (paysYearly)
        {
            _energyBalance -= topUp;
            if (closes && _energyBalance > 0)
            {
                energyDue = _netKwh > 0 ? _energyBalance : 0;
                _energyBalance = 0;
            }
        }

        _energyBilled += energyDue;
        _charges += energyDue + tariff.Fixed + topUp;
        decimal refund = closes ? Refund() : 0;
        decimal yearlyTopUp = closes ? Math.Max(0, Cents(tariff.YearlyMinimum * _bills / 12) - (_charges - refund)) : 0;
        decimal fees = program switch
        {
            "surprise-valley-or" => 20,
            "scenic-rivers" => 1.31m * DateTime.DaysInMonth(month.Year, month.Month),
            _ => 0,
        };
        decimal due = energyDue + tariff.Fixed + topUp + yearlyTopUp + fees;
        due += Cents(due * tariff.TaxPercent / 100);
        decimal used = Math.Min(due, _accountCredit);
        _accountCredit += refund - used;
        return (due - used, closes ? Close() : 0);
    }

    private static decimal Cents(decimal dollars) => Math.Round(dollars, 2, MidpointRounding.AwayFromZero);

    private decimal Retail(decimal kwh) => Cents(Math.Min(kwh, PlainTariff.FirstTierKwh) * tariff.FirstRate)
        + Cents(Math.Max(0, kwh - PlainTariff.FirstTierKwh) * tariff.SecondRate);

    private decimal EnergyDue(decimal importKwh, decimal exportKwh)
    {
        decimal net = importKwh - exportKwh;
        if (program == "scenic-rivers")
        {
            _accountCredit += Cents(exportKwh * avoidedCost);
            return Retail(importKwh);
        }

        if (program == "highline")
        {
            decimal billedKwh = Math.Max(0, net - _bankedKwh);
            _bankedKwh = Math.Max(0, _bankedKwh - net);
            return Retail(billedKwh);
        }

        _energyBalance += net >= 0 ? Retail(net) : CreditsAtRetail ? -Retail(-net) : -Cents(-net * avoidedCost);
        decimal due = paysYearly ? 0 : Math.Max(0, _energyBalance);
        _energyBalance -= due;
        return due;
    }

    private decimal Refund() => program != "district" && !(program == "anza" && isHome) ? 0
        : _netKwh <= 0 ? _energyBilled
        : Math.Min(-_energyBalance, _energyBilled);

    private decimal Close()
    {
        decimal payout = program switch
        {
            "surprise-valley-or" => -_energyBalance,
            "highline" => Cents(_bankedKwh * avoidedCost),
            _ => 0,
        };
        _accountCredit += program == "district" ? Cents(Math.Max(0, -_netKwh) * 0.0567m) : 0;
        (_bankedKwh, _energyBalance, _netKwh, _energyBilled, _charges, _bills) = (0, 0, 0, 0, 0, 0);
        return payout;
    }
}
