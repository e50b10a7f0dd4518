namespace NetMetering.Importers.MeterData.Channels;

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
