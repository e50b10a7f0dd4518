using NetMetering.Engine.Validation;

namespace NetMetering.Engine.Programs;

/// <summary>A program's cap on one day, measured on the caller's figures or else the catalog's.</summary>
internal sealed record ProgramCap(CapRule Rule, CapacityFigures? Figures, bool Illustrative)
{
    public Headroom? Headroom => Figures is null ? null : new Headroom
    {
        CapKw = CapKw(Figures),
        EnrolledKw = Figures.EnrolledKw,
        QueuedKw = Figures.QueuedKw,
        RemainingKw = Math.Max(0, CapKw(Figures) - Figures.EnrolledKw - Figures.QueuedKw),
    };

    public IReadOnlyList<Warning> Warnings => Illustrative
        ? [new Warning(WarningCodes.IllustrativeCapacity,
            "The peak load and enrollment are illustrative: they are not the utility's.")]
        : [];

    /// <summary>Null when the program has no cap.</summary>
    public static ProgramCap? Of(UtilityProgram program, DateOnly asOf, CapacityFigures? given)
    {
        CapacityRow? row = given is null ? program.Capacity.Where(row => row.AsOf <= asOf).MaxBy(row => row.AsOf) : null;
        return program.File.Eligibility?.ProgramCap is { } rule
            ? new ProgramCap(rule, given ?? row?.Figures, row?.Illustrative == true)
            : null;
    }

    public static void Check(Faults faults, CapacityFigures? figures)
    {
        faults.Quantity("peakLoadKw", figures?.PeakLoadKw);
        faults.Quantity("enrolledKw", figures?.EnrolledKw);
        faults.Quantity("queuedKw", figures?.QueuedKw);
    }

    private decimal CapKw(CapacityFigures figures) => figures.PeakLoadKw * Rule.PercentOfPeak / 100;
}
