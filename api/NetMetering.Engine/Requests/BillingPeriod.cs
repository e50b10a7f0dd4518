using NetMetering.Engine.Arithmetic;
using NetMetering.Engine.Charges;
using NetMetering.Engine.Metering;
using NetMetering.Engine.Programs;
using NetMetering.Engine.Tariffs;
using NetMetering.Engine.Validation;

namespace NetMetering.Engine.Requests;

/// <summary>
/// A period that has passed its checks, with everything that it is billed on. The stages read it and never change it.
/// </summary>
internal sealed class BillingPeriod
{
    public const int DaysInProratedMonth = 30;

    /// <summary>The terms must have a program and tables, and their account must be sound.</summary>
    public BillingPeriod(BillingTerms terms, Period request, AccountState opening, RateSchedule tariff, RuleSet rules)
    {
        (Terms, Request, Opening, Tariff, Rules, Account) = (terms, request, opening, tariff, rules, terms.Account);
        Days = new DaySpan(request.FirstDay, request.LastDay);
        IsProrated = tariff.Prorates(Days.Count);
        Months = IsProrated ? new Fraction(Days.Count, DaysInProratedMonth) : 1;
        Adjustments = AccountCharges.Compile(Account, request);
        ExemptFrom = Account.ExemptFrom is { Count: > 0 } names ? Selector.Of(names) : null;
        IsOnAnnualPlan = PaymentPlan.IsAnnual(rules.Billing, Account, Days);
        Cycle = CyclePosition.Of(terms.Program!, rules, Account, request, opening);
    }

    public BillingTerms Terms { get; }

    public Period Request { get; }

    public Account Account { get; }

    public AccountState Opening { get; }

    public RateSchedule Tariff { get; }

    public RuleSet Rules { get; }

    public required PeriodReads Reads { get; init; }

    /// <summary>
    /// Takes the faults that only pricing can find, such as a day with kWh and no rate. Its place is the period.
    /// </summary>
    public required Faults Faults { get; init; }

    /// <summary>How many lines the answer still has room for. Pricing stops soon after it is past them.</summary>
    public required int RoomForLines { get; init; }

    public DaySpan Days { get; }

    /// <summary>The period's days from interconnection on.</summary>
    public DaySpan ConnectedDays => Days with { First = DaySpan.Later(Days.First, Account.InterconnectedOn) };

    public bool IsProrated { get; }

    /// <summary>How many times a per-month amount counts: once, or days / 30 when prorated.</summary>
    public Fraction Months { get; }

    public Charge[] Adjustments { get; }

    public Selector? ExemptFrom { get; }

    public bool IsOnAnnualPlan { get; }

    public CyclePosition Cycle { get; }

    public UtilityProgram Program => Terms.Program!;

    public RateTables Tables => Terms.Tables!;

    public bool IsPricedByTimeOfUse => Tariff.PricesByTimeOfUse || Rules.Needs.TimeOfUseNames.Length > 0;

    public bool IsFinal => Request.Final == true;

    public SurplusElection? Election => Request.SurplusElection ?? Account.SurplusElection;

    /// <summary>On how many of the period's days the account pays a charge.</summary>
    public int DaysOf(Charge charge) =>
        charge.Label.Kind is LineKind.Surcharges or LineKind.Taxes && ExemptFrom?.Picks(charge.Label) == true ? 0
        : charge.DaysIn(charge.StartsAtInterconnection ? ConnectedDays : Days);

    public int DaysOf(MinimumCharge minimum) => Days.DaysOf(minimum, Tariff.Split == DateSplit.LastDay);

    /// <summary>Whether a credit can pay only energy lines here, which puts it before the minimum and the taxes.</summary>
    public bool PaysOnlyEnergy(Credit credit)
    {
        foreach (string component in credit.Offsets.NamedComponents)
        {
            if (!Tariff.Components.HasOnlyEnergy(component) || HasChargeOf(Rules.Fees, component)
                || HasChargeOf(Adjustments, component))
            {
                return false;
            }
        }

        return credit.Offsets.NamesNoKindButEnergy;
    }

    /// <summary>Reports a fault of the tariff, at whatever the caller wrote to choose it. Always false.</summary>
    public bool ReportInTariff(string pointerInTariff, string code, string detail) =>
        Request.TariffId is not null ? Faults.Add("tariffId", code, detail)
        : Faults.AddAt(Terms.Request.Tariff is null ? "/tariffId" : $"/tariff{pointerInTariff}", code, detail);

    public static bool HasChargeOf(Charge[] charges, string component)
    {
        foreach (Charge charge in charges)
        {
            if (charge.Label.Component == component)
            {
                return true;
            }
        }

        return false;
    }
}
