using NetMetering.CatalogFiles;

namespace NetMetering.Engine.Tests.Programs;

/// <summary>Each case edits a sound template, and names the one field that the catalog is then refused for.</summary>
public class ProgramCheckTests
{
    private const string Rollover = "rollover-credit";
    private const string Expiring = "expiring-kwh";
    private const string Banks = "time-of-use-banks";
    private const string Hourly = "hourly-net-billing";
    private const string Dated = "dated-changes";

    [Theory]
    [InlineData(Rollover, "version: 1", "version: 2", "version")]
    [InlineData(Rollover, "America/Denver", "Mountain", "timeZone")]
    [InlineData(Rollover, "Example policy", "' '", "policy")]
    [InlineData(Rollover, "month: 12", "month: 13", "billing/cycle/month")]
    [InlineData(Rollover, "month: 12", "month: 1, payWithinDays: -1", "billing/cycle/payWithinDays")]
    [InlineData(Rollover, "month: 12",
        "month: 1, monthByClass: [{ class: industrial, month: 0 }]", "billing/cycle/monthByClass/0/month")]
    [InlineData(Rollover, "onLeaving: pay", "onLeaving: pay, payOutOver: 0.001", "billing/accountCreditAtClose/payOutOver")]
    [InlineData(Rollover, "  cycle:", "  term: { years: 0, clause: a }\n  cycle:", "billing/term/years")]
    [InlineData(Rollover, "  cycle:",
        "  classPeak: { class: industrial, underKw: -1, clause: a }\n  cycle:", "billing/classPeak/underKw")]
    [InlineData(Expiring, "Months: 12", "Months: 0", "billing/exports/expiresAfterMonths")]
    [InlineData(Hourly, "rate: 0.25", "rate: 1e7", "billing/exports/prices/1/rate")]
    [InlineData(Hourly, ", rate: 0.25", "", "billing/exports/prices/1")]
    [InlineData(Hourly, "\"17:00\"", "5pm", "billing/exports/prices/1/from")]
    [InlineData(Hourly, "rate: 0.05", "hourlyRates: [1, 2]", "billing/exports/prices/2/hourlyRates")]
    [InlineData(Hourly, "rate: 0.25",
        "hourlyRates: [0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0]", "billing/exports/prices/1/hourlyRates")]
    [InlineData(Dated, "perMonth: 5", "perMonth: -5", "billing/fees/0/perMonth")]
    [InlineData(Dated, "perMonth: 5", "perDay: -5", "billing/fees/0/perDay")]
    [InlineData(Dated, "perMonth: 5", "perInspection: -5", "billing/fees/0/perInspection")]
    [InlineData(Dated, "perMonth: 5", "perKva: -5", "billing/fees/0/perKva")]
    [InlineData(Dated, "perMonth: 5", "perKva: 5, overKva: -1", "billing/fees/0/overKva")]
    [InlineData(Dated, "perMonth: 5", "perMonth: 5, perDay: 1", "billing/fees/0")]
    [InlineData(Dated, "perMonth: 5", "perMonth: 5, overKva: 1", "billing/fees/0")]
    [InlineData(Dated, "perMonth: 5", "perMonth: 5, wholeKva: true", "billing/fees/0")]
    [InlineData(Dated, "perMonth: 5", "perMonth: 5, firstDay: 2026-01-01", "billing/fees/0/lastDay")]
    [InlineData(Dated, "rate: 0.04", "rate: -0.04", "billing/surplusAtClose/rate")]
    [InlineData(Dated, "from: 2026-01-01", "from: 2026-01-01\n  - from: 2026-01-01", "changes/1/from")]
    [InlineData(Dated, "drops: [surplusAtClose]", "term: { years: 101, clause: a }", "changes/0/term/years")]
    public void Refuses_a_value_out_of_range(string template, string text, string edit, string field) =>
        RefusedFields(template, text, edit).Should().Equal(field);

