using NetMetering.Importers.Tables;

namespace NetMetering.Importers.MeterData.Tabular;

/// <summary>What a table says about the zone of times that carry no offset: in a title, a heading or a column.</summary>
internal static class TableZone
{
    /// <summary>Whether the times are UTC. Any other zone that the table names is reported, and not trusted.</summary>
    public static bool IsUtc(Header header, Table table, Words? heading, Titles titles, Warnings warnings)
    {
        int zone = Array.FindIndex(header.Headings, TimeHeadings.IsZone);
        Words[] said = [new(table[zone].ToString()), heading ?? new("")];
        bool isUtc = (zone < 0 && titles.IsUtc) || said.Any(TimeHeadings.IsUtc);
        if (!isUtc && (titles.NamesStandardTime || said.Any(TimeHeadings.NamesStandardTime)))
        {
            warnings.Add(
                MeterWarningCodes.TimesAssumed,
                "The table names a standard time, but its times were read as the clock in timeZone. If they ignore daylight "
                + "saving time, give a zone that has none, such as Etc/GMT+7 for MST.");
        }

        return isUtc;
    }
}
