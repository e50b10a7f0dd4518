using NetMetering.Engine.Charges;

namespace NetMetering.Engine.Programs;

/// <summary>Compiles a program's fees into charges.</summary>
internal static class ProgramFees
{
    public static Charge Compile(FeeRule fee)
    {
        (decimal? rate, ChargeBasis basis, Recurrence recurs, Unit unit) = fee switch
        {
            { PerMonth: not null } => (fee.PerMonth, ChargeBasis.Bill, Recurrence.Monthly, Unit.Month),
            { PerDay: not null } => (fee.PerDay, ChargeBasis.Bill, Recurrence.Daily, Unit.Day),
            { PerInspection: not null } => (fee.PerInspection, ChargeBasis.Inspections, Recurrence.Once, Unit.Inspection),
            { PerKva: not null } => (fee.PerKva, ChargeBasis.TransformerKva, Recurrence.Monthly, Unit.Kva),
            { PerSystemKw: not null } => (fee.PerSystemKw, ChargeBasis.SystemKw, Recurrence.Monthly, Unit.Kw),
            _ => (fee.PerSystemKwPerDay, ChargeBasis.SystemKw, Recurrence.Daily, Unit.KwDay),
        };
        var label = new LineLabel(LineKind.ProgramFees, fee.Component, BillSection.FeesAndTaxes, unit) { Name = fee.Name };
        return Charge.Flat(fee, basis, rate!.Value, label, fee.Clause) with
        {
            Recurs = recurs,
            Allowance = fee.OverKva ?? fee.OverKw ?? 0,
            RoundsUp = fee.WholeKva == true,
            MaxPerMonth = fee.MaxPerMonth,

            // An inspection costs its whole fee, however few days the system has been connected.
            StartsAtInterconnection = recurs != Recurrence.Once,
        };
    }
}