    [Theory]
    [InlineData(Expiring, "method: pooled", "method: none", "billing/exports")]
    [InlineData(Hourly, "method: none", "method: pooled", "billing/exports")]
    [InlineData(Hourly, "value: prices", "value: retail", "billing/exports")]
    [InlineData(Hourly, "other hours,", "other hours, days: [sun, mon, tue, wed, thu, fri, sat],", "billing/exports/prices")]
    [InlineData(Rollover, "offsets: everything, ", "", "billing/exports")]
    [InlineData(Rollover, "offsets: everything", "offsets: energy", "billing/exports")]
    [InlineData(Rollover, "offsets: everything", "offsets: everything, expiresAfterMonths: 12", "billing/exports")]
    [InlineData(Expiring, "  surplusAtClose", "  # surplusAtClose", "billing/exports")]
    [InlineData(Rollover, "month: 12, ", "", "billing/cycle")]
    [InlineData(Rollover, "closes: month", "closes: anniversary", "billing/cycle")]
    [InlineData(Hourly, "closes: anniversary", "closes: anniversary, monthByClass: []", "billing/cycle")]
    [InlineData(Rollover, "month: 12",
        "month: 1, monthByClass: [{ class: industrial, month: 2 }, { class: industrial, month: 3 }]",
        "billing/cycle/monthByClass")]
    [InlineData(Hourly, "onLeaving: forfeit, ", "", "billing/creditAtClose")]
    [InlineData(Expiring, "onLeaving: forfeit, ", "", "billing/surplusAtClose")]
    [InlineData(Expiring, "onLeaving: forfeit", "onLeaving: pay", "billing/surplusAtClose")]
    [InlineData(Expiring, "onLeaving: forfeit", "onLeaving: forfeit, takesRecs: true", "billing/surplusAtClose")]
    [InlineData(Expiring, "onLeaving: forfeit", "onLeaving: forfeit, withoutElection: credit", "billing/surplusAtClose")]
    [InlineData(Banks, "pay, price: retail", "pay, price: fixed", "billing/surplusAtClose")]
    [InlineData(Banks, "pay, price: retail", "pay, price: retail, rate: 1", "billing/surplusAtClose")]
    [InlineData(Banks, "pay, price: retail",
        "pay, price: fixed, ratesByTimeOfUse: [{ timeOfUse: a, rate: 1 }, { timeOfUse: a, rate: 2 }]",
        "billing/surplusAtClose/ratesByTimeOfUse")]
    [InlineData(Banks, "method: byTimeOfUse", "method: pooled", "billing/surplusAtClose")]
    [InlineData(Dated, "rate: 0.04", "ratesByTimeOfUse: []", "billing/surplusAtClose")]
    [InlineData(Dated, "drops: [surplusAtClose]", "drops: []", "changes/0/surplusAtClose")]
    [InlineData(Rollover, "onLeaving: pay", "onLeaving: carry", "billing/accountCreditAtClose")]
    [InlineData(Rollover, "onLeaving: pay", "onLeaving: pay, excessOnly: true", "billing/accountCreditAtClose")]
    [InlineData(Rollover, "onLeaving: pay", "onLeaving: pay, withoutElection: payout", "billing/accountCreditAtClose")]
    [InlineData(Rollover, "examples:", "aggregation: { exports: { value: bank, clause: a } }\nexamples:", "aggregation/exports")]
    public void Refuses_mechanisms_that_do_not_fit(string template, string text, string edit, string field) =>
        RefusedFields(template, text, edit).Should().Equal(field);

    [Theory]
    [InlineData("everything", 30, "billing/exports")]
    [InlineData("energy", 366, "billing/annualPlan/monthlyElection/noticeDays")]
    public void Checks_the_annual_plan(string offsets, int noticeDays, string field) =>
        RefusedFields(Hourly, "offsets: energy", $"offsets: {offsets}", "  cycle:", $$"""
              annualPlan: { classes: [], waivedForNetProducer: true, minimumPrepaysEnergy: true, clause: a,
                monthlyElection: { noticeDays: {{noticeDays}}, clause: a } }
              cycle:
            """).Should().Equal(field);

    [Theory]
    [InlineData("capacity: { maxKw: -1", "capacity/maxKw")]
    [InlineData("capacity: { maxKw: 25, reviewUpToKw: 24", "capacity/reviewUpToKw")]
    [InlineData("sizing: { maxPercent: -1, otherwise: fail", "sizing/maxPercent")]
    [InlineData("programCap: { percentOfPeak: 101, kind: hard", "programCap/percentOfPeak")]
    [InlineData("aggregation: { outcome: review, answerWithinDays: -1", "aggregation/answerWithinDays")]
    [InlineData("serviceVoltage: { allowed: []", "serviceVoltage/allowed")]
    public void Checks_eligibility_rules(string rule, string field) =>
        RefusedFields(Rollover, "examples:",
            $"eligibility: {{ {rule}, clause: a }} }}\nexamples:").Should().Equal($"eligibility/{field}");

    private static IEnumerable<string> RefusedFields(string template, params string[] edits) =>
        CatalogReader.Read(Templates.Edited(template, edits)).Faults.Select(fault => fault.Cause.Split(':')[0]);
}
