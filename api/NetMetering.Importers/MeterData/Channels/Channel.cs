using NetMetering.Importers.Tables;

namespace NetMetering.Importers.MeterData.Channels;

/// <summary>Where a channel begins. Each number counts from 1, and is 0 where it does not apply.</summary>
internal sealed record Source(int File, int Sheet, int Line, int Column = 0, int Entry = 0)
{
    /// <summary>Which of the rows that share each time it is made of.</summary>
    public int Layer { get; init; }

    /// <summary>Whether it is in Green Button XML rather than in a table.</summary>
    public bool IsFeed { get; init; }

    public bool IsSameTable(Source other) => (File, Sheet, Entry) == (other.File, other.Sheet, other.Entry);

    /// <summary>The place of one of the channel's values, for a message.</summary>
    public string At(int line) => $"Line {line}{(Column > 0 ? $", column {Column}" : "")}{Within}";

    public override string ToString() =>
        $"{(Column > 0 ? $"column {Column}" : Entry > 0 ? $"entry {Entry}" : "rows")} from line {Line}{Within}"
        + (Layer > 0 ? $", value {Layer} of each time" : "");

    private string Within => (Sheet > 1 ? $" of sheet {Sheet}" : "") + (File > 1 ? $" of file {File}" : "");
}

/// <summary>What was found in reading a channel or a file. A channel's findings are reported only if it is counted.</summary>
internal sealed class Findings
{
    public Warnings Warnings { get; } = new();

    public int Duplicates { get; set; }

    /// <summary>Millionths of a kWh that were dropped although nothing that was counted stands for them.</summary>
    public Int128 LostEnergy { get; set; }

    public void Warn(string code, string message) => Warnings.Add(code, message);

    public void Add(Findings other)
    {
        (Duplicates, LostEnergy) = (Duplicates + other.Duplicates, LostEnergy + other.LostEnergy);
        foreach (Warning warning in other.Warnings.Found)
        {
            Warnings.Add(warning);
        }
    }
}

/// <summary>What became of a channel, and why.</summary>
internal sealed record Verdict(ChannelFate Fate, LeftOutReason? Reason, string Explanation);

/// <summary>The account of one channel of a file. No answer is written until every channel has a verdict.</summary>
internal sealed class Channel(Source source, Label label, string meter)
{
    public Source Source => source;

    public Label Label { get; set; } = label;

    /// <summary>Tells meters apart. It may be an account number, so it goes into no answer.</summary>
    public string Meter { get; set; } = meter;

    /// <summary>The file's words for it that are not about energy, such as "barn". They go into no answer.</summary>
    public string OwnName { get; set; } = "";

    /// <summary>Whether some of its values had no unit, and were read as kWh.</summary>
    public bool LacksUnit { get; set; }

    /// <summary>Its place in the file, from 1. No choice among channels changes it.</summary>
    public int Number { get; set; }

    /// <summary>In millionths: the sum of its values, the advance of a dial, or the highest power.</summary>
    public Int128 Total { get; set; }

    public bool IsDial { get; set; }

    /// <summary>Whether its readings were placed in time, so that the caller can choose it.</summary>
    public bool IsPlaced { get; private set; }

    /// <summary>The place of the first negative value, for a refusal.</summary>
    public string? FirstNegative { get; set; }

    /// <summary>Why it cannot be read. The file is refused for it only if the channel is needed.</summary>
    public RefusalException? Fault { get; set; }

    /// <summary>When its values fall, for a channel whose rows are not kept.</summary>
    public DayAndNight Hours { get; } = new();

    public Findings Findings { get; } = new();

    public Verdict? Verdict { get; private set; }

    /// <summary>Takes the total from the readings, in which a repeated row counts once.</summary>
    public void NoteReadings(ReadingList readings) =>
        (IsPlaced, Total) = (readings.Count > 0, Label.IsPower && readings.Count > 0 ? readings.Peak : readings.Total);

    /// <summary>The first verdict stands.</summary>
    public void CountAs(ChannelFate fate, string explanation) => Verdict ??= new Verdict(fate, null, explanation);

    public void LeaveOutIfNotElectricity()
    {
        if (Label.OtherQuantity is not null)
        {
            LeaveOut(LeftOutReason.NotElectricity, "It is not metered electricity.");
        }
    }

    /// <inheritdoc cref="CountAs"/>
    public void LeaveOut(LeftOutReason reason, string explanation) =>
        Verdict ??= new Verdict(ChannelFate.LeftOut, reason, explanation);
}

/// <summary>Counts a channel's values by the time of day. Dawn and dusk move, so they are in neither count.</summary>
internal sealed class DayAndNight
{
    /// <summary>The values other than zero from 9:00 to 16:00.</summary>
    public int ByDay { get; private set; }

    /// <summary>The values other than zero from 23:00 to 4:00.</summary>
    public int AtNight { get; private set; }

    /// <summary>All values from 23:00 to 4:00.</summary>
    public int NightReadings { get; private set; }

    public void Note(int secondOfDay, long value)
    {
        bool isNight = secondOfDay / Reading.Hour is >= 23 or < 4;
        ByDay += value != 0 && secondOfDay / Reading.Hour is >= 9 and < 16 ? 1 : 0;
        AtNight += value != 0 && isNight ? 1 : 0;
        NightReadings += isNight ? 1 : 0;
    }
}
