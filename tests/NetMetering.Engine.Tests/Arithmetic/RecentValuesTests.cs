using NetMetering.Engine.Arithmetic;

namespace NetMetering.Engine.Tests.Arithmetic;

public class RecentValuesTests
{
    [Fact]
    public void Lists_that_grow_from_any_earlier_one_keep_their_own_values()
    {
        var random = new Random(1);
        decimal[] loaded = [7, 8, 9, 10, 11, 12];
        List<(IReadOnlyList<decimal> Shared, decimal[] Plain)> lists = [([], []), (loaded, loaded)];
        for (int next = 100; next < 600; next++)
        {
            (IReadOnlyList<decimal> shared, decimal[] plain) = random.Next(20) == 0 ? lists[random.Next(lists.Count)] : lists[^1];
            lists.Add((RecentValues.After(shared, next, most: 5), [.. plain.Append(next).TakeLast(5)]));
        }

        foreach ((IReadOnlyList<decimal> shared, decimal[] plain) in lists)
        {
            shared.Should().Equal(plain);
            Enumerable.Range(0, shared.Count).Select(index => shared[index]).Should().Equal(plain);
        }
    }
}
