using NetMetering.Api.Telemetry;

namespace NetMetering.Api.Tests.Telemetry;

public class BillCountsTests
{
    [Fact]
    public void Bills_that_are_counted_on_many_threads_add_up_by_program()
    {
        var counts = new BillCounts();

        Parallel.For(0, 30_000, bill => counts.Add(bill % 3 == 0 ? "north" : "south", 2));

        counts.Read().Select(count => $"{count.Tags[0].Value} {count.Value}")
            .Should().BeEquivalentTo("north 20000", "south 40000");
    }
}
