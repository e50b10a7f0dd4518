using NetMetering.Engine.Programs;

namespace NetMetering.Engine.Eligibility;

/// <summary>Checks of what the facility is.</summary>
internal static class FacilityChecks
{
    public static EligibilityCheck? Source(SourceRule? rule, IReadOnlyList<Generator> generators)
    {
        if (rule is null)
        {
            return null;
        }

        (CheckOutcome Outcome, string Message)[] each = [.. generators.Select(generator => Source(rule, generator)).Distinct()];
        return rule.Result("source", (each.Max(found => found.Outcome), string.Join(" ", each.Select(found => found.Message))));
    }

    public static EligibilityCheck? Fact(string name, FactRule? rule, bool? fact, string field, string claim) =>
        rule?.Result(name, fact switch
        {
            null => (CheckOutcome.Unknown, $"Say whether the facility is {claim} ('facility.{field}')."),
            true => (CheckOutcome.Pass, $"The facility is {claim}."),
            false => Checks.Broken(rule.Otherwise, $"The facility is not {claim}."),
        });

    private static (CheckOutcome, string) Source(SourceRule rule, Generator generator)
    {
        string name = NameOf(generator.Source);
        if (rule.Allowed.Contains(generator.Source))
        {
            return (CheckOutcome.Pass, $"{name} qualifies.");
        }

        if (rule.WithRenewableFuel?.Contains(generator.Source) == true)
        {
            return generator.RenewableFuel switch
            {
                null => (CheckOutcome.Unknown,
                    $"{name} qualifies only on renewable fuel. Say whether it has that ('renewableFuel')."),
                true => (CheckOutcome.Pass, $"{name} on renewable fuel qualifies."),
                false => (CheckOutcome.Fail, $"{name} qualifies only on renewable fuel."),
            };
        }

        return rule.Review?.Contains(generator.Source) == true
            ? Checks.Broken(Consequence.Review, $"{name} is not named in the policy.")
            : (CheckOutcome.Fail, $"{name} does not qualify.");
    }

    private static string NameOf(EnergySource source) => source switch
    {
        EnergySource.FuelCell => "A fuel cell",
        EnergySource.LandfillGas => "Landfill gas",
        EnergySource.DigesterGas => "Digester gas",
        EnergySource.EnergyCrops => "Fuel from energy crops",
        EnergySource.Other => "A source outside the policy's list",
        _ => $"{source} power",
    };
}
