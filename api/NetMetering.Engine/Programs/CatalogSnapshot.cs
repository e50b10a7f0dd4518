using System.Collections.Frozen;
using NetMetering.Engine.Validation;

namespace NetMetering.Engine.Programs;

/// <summary>One immutable version of the catalog. An answer is a function of the request and one of these.</summary>
internal sealed class CatalogSnapshot(string version, IEnumerable<UtilityProgram> programs)
{
    /// <summary>A hash of the catalog's files.</summary>
    public string Version { get; } = version;

    public FrozenDictionary<string, UtilityProgram> Programs { get; } = programs.ToFrozenDictionary(program => program.Id);

    /// <summary>Finds a request's program and checks the version that it pins, if any.</summary>
    public UtilityProgram? Find(string id, string? pinnedVersion, Faults faults)
    {
        if (pinnedVersion is not null && pinnedVersion != Version)
        {
            faults.AddAt("/catalogVersion", FaultCodes.CatalogVersionMismatch,
                $"The catalog in force is '{Version}', not {Hints.Quote(pinnedVersion)}. Pin that one, or leave the field out.");
        }

        if (!Programs.TryGetValue(id, out UtilityProgram? program))
        {
            faults.AddAt("/program", FaultCodes.UnknownProgram,
                $"There is no program {Hints.Quote(id)}. {Hints.Nearest(id, Programs.Keys.Order(StringComparer.Ordinal))}");
        }

        return program;
    }
}
