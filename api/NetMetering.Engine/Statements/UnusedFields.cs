using NetMetering.Engine.Charges;
using NetMetering.Engine.Metering;
using NetMetering.Engine.Programs;
using NetMetering.Engine.Requests;
using NetMetering.Engine.Tariffs;
using NetMetering.Engine.Validation;

namespace NetMetering.Engine.Statements;

/// <summary>Warns of each field that was sent and has no effect, since its sender expected one.</summary>
internal static class UnusedFields
{
    private const string NoElection = "this program offers no such election";

    private static readonly Warning MonthlyElection = Unused("monthlyBillingElectedOn", NoElection);
    private static readonly Warning MonthlyAlready = Unused("monthlyBillingElectedOn", "this class pays monthly in any case");
    private static readonly Warning ServiceStart =
        Unused("serviceStartedOn", "it matters only to an election of monthly billing that needs notice");
    private static readonly Warning SurplusChoice = Unused("surplusElection", NoElection);
    private static readonly Warning EarlyChoice =
        Unused("surplusElection", "this period has no true-up. Put a standing election on the account");
    private static readonly Warning Transformer = Unused("transformerKva", "no fee depends on it");
    private static readonly Warning Horsepower = Unused("horsepower", "no charge depends on it");
    private static readonly Warning Inspections = Unused("inspections", "this program has no inspection fee");
    private static readonly Warning Generation = Unused("generationKwh", "nothing here is priced on generation");
    private static readonly Warning Demand =
        Unused("demandKw", "the tariff has no price on demand. It is kept in the state's history");
    private static readonly Warning Digits = Unused("digits", "the row has no dial");
    private static readonly Warning RowDates =
        Unused("firstDay' or 'lastDay", "no price here depends on the days of a usage row");
    private static readonly Warning AvoidedCosts = Unused("avoidedCosts", "this program uses none");
    private static readonly Warning Intervals = Unused("intervals", "every period has usage rows, which come first");

    public static void Add(ref WarningList warnings, BillingPeriod period)
    {
        AboutTheAccount(ref warnings, period);
        AboutTheRequest(ref warnings, period);
        AboutTheRows(ref warnings, period);
    }

    private static void AboutTheAccount(ref WarningList warnings, BillingPeriod period)
    {
        (Account account, BillingRules rules) = (period.Account, period.Rules.Billing);
        MonthlyElectionRule? election = rules.AnnualPlan?.MonthlyElection;
        if (account.MonthlyBillingElectedOn is not null)
        {
            warnings.AddIf(election is null, MonthlyElection);
            warnings.AddIf(election is not null && !PaymentPlan.IsOpenTo(rules.AnnualPlan, account), MonthlyAlready);
        }

        bool offersChoice = rules.SurplusAtClose?.WithoutElection is not null
            || rules.AccountCreditAtClose.PayOutOver is not null;
        warnings.AddIf(account.ServiceStartedOn is not null && election?.NoticeDays is null, ServiceStart);
        warnings.AddIf(period.Election is not null && !offersChoice, SurplusChoice);
        warnings.AddIf(period.Request.SurplusElection is not null && offersChoice && !period.Cycle.Closes, EarlyChoice);
        warnings.AddIf(account.TransformerKva is not null && !period.Rules.Needs.TransformerKva, Transformer);
        warnings.AddIf(account.Horsepower is not null && !period.Tariff.UsesHorsepower, Horsepower);
        for (int index = 0; index < account.ExemptFrom?.Count; index++)
        {
            string name = account.ExemptFrom[index];
            if (!HasExemptible(period.Tariff.Charges, name) && !HasExemptible(period.Tariff.Taxes, name))
            {
                warnings.Add(Unused("exemptFrom", $"the tariff has no tax or surcharge {Hints.Quote(name)}"));
            }
        }
    }

    private static bool HasExemptible(Charge[] charges, string name)
    {
        foreach (Charge charge in charges)
        {
            LineKind kind = charge.Label.Kind;
            if (kind is LineKind.Surcharges or LineKind.Taxes
                && (name == charge.Label.Component || name == Components.NameOf(kind)))
            {
                return true;
            }
        }

        return false;
    }

    private static void AboutTheRequest(ref WarningList warnings, BillingPeriod period)
    {
        (BillingRequest request, RuleNeeds needs) = (period.Terms.Request, period.Rules.Needs);
        warnings.AddIf(period.Request.Inspections > 0 && !needs.Inspections, Inspections);
        warnings.AddIf(request.AvoidedCosts is not null && !period.Program.UsesAvoidedCosts, AvoidedCosts);
        warnings.AddIf(period.Terms.HasUnusedIntervals, Intervals);
        warnings.AddIf(period.Terms.Intervals?.GenerationKwh is not null && !UsesGeneration(period), Generation);
        for (int index = 0; index < request.RateTables?.Count; index++)
        {
            string name = request.RateTables[index].Name;
            if (!period.Tariff.TableNames.Contains(name) && !needs.TableNames.Contains(name))
            {
                warnings.Add(Unused("rateTables", $"nothing on this bill is priced by a table {Hints.Quote(name)}"));
            }
        }

        foreach (Charge charge in period.Adjustments)
        {
            if (charge.AppliesTo is { } selector && NamesTaxes(selector, period.Tariff))
            {
                warnings.Add(Unused("appliesTo", $"{Hints.Quote(charge.Label.Name!)} is priced before the taxes that it names"));
            }
        }
    }

    private static bool NamesTaxes(Selector selector, RateSchedule tariff) =>
        selector.NamesKind(LineKind.Taxes)
        || (selector.NamedComponents.Length > 0 && Array.Exists(tariff.Taxes, tax => selector.Picks(tax.Label)));

    private static void AboutTheRows(ref WarningList warnings, BillingPeriod period)
    {
        bool usesDemand = period.Tariff.NeedsDemand || period.Rules.Billing.ClassPeak?.Class == period.Account.CustomerClass;
        bool usesDates = period.Tariff.Split == DateSplit.Usage || period.Rules.Needs.DatedReads;
        IReadOnlyList<UsageRow>? rows = (period.Reads as RegisterReads)?.Rows;
        for (int index = 0; index < rows?.Count; index++)
        {
            // A row with a dial is repeated on the statement, dates and all.
            UsageRow row = rows[index];
            warnings.AddIf(row.GenerationKwh is not null && !UsesGeneration(period), Generation);
            warnings.AddIf(row.DemandKw is not null && !usesDemand, Demand);
            warnings.AddIf(row.Digits is not null && !row.HasDial(), Digits);
            warnings.AddIf(!usesDates && UsageRowCheck.DaysOf(row, period.Days) != period.Days && !row.HasDial(), RowDates);
        }
    }

    private static bool UsesGeneration(BillingPeriod period) => period.Rules.Needs.Generation || period.Tariff.UsesGeneration;

    private static Warning Unused(string field, string reason) =>
        new(WarningCodes.NotApplicable, $"'{field}' has no effect: {reason}.");
}
