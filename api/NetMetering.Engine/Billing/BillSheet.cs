using System.Runtime.CompilerServices;
using NetMetering.Engine.Arithmetic;
using NetMetering.Engine.Metering;
using NetMetering.Engine.Programs;
using NetMetering.Engine.Tariffs;
using NetMetering.Engine.Validation;

namespace NetMetering.Engine.Billing;

/// <summary>The worksheet of one bill: what it starts from, the lines so far and the balances as they move.</summary>
internal sealed class BillSheet
{
    private const int DaysInProratedMonth = 30;

    private readonly List<BillLine> _lines = new(8);
    private List<Warning>? _warnings;
    private Sums _totals;

    public BillSheet(BillingTerms terms, Period period, PeriodUsage usage, AccountState opening, Faults faults)
    {
        (Terms, Period, Usage, Opening, Faults) = (terms, period, usage, opening, faults);
        Tariff = terms.Tariff!;
        RuleSet = terms.RulesFor(period)!;
        Days = new DaySpan(period.FirstDay, period.LastDay);
        Months = Tariff.Prorates(Days.Count) ? new Fraction(Days.Count, DaysInProratedMonth) : 1;
        Bank = new KwhBank(opening, RuleSet);
        EnergyBalance = Rounding.AsMoney(opening.EnergyBalance);
        AccountCredit = Rounding.AsMoney(opening.AccountCredit);
        ((Span<decimal>)_totals).Fill(Rounding.NoMoney);
    }

    public BillingTerms Terms { get; }

    public Period Period { get; }

    public PeriodUsage Usage { get; }

    public AccountState Opening { get; }

    public Faults Faults { get; }

    public RateSchedule Tariff { get; }

    public RuleSet RuleSet { get; }

    /// <summary>The rules of the bill after this one.</summary>
    public RuleSet NextRuleSet => Terms.Program!.RulesOn(Days.Last.AddDays(1), Account.Aggregated == true);

    /// <summary>Whether this is the last bill before rules that cannot take over the kWh bank.</summary>
    public bool EndsBank => RuleSet.BanksKwh && !NextRuleSet.TakesBankOf(RuleSet);

    public BillingRules Rules => RuleSet.Billing;

    public Account Account => Terms.Account;

    public DaySpan Days { get; }

    /// <summary>How many times a per-month amount counts: once, or days / 30 when prorated.</summary>
    public Fraction Months { get; }

    public KwhBank Bank { get; }

    public decimal EnergyBalance { get; set; }

    public decimal AccountCredit { get; set; }

    /// <summary>The energy that this bill asks for, after credit and deferral.</summary>
    public decimal EnergyDue { get; set; } = Rounding.NoMoney;

    /// <summary>What a minimum is held against: energy due, fixed, demand and earlier top-ups.</summary>
    public decimal Charges => EnergyDue + this[LineKind.Fixed] + this[LineKind.Demand] + this[LineKind.Minimum];

    /// <summary>The sum of the lines so far.</summary>
    public decimal Total { get; private set; } = Rounding.NoMoney;

    public IReadOnlyList<BillLine> Lines => _lines;

    public IReadOnlyList<Warning> Warnings => (IReadOnlyList<Warning>?)_warnings ?? [];

    public decimal this[LineKind kind] => _totals[(int)kind];

    /// <summary>Prices a quantity for an entry that applies on <paramref name="days"/> of the period's days.</summary>
    public void AddDated(LineKind kind, string description, Fraction quantity, string unit, decimal rate, string source, int days)
    {
        if (days > 0)
        {
            Add(kind, ForDays(description, days, Days.Count), quantity.Share(days, Days.Count), unit, rate, source,
                Proportion.Whole);
        }
    }

    /// <summary>Prices a share of a quantity. Nothing to price makes no line.</summary>
    public void Add(
        LineKind kind, string description, Fraction quantity, string unit, decimal rate, string source, Proportion share)
    {
        if (quantity.Numerator == 0 || !Terms.TakeLine(Faults))
        {
            return;
        }

        decimal amount = Rounding.ToCents(quantity, rate, share);
        _lines.Add(new BillLine
        {
            Kind = kind,
            Description = description,
            Quantity = share.IsWhole ? quantity.ToDecimal() : Rounding.ToMillionths(quantity, share),
            Unit = unit,
            Rate = rate,
            Amount = amount,
            Source = source,
        });
        _totals[(int)kind] += amount;
        Total += amount;
    }

    /// <summary>A line for a sum of money that is already in cents.</summary>
    public void AddAmount(LineKind kind, string description, decimal amount, string source) =>
        Add(kind, description, Math.Abs(amount), "USD", amount < 0 ? -1 : 1, source, Proportion.Whole);

    /// <summary>A line that shows kWh moving to or from the bank, at no charge.</summary>
    public void AddBankMove(string description, decimal kwh) =>
        Add(LineKind.BalanceTransfers, description, kwh, "kWh", 0, Rules.Exports.Clause, Proportion.Whole);

    public void Warn(Warning? warning)
    {
        if (warning is not null && _warnings?.Contains(warning) != true)
        {
            (_warnings ??= new(2)).Add(warning);
        }
    }

    public static string ForDays(string description, int days, int ofDays) =>
        days == ofDays ? description : $"{description}, {days} of {ofDays} days";

    [InlineArray((int)LineKind.BalanceTransfers + 1)]
    private struct Sums
    {
        private decimal _first;
    }
}
