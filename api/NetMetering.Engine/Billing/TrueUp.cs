using NetMetering.Engine.Arithmetic;
using NetMetering.Engine.Programs;

namespace NetMetering.Engine.Billing;

/// <summary>Closes a cycle: says what becomes of each balance, and explains it step by step.</summary>
internal sealed class TrueUp(BillSheet sheet)
{
    private readonly List<SettlementLine> _lines = [];
    private readonly bool _leaving = sheet.Period.Final == true;
    private readonly decimal _netKwh =
        (sheet.Opening.Cycle?.ImportKwh ?? 0) - (sheet.Opening.Cycle?.ExportKwh ?? 0) + sheet.Usage.NetKwh;
    private decimal _waived = Rounding.NoMoney;
    private decimal _forfeited = Rounding.NoMoney;
    private decimal _payout = Rounding.NoMoney;

    public decimal EnergyRefunded { get; private set; } = Rounding.NoMoney;

    private decimal EnergyBilled => Rounding.AsMoney((sheet.Opening.Cycle?.EnergyBilled ?? 0) + sheet.EnergyDue);

    private SurplusElection? Election => sheet.Period.SurplusElection ?? sheet.Account.SurplusElection;

    /// <summary>Settles the energy balance. It comes before taxes, because energy that falls due is taxed.</summary>
    public void SettleEnergy()
    {
        string balance = _netKwh switch
        {
            < 0 => $"sent {Kwh(-_netKwh)} more to the grid than you took",
            > 0 => $"took {Kwh(_netKwh)} more from the grid than you sent",
            _ => "sent as much to the grid as you took",
        };
        Explain($"{(_leaving ? "The account ends" : "The cycle closes")} with this bill. Over the cycle you {balance}.",
            sheet.Rules.Cycle, kwh: _netKwh);
        if (sheet.EnergyBalance > 0)
        {
            SettleDeferred(sheet.Rules.AnnualPlan!);
        }

        if (sheet.Rules.CreditAtClose is { } rule)
        {
            Refund(rule);
            SettleCredit(rule);
        }
    }

    /// <summary>Settles surplus kWh and account credit, once the bill itself is complete.</summary>
    public Settlement Finish()
    {
        sheet.AccountCredit += EnergyRefunded;
        Surplus surplus = sheet.Rules.SurplusAtClose is { } rule ? SettleSurplus(rule) : new Surplus();

        // While the payout is pending nothing is paid, so the credit stays in sight.
        if (!surplus.Pending)
        {
            SettleAccountCredit(sheet.Rules.AccountCreditAtClose);
        }

        DateOnly? payBy = (surplus.Pending || _payout > 0) && sheet.Rules.Cycle.PayWithinDays is { } days
            ? sheet.Days.Last.AddDays(days)
            : null;
        if (payBy is not null)
        {
            Explain($"The payment is due to you by {payBy:MMMM d, yyyy}.", sheet.Rules.Cycle);
        }

        return new Settlement
        {
            Reason = _leaving ? SettlementReason.Termination : SettlementReason.CycleEnd,
            LastDay = sheet.Days.Last,
            NetKwh = _netKwh,
            EnergyBilled = EnergyBilled,
            EnergyRefunded = EnergyRefunded,
            EnergyWaived = _waived,
            CreditForfeited = _forfeited,
            KwhForfeited = surplus.ForfeitedKwh,
            SurplusKwh = surplus.BoughtKwh,
            SurplusRate = surplus.Rate,
            SurplusAmount = surplus.Pending ? null : Rounding.AsMoney(surplus.Amount),
            Payout = surplus.Pending ? null : _payout,
            PayBy = payBy,
            Pending = surplus.Pending,
            RecKwh = sheet.Rules.SurplusAtClose?.TakesRecs == true ? surplus.BoughtKwh : 0,
            CreditCarried = sheet.AccountCredit,
            Lines = _lines,
        };
    }

    private static string Kwh(decimal kwh) => $"{kwh:#,0.######} kWh";

    private void SettleDeferred(AnnualPlanRule plan)
    {
        decimal balance = sheet.EnergyBalance;
        sheet.EnergyBalance = Rounding.NoMoney;
        if (_netKwh <= 0 && plan.WaivedForNetProducer)
        {
            _waived += balance;
            Explain($"You took no more than you sent, so energy charges of ${balance:N2} are waived.", plan, balance);
            return;
        }

        sheet.EnergyDue += balance;
        Balances.Move(sheet, "True-up: the cycle's net energy charges, now due", balance, plan.Clause);
        Explain($"The cycle's net energy charges of ${balance:N2} are on this bill.", plan, balance);
    }

