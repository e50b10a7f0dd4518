using NetMetering.Engine.Reports;
using NetMetering.Engine.Tests.Estimates;
using static NetMetering.Engine.Tests.Given;

namespace NetMetering.Engine.Tests.Reports;

public sealed class QueueTests
{
    // 10,000 kW of peak load: a cap of 50 kW at 0.5%, 250 kW at 2.5% and 500 kW at 5%.
    [Theory]
    [InlineData("surprise-valley-or", 15, "Accepted 18, Accepted 3, Waiting 3, Waiting 3")]
    [InlineData("surprise-valley-nv", 18, "Accepted 15, Accepted 0, Waiting 0, Waiting 0")]
    [InlineData("surprise-valley-ca", 15, "Accepted 468, Accepted 453, Accepted 433, Accepted 431")]
    [InlineData("surprise-valley-or", 60, "Waiting 0, Waiting 0, Waiting 0, Waiting 0")]
    [InlineData("anza", 218, "Accepted 15, Accepted 0, Accepted 0, Waiting 0")]
    [InlineData("district", 15, "Refused 480, Refused 480, Refused 480, Refused 480")]
    [InlineData("highline", 15, "Accepted , Accepted , Accepted , Accepted ")]
    [InlineData("scenic-rivers", 15, "Accepted , Accepted , Accepted , Accepted ")]
    public void Room_goes_to_the_first_and_a_later_small_project_does_not_jump(string program, int enrolledKw, string expected) =>
        string.Join(", ", Allocate(program, Queue(enrolledKw, 12, 15, 20, 2)).OrThrow().Places
            .Select(place => $"{place.Status} {place.RemainingKw:0}")).Should().Be(expected);

    [Fact]
    public void The_answer_sums_the_queue_and_says_who_holds_it_up()
    {
        QueueAnswer answer = Allocate("surprise-valley-or", Queue(15, 12, 15, 20, 2)).OrThrow();

        (answer.AcceptedKw, answer.WaitingKw).Should().Be((27m, 22m));
        answer.Headroom.Should().Be(new Headroom { CapKw = 50, EnrolledKw = 15, QueuedKw = 32, RemainingKw = 3 });
        answer.Places[3].Message.Should().Be("It waits behind place 3, of 20 kW.");
    }

    [Theory]
    [InlineData(500.001, "Refused, Accepted")]
    [InlineData(500, "Waiting, Waiting")]
    public void An_application_larger_than_the_whole_cap_holds_nobody_up(decimal kw, string expected) =>
        string.Join(", ", Allocate("surprise-valley-ca", Queue(15, kw, 10)).OrThrow().Places.Select(place => place.Status))
            .Should().Be(expected);

    [Fact]
    public void Dates_decide_the_order_and_a_tie_keeps_the_callers()
    {
        QueueRequest request = Queue(0) with
        {
            Applications =
                [Application("late", "2026-03-01", 1), Application("z", "2026-01-05", 1), Application("a", "2026-01-05", 1)],
        };

        Allocate("anza", request).OrThrow().Places.Select(place => $"{place.Place} {place.Id}")
            .Should().Equal("1 z", "2 a", "3 late");
    }

    [Fact]
    public void A_system_that_could_never_join_holds_nobody_up() =>
        Allocate("surprise-valley-nv", Queue(30, 25.001m, 5)).OrThrow().Places.Select(place => place.Status)
            .Should().Equal(QueueStatus.Refused, QueueStatus.Accepted);

    [Fact]
    public void A_size_that_needs_a_review_says_so_beside_its_room()
    {
        QueuePlace place = Allocate("highline", Queue(0, 60)).OrThrow().Places[0];

        place.Status.Should().Be(QueueStatus.Accepted);
        place.Message.Should().Contain("the Board of Directors decides");
    }

    [Theory]
    [InlineData("surprise-valley-or", 49)]
    [InlineData("surprise-valley-nv", 34)]
    [InlineData("surprise-valley-ca", 560)]
    public void Each_state_has_its_own_figures_in_the_catalog(string program, int remainingKw)
    {
        QueueAnswer answer = Allocate(program, new QueueRequest { Applications = [] }).OrThrow();

        (answer.AsOf, answer.Headroom!.RemainingKw).Should().Be((Day("2025-12-15"), remainingKw));
        answer.Warnings.Single().Code.Should().Be("illustrativeCapacity");
    }

    [Fact]
    public void A_queue_that_cannot_be_allocated_is_refused_at_its_field()
    {
        QueueApplication one = Application("a", "2026-01-05", 1);

        Allocate("anza", Queue(0) with { Applications = [one, one] }).Refusal().Should().Be("/applications/1/id conflict");
        Allocate("anza", Queue(0, 0, -1)).Refusal()
            .Should().Be("/applications/0/capacityKw outOfRange; /applications/1/capacityKw outOfRange");
        Allocate("anza", new QueueRequest { Applications = [one], AsOf = Day("2001-01-01") }).Refusal()
            .Should().Be("/capacity required");
        Allocate("anza", Queue(0) with { CatalogVersion = "old" }).Refusal().Should()
            .Be("/catalogVersion catalogVersionMismatch");
        Allocate("anza", Queue(0) with { Applications = [.. Enumerable.Repeat(one, 20_001)] }).Refusal()
            .Should().Be("/applications tooLarge");
    }

    private static Outcome<QueueAnswer> Allocate(string program, QueueRequest request) =>
        Allocator.Allocate(program, request, ShippedCatalog.Snapshot, Asked.Now);

    private static QueueApplication Application(string id, string day, decimal kw) =>
        new() { Id = id, ReceivedOn = Day(day), CapacityKw = kw };

    /// <summary>Applications on successive days, behind 5 kW that are already queued.</summary>
    private static QueueRequest Queue(decimal enrolledKw, params decimal[] sizes) => new()
    {
        Applications = [.. sizes.Select((kw, index) => Application($"Q-{index}", $"2025-11-{index + 1:00}", kw))],
        Capacity = new CapacityFigures { PeakLoadKw = 10_000, EnrolledKw = enrolledKw, QueuedKw = 5 },
    };
}
