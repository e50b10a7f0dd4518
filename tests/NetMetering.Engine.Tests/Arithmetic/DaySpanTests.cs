using NetMetering.Engine.Arithmetic;

namespace NetMetering.Engine.Tests.Arithmetic;

public class DaySpanTests
{
    [Theory]
    [InlineData("10-20")]
    [InlineData("10-20", 1, 10, 21)]
    [InlineData("10-10 11-19 20-20", 20, 11)]
    [InlineData("10-12 13-14 15-20", 15, 13, 15, 30)]
    public void Days_are_cut_once_at_each_day_inside_them_in_any_order(string runs, params int[] cuts) =>
        string.Join(' ', new DaySpan(June(10), June(20)).CutAt(cuts.Select(June))
            .Select(run => $"{run.First.Day}-{run.Last.Day}")).Should().Be(runs);

    [Fact]
    public void The_last_day_that_decides_is_the_last_in_the_given_months()
    {
        var days = new DaySpan(June(21), June(30).AddDays(10));
        var inJune = new FixedCharge { Name = "June", Months = [6] };

        days.DaysOf(inJune, byLastDay: true, MonthSet.Of([6])).Should().Be(20);
        days.DaysOf(inJune, byLastDay: true).Should().Be(0);
    }

    private static DateOnly June(int day) => new(2025, 6, day);
}
