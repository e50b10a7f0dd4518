using NetMetering.Importers.Tables;

namespace NetMetering.Importers.MeterData.GreenButton;

/// <summary>Turns a feed's blocks into series of electricity, in the unit and direction that their ReadingType gives.</summary>
internal static class EspiChannels
{
    public static List<Series> Of(List<EspiEntry> entries, MeterImport import)
    {
        var links = new EspiLinks(entries);
        Dictionary<(string, EspiType, int), Series> found = [];
        SortedSet<string> others = [];
        foreach ((int index, EspiEntry block) in entries.Index().Where(entry => entry.Item.Readings.Count > 0))
        {
            (string meter, int owner, int? service, EspiType type) = links.Describe(index);
            type = type.Unit is null && service is null or 0 ? InUnit(type, import.Options.Unit ?? throw NoUnit()) : type;
            if (OtherThanEnergy(type, service) is { } other)
            {
                others.Add(other);
                continue;
            }

            Flow flow = type.Direction switch { 1 => Flow.Import, 4 => Flow.Net, 19 => Flow.Export, _ => Flow.Usage };
            (string, EspiType, int) key = (meter, type, flow == Flow.Usage ? owner : -1);
            found.TryAdd(key, new Series(meter, flow, [])
            {
                IsPower = type.Unit == EspiType.Watts,
                MayBeRegister = type.Accumulation is 1 or 2 or 3 or 9,
            });
            MeterImport.CheckChannels(found.Count);
            Convert(block.Readings, type, found[key].Readings);
            block.Readings.Clear();
            block.Readings.TrimExcess();
        }

        if (found.Count == 0)
        {
            throw others.Count > 0
                ? MeterImport.NoElectricity(others)
                : new RefusalException(
                    FileCodes.UnrecognisedFile, $"The XML holds no Green Button IntervalReading. {MeterFile.Wanted}");
        }

        import.LeaveOut(others);
        return [.. found.Values];
    }

    /// <summary>A type with a unit that was named in words. Null is a unit that is not one of electricity.</summary>
    public static EspiType InUnit(EspiType type, ReadingUnit? unit) => type with
    {
        Unit = unit is null ? 0 : unit.Value.IsPower() ? EspiType.Watts : EspiType.WattHours,
        PowerOfTen = unit switch { ReadingUnit.Kwh or ReadingUnit.Kw => 3, ReadingUnit.Mwh => 6, _ => 0 },
    };

    private static string? OtherThanEnergy(EspiType type, int? service) => (type, service) switch
    {
        ({ Commodity: 7 or 8 } or { Unit: 169 }, _) or ({ Commodity: not (1 or 2), Direction: null or 0 or 1 }, 1) =>
            "gas readings",
        ({ Commodity: 9 or 10 or 11 }, _) or ({ Commodity: not (1 or 2) }, 2) => "water readings",
        ({ Unit: not (EspiType.WattHours or EspiType.Watts) }, _) => "readings in other units",
        // The sum of both directions, and the quadrants, cannot be billed.
        ({ Direction: not (null or 0 or 1 or 4 or 19) }, _) => "readings that are neither forward, reverse nor net",
        _ => null,
    };

    private static void Convert(List<EspiReading> block, EspiType type, List<Reading> series)
    {
        decimal factor = Units.PowerOfTen(type.PowerOfTen);
        foreach (EspiReading reading in block)
        {
            int seconds = reading.Seconds > 0 ? reading.Seconds : type.Seconds ?? 0;
            long start = reading.Start + ((long)reading.Place * seconds);
            if (seconds == 0 || start >= EspiFeed.LastSecond)
            {
                throw new RefusalException(
                    FileCodes.UnreadableValue, "A reading has no duration, or an impossible one. Download the file again.");
            }

            decimal value = (Math.Abs(reading.Value) < 1e16m ? ReadingUnit.Wh.ToMillionths(reading.Value * factor) : null)
                ?? throw new RefusalException(FaultCodes.OutOfRange, "A reading is over a billion kWh. Download the file again.");

            // Meters stamp a second early or late, and some ends are inclusive.
            series.Add(new Reading(
                (start + 30) / 60 * 60, seconds < 59 ? seconds : (seconds + 30) / 60 * 60, Units.Whole(value)));
        }
    }

    private static RefusalException NoUnit() =>
        new(FaultCodes.Required, "The XML does not state the unit of its readings. Give unit=wh or unit=kwh.", "/unit");
}
