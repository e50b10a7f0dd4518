using NetMetering.Importers.MeterData.Channels;
using NetMetering.Importers.MeterData.Clock;

namespace NetMetering.Importers.MeterData.Roles;

/// <summary>Holds a net channel against the flows beside it, and works out from it whichever readings they lack.</summary>
internal sealed class NetEnergy
{
    private const int ReadingsPerMisfit = 20;

    private readonly PackedList<Reading> _imports = new(), _exports = new();
    private readonly MeterFlows _given;
    private readonly int _checked;

    public NetEnergy(MeterFlows given, IEnumerable<Reading> net)
    {
        _given = given;
        using var imports = new ReadingCursor(given.Imports);
        using var exports = new ReadingCursor(given.Exports);
        foreach (Reading both in net)
        {
            switch (imports.Under(both), exports.Under(both))
            {
                case ({ IsExact: true } from, { IsExact: true } to):
                    _checked++;
                    Misfits += Reading.AreClose(from.Value - to.Value, both.Value) ? 0 : 1;
                    Unexplained += Math.Max(0, Math.Abs(both.Value) - from.Value - to.Value - Reading.Rounding);
                    break;
                case ({ IsExact: true } from, { IsTouched: false }):
                    Add(_exports, both, from.Value - both.Value);
                    break;
                case ({ IsTouched: false }, { IsExact: true } to):
                    Add(_imports, both, to.Value + both.Value);
                    break;
                case ({ IsTouched: false }, { IsTouched: false }):
                    Add(_imports, both, Math.Max(0, both.Value));
                    Add(_exports, both, Math.Max(0, -both.Value));
                    SplitBySign++;
                    break;
            }
        }
    }

    /// <summary>How many readings differ from imports less exports.</summary>
    public int Misfits { get; }

    public bool Agrees => Misfits * ReadingsPerMisfit <= _checked;

    /// <summary>The net energy beyond what both flows together could make, however it is signed.</summary>
    public Int128 Unexplained { get; }

    /// <summary>How many readings had neither flow beside them.</summary>
    public int SplitBySign { get; }

    /// <summary>Whether a flow that was worked out came to less than nothing.</summary>
    public bool ImpliesNegativeFlow { get; private set; }

    public bool AddsReadings => _imports.Count + _exports.Count > 0;

    /// <summary>The energy of the readings that were worked out.</summary>
    public Int128 AddedEnergy { get; private set; }

    public MeterFlows Completed() => new(With(_given.Imports, _imports), With(_given.Exports, _exports));

    private static ReadingList With(ReadingList given, PackedList<Reading> added) =>
        added.Count == 0 ? given : new ReadingList(SeriesCleaner.Merge(given, added.Drain()));

    private void Add(PackedList<Reading> flow, Reading time, long value)
    {
        ImpliesNegativeFlow |= value < -Reading.Rounding;
        AddedEnergy += Math.Max(0, value);
        flow.Add(time with { Value = Math.Max(0, value) });
    }
}