    /// <summary>Where netting runs over the whole cycle, paying monthly must not cost more than paying at the close.</summary>
    private void Refund(CreditCloseRule rule)
    {
        if (rule.RefundsEnergyFor?.Contains(sheet.Account.CustomerClass) != true)
        {
            return;
        }

        decimal covered = Math.Min(-sheet.EnergyBalance, EnergyBilled);
        bool waives = _netKwh <= 0 && sheet.Rules.AnnualPlan?.WaivedForNetProducer != false;
        EnergyRefunded = waives ? EnergyBilled : covered;
        _waived += EnergyRefunded - covered;
        sheet.EnergyBalance += covered;
        if (EnergyRefunded > 0)
        {
            Explain("Energy is netted over the whole cycle, "
                + $"so ${EnergyRefunded:N2} that you paid for it comes back as account credit.", rule, EnergyRefunded);
        }
    }

    private void SettleCredit(CreditCloseRule rule)
    {
        Disposal disposal = _leaving ? rule.OnLeaving ?? rule.Action : rule.Action;
        sheet.EnergyBalance += Dispose("unused energy credit", -sheet.EnergyBalance, disposal, rule);
    }

    private void SettleAccountCredit(AccountCreditCloseRule rule)
    {
        if (!_leaving && sheet.AccountCredit > rule.PayOutOver && (Election ?? rule.WithoutElection) == SurplusElection.Payout)
        {
            decimal kept = rule.ExcessOnly == true ? Rounding.AsMoney(rule.PayOutOver.Value) : 0;
            sheet.AccountCredit -= Dispose("account credit", sheet.AccountCredit - kept, Disposal.Pay, rule);
        }

        sheet.AccountCredit -= Dispose("account credit", sheet.AccountCredit, _leaving ? rule.OnLeaving : Disposal.Carry, rule);
    }

    /// <summary>Pays, forfeits or carries a credit, and returns how much of it left its balance.</summary>
    private decimal Dispose(string name, decimal credit, Disposal disposal, CitedRule rule)
    {
        if (credit <= 0)
        {
            return 0;
        }

        _payout += disposal == Disposal.Pay ? credit : 0;
        _forfeited += disposal == Disposal.Forfeit ? credit : 0;
        string fate =
            disposal switch { Disposal.Pay => "is paid to you", Disposal.Forfeit => "lapses", _ => "carries to your next bills" };
        Explain($"${credit:N2} of {name} {fate}.", rule, credit);
        return disposal == Disposal.Carry ? 0 : credit;
    }

    private Surplus SettleSurplus(SurplusCloseRule rule)
    {
        decimal kwh = sheet.RuleSet.BanksKwh ? sheet.Bank.Kwh : Math.Max(0, -_netKwh);
        Disposal disposal = _leaving || (sheet.EndsBank && rule.Action == Disposal.Carry)
            ? rule.OnLeaving ?? rule.Action
            : rule.Action;
        if (kwh == 0)
        {
            return new Surplus();
        }

        if (disposal == Disposal.Carry)
        {
            Explain($"{Kwh(kwh)} stay in your bank.", rule, kwh: kwh);
            return new Surplus();
        }

        Surplus surplus = disposal == Disposal.Pay ? Buy(rule, kwh) : new Surplus { ForfeitedKwh = kwh };
        if (disposal == Disposal.Forfeit)
        {
            Explain($"{Kwh(kwh)} of surplus energy lapse without payment.", rule, kwh: kwh);
        }

        sheet.Bank.Empty();
        return surplus;
    }

    private Surplus Buy(SurplusCloseRule rule, decimal allKwh)
    {
        bool credited = !_leaving && rule.WithoutElection is { } silence && (Election ?? silence) == SurplusElection.Credit;
        decimal total = 0;
        HashSet<decimal> rates = [];
        foreach ((string? timeOfUse, decimal kwh) in sheet.RuleSet.BanksKwh ? sheet.Bank.ByPeriod : [(null, allKwh)])
        {
            if (SurplusPricing.RateOf(sheet, rule, timeOfUse) is not { } rate)
            {
                Explain($"{Kwh(allKwh)} of surplus energy will be paid for once the rate is known.", rule, kwh: allKwh);
                return new Surplus { BoughtKwh = allKwh, Pending = true };
            }

            decimal amount = Rounding.ToCents(kwh, rate);
            total += amount;
            rates.Add(rate);
            Explain($"{Kwh(kwh)} of surplus {(timeOfUse is null ? "" : timeOfUse + " ")}energy at ${rate} earn ${amount:N2}, "
                + (credited ? "added to your account credit." : "paid to you."), rule, amount, kwh, rate);
        }

        sheet.AccountCredit += credited ? total : 0;
        _payout += credited ? 0 : total;
        if (rule.TakesRecs == true)
        {
            Explain("The renewable energy credits for that energy pass to the utility.", rule, kwh: allKwh);
        }

        return new Surplus { BoughtKwh = allKwh, Rate = rates.Count == 1 ? rates.First() : null, Amount = total };
    }

    private void Explain(string description, CitedRule rule, decimal? amount = null, decimal? kwh = null, decimal? rate = null) =>
        _lines.Add(
            new SettlementLine { Description = description, Kwh = kwh, Rate = rate, Amount = amount, Source = rule.Clause });

    private readonly record struct Surplus(decimal ForfeitedKwh, decimal BoughtKwh, decimal? Rate, decimal Amount, bool Pending);
}
