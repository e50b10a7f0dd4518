using NetMetering.Engine.Tariffs;
using NetMetering.Engine.Validation;

namespace NetMetering.Formats.Catalog;

/// <summary>Reads one file of a program's tariffs folder.</summary>
internal static class TariffFiles
{
    public static RateSchedule? Read(string file, byte[] bytes, CatalogFindings findings) =>
        YamlDocument.Parse(file, bytes, findings)?.Read<Tariff, RateSchedule>(findings, tariff =>
        {
            var faults = new Faults();
            return RateSchedule.From(tariff, faults) is { } schedule ? schedule : faults;
        });
}
