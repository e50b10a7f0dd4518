using NetMetering.Engine.Eligibility;
using NetMetering.Engine.Programs;
using NetMetering.Engine.Validation;
using NodaTime;
using static NetMetering.Engine.Eligibility.Checks;

namespace NetMetering.Engine.Reports;

/// <summary>The entry point for the queue: gives out the room under a program's cap, first come, first served.</summary>
internal static class Allocator
{
    public const int MaxApplications = 20_000;

    /// <summary><paramref name="now"/> gives the day when the request names none.</summary>
    public static Outcome<QueueAnswer> Allocate(string id, QueueRequest request, CatalogSnapshot catalog, Instant now) =>
        CatalogQueries.WithProgram<QueueAnswer>(catalog, id, program =>
        {
            var faults = new Faults();
            catalog.Find(id, request.CatalogVersion, faults);
            DateOnly asOf = request.AsOf ?? program.DayAt(now);
            var cap = ProgramCap.Of(program, asOf, request.Capacity);
            Check(faults, request, cap);
            return faults.Any ? faults : Allocate(program, request, asOf, cap, catalog.Version);
        });

    private static QueueAnswer Allocate(UtilityProgram program, QueueRequest request, DateOnly asOf, ProgramCap? cap,
        string version)
    {
        List<QueuePlace> places = [];
        QueuePlace? firstWaiting = null;
        foreach (QueueApplication application in request.Applications.OrderBy(application => application.ReceivedOn))
        {
            (QueueStatus status, string message, string source) = Decide(program.File, application, cap, firstWaiting);
            if (status == QueueStatus.Accepted && cap?.Figures is { } figures)
            {
                cap = cap with { Figures = figures with { QueuedKw = figures.QueuedKw + application.CapacityKw } };
            }

            places.Add(new QueuePlace
            {
                Place = places.Count + 1,
                Id = application.Id,
                ReceivedOn = application.ReceivedOn,
                CapacityKw = application.CapacityKw,
                Status = status,
                RemainingKw = cap?.Headroom?.RemainingKw,
                Message = message,
                Source = source,
            });
            firstWaiting ??= status == QueueStatus.Waiting ? places[^1] : null;
        }

        return new QueueAnswer
        {
            Program = program.Id,
            AsOf = asOf,
            Places = places,
            AcceptedKw = places.Where(place => place.Status == QueueStatus.Accepted).Sum(place => place.CapacityKw),
            WaitingKw = places.Where(place => place.Status == QueueStatus.Waiting).Sum(place => place.CapacityKw),
            Headroom = cap?.Headroom,
            Warnings = cap is null && request.Capacity is not null
                ? [new Warning(WarningCodes.NotApplicable, "'capacity' has no effect: this program has no cap.")]
                : cap?.Warnings ?? [],
            CatalogVersion = version,
        };
    }

    /// <summary>Size and room are judged by the checks of eligibility, so that the two answers never disagree.</summary>
    private static (QueueStatus, string Message, string Source) Decide(
        ProgramFile file, QueueApplication application, ProgramCap? cap, QueuePlace? firstWaiting)
    {
        if (file.Eligibility?.Enrollment is { } enrollment && !(application.ReceivedOn <= enrollment.ClosedOn))
        {
            return (QueueStatus.Refused, "The program is closed to new customers.", enrollment.Clause);
        }

        EligibilityCheck? size = SizeChecks.Capacity(file.Eligibility?.Capacity, application.CapacityKw);
        if (size is { Outcome: CheckOutcome.Fail })
        {
            return (QueueStatus.Refused, size.Message, size.Source);
        }

        if (SizeChecks.IsOverWholeCap(cap, application.CapacityKw) && SizeChecks.Cap(cap, application.CapacityKw) is { } whole)
        {
            return (QueueStatus.Refused, whole.Message, whole.Source);
        }

        // Room is not approval: a size that needs a review must not read as settled.
        (QueueStatus status, string message, string source) = Room(file, application.CapacityKw, cap, firstWaiting);
        return size is { Outcome: CheckOutcome.Review }
            ? (status, $"{message} {size.Message}", $"{source}; {size.Source}")
            : (status, message, source);
    }

    private static (QueueStatus, string Message, string Source) Room(
        ProgramFile file, decimal kw, ProgramCap? cap, QueuePlace? firstWaiting)
    {
        if (SizeChecks.Cap(cap, kw) is not { } room)
        {
            return (QueueStatus.Accepted, "No cap limits this program.", cap?.Rule.Clause ?? file.Policy);
        }

        return firstWaiting is not null
            ? (QueueStatus.Waiting, $"It waits behind place {firstWaiting.Place}, of {Number(firstWaiting.CapacityKw)} kW.",
                room.Source)
            : (room.Outcome == CheckOutcome.Pass ? QueueStatus.Accepted : QueueStatus.Waiting, room.Message, room.Source);
    }

    private static void Check(Faults faults, QueueRequest request, ProgramCap? cap)
    {
        faults.Date("asOf", request.AsOf);
        var ids = new UniqueIds();
        faults.Each("applications", request.Applications, MaxApplications, (_, application) =>
        {
            ids.Check(faults, "id", application.Id);
            faults.Date("receivedOn", application.ReceivedOn);
            Nameplate.Check(faults, application.CapacityKw);
        });
        using Faults.Scope place = faults.At("capacity");
        ProgramCap.Check(faults, request.Capacity);
        if (cap is { Figures: null, Rule.Kind: not CapKind.ReportOnly })
        {
            faults.Add(null, FaultCodes.Required, "The catalog has no peak load and enrollment for this day. Give them here.");
        }
    }
}
