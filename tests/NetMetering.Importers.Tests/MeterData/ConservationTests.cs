using System.Globalization;
using System.Text.RegularExpressions;
using NetMetering.Engine;
using static NetMetering.Importers.Tests.MeterData.Meter;

namespace NetMetering.Importers.Tests.MeterData;

/// <summary>
/// Whatever the layout, a file gives its true totals with every channel accounted for, or asks a question whose true reply does.
/// LAYOUT_ROUNDS gives a longer run.
/// </summary>
public partial class ConservationTests
{
    private static readonly int Rounds =
        int.TryParse(Environment.GetEnvironmentVariable("LAYOUT_ROUNDS"), out int rounds) ? rounds : 150;

    [Fact]
    public void No_kWh_is_lost_or_invented()
    {
        (List<string> failures, int unasked) = ([], 0);
        for (int round = 0; round < Rounds; round++)
        {
            var file = new GeneratedFile(new Random(round));
            if (Record.Exception(() => unasked += Check(file) == 0 ? 1 : 0) is { } error)
            {
                failures.Add($"Round {round}, {file}: {error.Message}");
            }
        }

        string.Join('\n', failures.Take(20)).Should().BeEmpty();
        unasked.Should().BeGreaterThan(Rounds / 2, "a reader that always asks would pass too");
    }

    /// <summary>Returns the number of questions that were asked.</summary>
    private static int Check(GeneratedFile file)
    {
        (MeterDataOptions options, int questions) = (Denver, 0);
        Outcome<MeterDataImport> outcome;
        while ((outcome = Try(file.Bytes, options)).Faults is [var fault, ..])
        {
            (++questions).Should().BeLessThan(3, fault.Detail);
            options = WithReply(options, fault, file);
        }

        MeterDataImport import = outcome.Value!;
        import.Totals().Should().Be(file.Truth);
        import.Summary.Gaps.Should().BeEmpty();
        (import.Intervals?.ImportKwh.Kwh() ?? import.Periods.SelectMany(period => period.Usage!).Select(row => row.ImportKwh))
            .Sum().Should().Be(file.Truth.In);

        IReadOnlyList<MeterChannel> channels = import.Summary.Channels!;
        decimal Counted(ChannelFate fate) => channels.Where(one => one.Fate == fate).Sum(one => Math.Abs(one.Total));
        channels.Should()
            .HaveSameCount(file.Channels).And.OnlyContain(one => (one.Fate == ChannelFate.LeftOut) == one.Reason.HasValue);
        if (channels.All(one => one.Fate != ChannelFate.Net))
        {
            (Counted(ChannelFate.Imports), Counted(ChannelFate.Exports)).Should().Be(file.Truth);
        }

        return questions;
    }

    private static MeterDataOptions WithReply(MeterDataOptions options, Fault fault, GeneratedFile file)
    {
        fault.Pointer.Should().BeOneOf(["/values", "/importChannels"], fault.Detail);
        if (fault.Pointer == "/values")
        {
            return options with { Values = file.AreDials ? MeterValues.Dials : MeterValues.Usage };
        }

        // The member knows each channel in the refusal's list by its total.
        List<Match> listed = [.. ListedChannel().Matches(fault.Detail).AsEnumerable()];
        string Take(Written channel)
        {
            Match? found =
                listed.Find(one => decimal.Parse(one.Groups[2].Value, CultureInfo.InvariantCulture) == channel.Kwh.Sum());
            listed.Remove(found!).Should().BeTrue(fault.Detail);
            return found!.Groups[1].Value;
        }

        string NumbersOf(ChannelFate fate) => string.Join(',', file.Channels.Where(channel => channel.Fate == fate).Select(Take));
        return options with { ImportChannels = NumbersOf(ChannelFate.Imports), ExportChannels = NumbersOf(ChannelFate.Exports) };
    }

    [GeneratedRegex(@"\[(\d+)\] [^;]+?: ([-\d.,]+) kWh")]
    private static partial Regex ListedChannel();
}
