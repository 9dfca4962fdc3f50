using Swarm.Dynamics;

namespace Swarm.Scenarios;

/// <summary>Sizes far above real use, past which input is refused before it costs time or memory.</summary>
internal static class Limits
{
    /// <summary>Of a scenario with its includes, and of the text that its substitutions grow to.</summary>
    public const int ScenarioBytes = 4 * TextFile.Megabyte;

    /// <summary>Of all the data files that one scenario names, together.</summary>
    public const int DataBytes = 2 * TextFile.MaxDataBytes;

    public const int BurnTableBytes = 32 * TextFile.Megabyte;

    public const int BurnTableLines = 500_000;

    public const int Nesting = 32;

    public const int Includes = 256;

    /// <summary>Keys and values as written, and again as substitutions multiply them.</summary>
    public const int Values = 500_000;

    /// <summary>Substitutions, concatenations and merges that wait on one another.</summary>
    public const int SubstitutionChain = 1000;

    public const int Spacecraft = 5000;

    /// <summary>Of any key, and so of a spacecraft's name.</summary>
    public const int NameLength = 200;

    /// <summary>Of one spacecraft, in a scenario's grid or in a burn table.</summary>
    public const int BurnInstants = 20_000;

    /// <summary>Of the transfer, and again of the horizon.</summary>
    public const int Orbits = 1000;

    /// <summary>Scripted ones, and the expected number of random ones.</summary>
    public const int Faults = 10_000;

    /// <summary>Directed links that overrides touch.</summary>
    public const int LinkOverrides = 200_000;

    /// <summary>How many problems one refusal lists.</summary>
    public const int Problems = 50;

    public static string TooManyValues { get; } =
        $"the scenario grows past the limit of {Values} values or {ScenarioBytes / TextFile.Megabyte} MB of text";
}
