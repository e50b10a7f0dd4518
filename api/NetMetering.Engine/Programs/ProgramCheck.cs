using NetMetering.Engine.Charges;
using NetMetering.Engine.Tariffs;
using NetMetering.Engine.Validation;

namespace NetMetering.Engine.Programs;

/// <summary>Finds the faults of a program file's single values. <see cref="CombinationCheck"/> checks how they combine.</summary>
internal static class ProgramCheck
{
    private const int MaxItems = 100;
    private const int MaxDays = 3_650;

    /// <summary><paramref name="hourlyTables"/> are the names of the tables of hourly prices that it may use.</summary>
    public static void Check(Faults faults, ProgramFile file, IEnumerable<string> hourlyTables)
    {
        void Sections(Faults faults, RuleChanges rules) => CheckSections(faults, rules, hourlyTables);

        if (file.Version != 1)
        {
            faults.Add("version", FaultCodes.InvalidValue, "This service reads program files of version 1.");
        }

        faults.Name("name", file.Name);
        faults.Name("policy", file.Policy);
        TariffCheck.Zone(faults, file.TimeZone);
        BillingRules first = file.Billing;
        Section(faults, "billing", new AggregationRules
        {
            Exports = first.Exports,
            Credits = first.Credits,
            AnnualPlan = first.AnnualPlan,
            Fees = first.Fees,
            Cycle = first.Cycle,
            SurplusAtClose = first.SurplusAtClose,
            AccountCreditAtClose = first.AccountCreditAtClose,
            Term = first.Term,
            ClassPeak = first.ClassPeak,
        }, Sections);
        Section(faults, "aggregation", file.Aggregation, Sections);
        Section(faults, "eligibility", file.Eligibility, Eligibility);

        DateOnly previous = DateOnly.MinValue;
        faults.Each("changes", file.Changes, MaxItems, (_, change) =>
        {
            if (faults.Date("from", change.From) && change.From <= previous)
            {
                faults.Add("from", FaultCodes.Conflict, "List the changes oldest first, one for each date.");
            }

            previous = change.From;
            Sections(faults, change);
        });

        if (!faults.Any)
        {
            CombinationCheck.Check(faults, file);
        }
    }

    private static void Section<T>(Faults faults, string field, T? section, Action<Faults, T> check)
    {
        if (section is not null)
        {
            using Faults.Scope place = faults.At(field);
            check(faults, section);
        }
    }

    private static void CheckSections(Faults faults, RuleChanges rules, IEnumerable<string> hourlyTables)
    {
        Section(faults, "exports", rules.Exports, (_, exports) => CreditCheck.Exports(faults, exports, hourlyTables));
        CreditCheck.Credits(faults, rules.Credits, hourlyTables);
        faults.Each("annualPlan/defersSurcharges", rules.AnnualPlan?.DefersSurcharges, Limits.Components, mayBeEmpty: false,
            check: static (faults, component) => faults.Id(null, component));
        faults.Range("annualPlan/monthlyElection/noticeDays", rules.AnnualPlan?.MonthlyElection?.NoticeDays, 0, 365);
        faults.Each("fees", rules.Fees, MaxItems, Fee);
        faults.Range("cycle/month", rules.Cycle?.Month, 1, 12);
        faults.Each("cycle/monthByClass", rules.Cycle?.MonthByClass, 5,
            static (faults, row) => faults.Range("month", row.Month, 1, 12));
        faults.Range("cycle/payWithinDays", rules.Cycle?.PayWithinDays, 0, MaxDays);
        faults.Price("surplusAtClose/rate", rules.SurplusAtClose?.Rate);
        faults.Each("surplusAtClose/ratesByTimeOfUse", rules.SurplusAtClose?.RatesByTimeOfUse, MaxItems,
            static (faults, row) => faults.Price("rate", row.Rate));
        faults.Money("accountCreditAtClose/payOutOver", rules.AccountCreditAtClose?.PayOutOver, min: 0);
        faults.Range("term/years", rules.Term?.Years, 1, 100);
        faults.Quantity("classPeak/underKw", rules.ClassPeak?.UnderKw);
    }

    private static void Fee(Faults faults, FeeRule fee)
    {
        faults.Name("name", fee.Name);
        faults.Component(fee.Component);
        faults.Dating(fee);
        faults.OneOf("'perMonth', 'perDay', 'perInspection', 'perKva', 'perSystemKw' and 'perSystemKwPerDay'",
            fee.PerMonth is not null, fee.PerDay is not null, fee.PerInspection is not null, fee.PerKva is not null,
            fee.PerSystemKw is not null, fee.PerSystemKwPerDay is not null);
        faults.Price("perSystemKw", fee.PerSystemKw);
        faults.Price("perSystemKwPerDay", fee.PerSystemKwPerDay);
        TariffCheck.SystemSize(faults, (fee.PerSystemKw ?? fee.PerSystemKwPerDay) is not null, fee.OverKw, fee.MaxPerMonth);
        faults.Price("perMonth", fee.PerMonth);
        faults.Price("perDay", fee.PerDay);
        faults.Price("perInspection", fee.PerInspection);
        faults.Price("perKva", fee.PerKva);
        faults.Quantity("overKva", fee.OverKva);
        if (fee.PerKva is null && (fee.OverKva is not null || fee.WholeKva is not null))
        {
            faults.Add(null, FaultCodes.Conflict, "'overKva' and 'wholeKva' go with 'perKva'. Add it or remove them.");
        }
    }

    private static void Eligibility(Faults faults, EligibilityRules rules)
    {
        if (faults.Quantity("capacity/maxKw", rules.Capacity?.MaxKw))
        {
            faults.Range("capacity/reviewUpToKw", rules.Capacity?.ReviewUpToKw, rules.Capacity?.MaxKw ?? 0, Limits.Quantity);
        }

        faults.Range("sizing/maxPercent", rules.Sizing?.MaxPercent, 0, 10_000);
        faults.Range("programCap/percentOfPeak", rules.ProgramCap?.PercentOfPeak, 0, 100);
        faults.Range("aggregation/answerWithinDays", rules.Aggregation?.AnswerWithinDays, 0, MaxDays);
        faults.Size("serviceVoltage/allowed", rules.ServiceVoltage?.Allowed, MaxItems, mayBeEmpty: false);
    }
}
