using NetMetering.Engine.Eligibility;
using NetMetering.Engine.Programs;
using NodaTime;

namespace NetMetering.Engine.Estimates.Proposals;

/// <summary>Screens a new solar system that is in order in every other way, so that the decision turns on its size.</summary>
internal sealed class SizeScreening(EstimateRequest request, CatalogSnapshot catalog, Instant now, decimal loadKwh)
{
    public const string Description = "Eligibility is that of a new solar system that the member owns, on the premises, built to "
        + "standard and run in parallel as a qualifying facility, at a voltage that is offered.";

    public EligibilityAnswer At(decimal kw, decimal productionKwh)
    {
        var facility = new Facility
        {
            Generators = [new Generator { Source = EnergySource.Solar, CapacityKw = kw }],
            ExpectedAnnualKwh = decimal.Min(productionKwh, Validation.Limits.Quantity),
            OwnedByCustomer = true,
            OnPremises = true,
            OperatesInParallel = true,
            MeetsStandards = true,
            QualifyingFacility = true,
            ServiceVoltage =
                catalog.Programs[request.Program].File.Eligibility?.ServiceVoltage?.Allowed is [var first, ..] ? first : null,
        };
        var question = new EligibilityRequest
        {
            Program = request.Program,
            AsOf = request.AsOf,
            CustomerClass = request.Account.CustomerClass,
            Facility = facility,
            AnnualLoadKwh = decimal.Min(loadKwh, Validation.Limits.Quantity),
            Aggregation = request.Account.Aggregated,
            Capacity = request.Capacity,
        };
        return Screener.Screen(question, catalog, now).Value
            ?? throw new InvalidOperationException("A proposal that passed its checks could not be screened.");
    }
}
