using NetMetering.Engine.Charges;
using NetMetering.Engine.Tariffs;
using NetMetering.Engine.Validation;

namespace NetMetering.Engine.Programs;

/// <summary>Holds a tariff against what a program's credits and deferrals name in it.</summary>
internal static class ProgramFit
{
    /// <summary>
    /// Each fault points into the tariff. <paramref name="adjustments"/> are an account's, which add components.
    /// </summary>
    public static Fault[] Faults(RuleSet rules, RateSchedule tariff, Charge[] adjustments)
    {
        if ((rules.Needs.NamesNothingInTheTariff && rules.Deferrals.Length == 0) || tariff.LastFittedTo == rules.Identity)
        {
            return [];
        }

        Fault[] faults = [.. Find(rules, tariff, adjustments)];
        tariff.LastFittedTo = faults is [] && adjustments is [] ? rules.Identity : tariff.LastFittedTo;
        return faults;
    }

    private static IEnumerable<Fault> Find(RuleSet rules, RateSchedule tariff, Charge[] adjustments)
    {
        TariffComponents components = tariff.Components;
        Fault Lacks(string pointer, string what, string name) => new(pointer, FaultCodes.UnknownComponent,
            $"The program {what} '{name}', which the tariff does not have. Give the tariff's entries that 'component'. "
            + (components.All.Any() ? $"It has: {string.Join(", ", components.All)}." : "It has none."));

        foreach (string name in rules.Needs.EnergyComponents.Where(name => !components.HasEnergy(name)))
        {
            yield return Lacks("/energyCharges", "credits the price of the energy component", name);
        }

        foreach (string name in rules.Needs.OffsetComponents.Except(rules.Needs.EnergyComponents)
            .Where(name => !components.Has(name) && !adjustments.Any(charge => charge.Label.Component == name)))
        {
            yield return Lacks("", "limits what a credit pays by the component", name);
        }

        foreach (string name in rules.Billing.AnnualPlan?.DefersSurcharges ?? [])
        {
            if (!tariff.Charges.Any(charge => charge.Label.Kind == LineKind.Surcharges && charge.Label.Component == name))
            {
                yield return Lacks("/surcharges", "defers the surcharge", name);
            }
        }

        foreach (string name in rules.Needs.TimeOfUseNames.Where(name => tariff.TimeOfUse.IndexOf(name) < 0))
        {
            yield return new Fault("/timeOfUse", FaultCodes.UnknownTimeOfUse,
                $"The program prices a credit in the period '{name}', which the tariff does not have. "
                + Hints.Nearest(name, tariff.TimeOfUse.Names));
        }

        foreach (string name in rules.Credits.Where(credit => credit.StopsAtMinimum)
            .SelectMany(credit => credit.Offsets.NamedComponents))
        {
            if (components.Has(name) && !components.HasOnlyEnergy(name))
            {
                yield return new Fault("", FaultCodes.Conflict,
                    $"A credit that stops at the minimum may pay only energy, but the component '{name}' has other charges too. "
                    + "Give those a component of their own.");
            }
        }
    }
}
