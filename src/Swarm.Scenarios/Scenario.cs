using Swarm.Agents;
using Swarm.Comms;
using Swarm.Dynamics;
using Swarm.Planner;
using Swarm.Truth;

namespace Swarm.Scenarios;

/// <summary>One spacecraft of a scenario.</summary>
/// <param name="Initial">In <see cref="CurvilinearConstants"/>, as the target is.</param>
/// <param name="Target">Where it must be at the transfer's end. Without one it is permanently passive.</param>
internal sealed record SpacecraftSpec(string Name, Bus Bus, IntegrationConstants Initial, IntegrationConstants? Target)
{
    /// <summary>The target in <see cref="RectilinearConstants"/>.</summary>
    public IntegrationConstants? WrittenTarget { get; init; }

    /// <summary>One sigma of each initial constant, in m. Null where the initial state is exact.</summary>
    public IntegrationConstants? InitialError { get; init; }
}

/// <summary>Everything that a plan or a run depends on, validated and in SI units.</summary>
internal sealed record Scenario
{
    /// <summary>The number of the present layout of scenario files.</summary>
    public const int Format = 1;

    /// <summary>Any text that the user chose, or else the name of the file without its extension.</summary>
    public required string Name { get; init; }

    public required Epoch Epoch { get; init; }

    public required long Seed { get; init; }

    /// <summary>The origin of relative motion at the epoch.</summary>
    public required InertialState Reference { get; init; }

    public required LatitudeOrigin LatitudeOrigin { get; init; }

    /// <summary>Relative motion about the reference at the epoch.</summary>
    public RelativeFrame Frame => RelativeFrame.About(Reference, LatitudeOrigin);

    /// <summary>The passive spacecraft at the origin. Null where the reference is virtual.</summary>
    public required string? Chief { get; init; }

    /// <summary>One orbit: the Keplerian period of the initial reference, in seconds.</summary>
    public required double Period { get; init; }

    /// <summary>The hardware of a spacecraft that overrides nothing, and of a virtual reference.</summary>
    public required Bus DefaultBus { get; init; }

    /// <summary>In the order of the file.</summary>
    public required IReadOnlyList<SpacecraftSpec> Spacecraft { get; init; }

    public required TransferSettings Transfer { get; init; }

    public required SafetySettings Safety { get; init; }

    public required PlannerSettings Planner { get; init; }

    public required AgentSettings Agents { get; init; }

    public required NetworkSettings Network { get; init; }

    /// <summary>The forces of the truth.</summary>
    public required ForceSettings Forces { get; init; }

    public required IReadOnlyList<Fault> Faults { get; init; }

    public required IReadOnlyList<RandomFault> RandomFaults { get; init; }

    /// <summary>What is valid but doubtful, one line each.</summary>
    public required IReadOnlyList<string> Warnings { get; init; }

    /// <summary>The text and data from which this scenario can be read again.</summary>
    public required ScenarioBundle Bundle { get; init; }

    /// <summary>Reads a file, or else the built-in example of that name.</summary>
    /// <param name="overrides">Each is <c>KEY=VALUE</c> in HOCON, as given to <c>--set</c>.</param>
    /// <exception cref="InputException">With every problem that was found.</exception>
    public static Scenario Load(string pathOrName, IReadOnlyList<string>? overrides = null) =>
        ScenarioReader.Read(LocalSurroundings.Open(pathOrName), overrides, new LocalSurroundings());

    /// <summary>Reads a text, whose paths start from the current folder.</summary>
    /// <exception cref="InputException">With every problem that was found.</exception>
    public static Scenario Parse(string text, IReadOnlyList<string>? overrides = null, string name = "scenario") =>
        ScenarioReader.Read(new(name, text, Folder: ""), overrides, new LocalSurroundings());

    /// <summary>Reads a bundle. Neither it nor the overrides can reach the disk or the environment.</summary>
    /// <exception cref="InputException">With every problem that was found.</exception>
    public static Scenario From(ScenarioBundle bundle, IReadOnlyList<string>? overrides = null) =>
        ScenarioReader.Read(new(ScenarioBundle.FileName, bundle.Text), overrides, new BundledSurroundings(bundle));

    /// <summary>One of the scenario's targets, whoever was assigned to it, as results show it.</summary>
    public IntegrationConstants? AsWritten(IntegrationConstants? target) =>
        target is null ? null : Spacecraft.FirstOrDefault(one => one.Target == target)?.WrittenTarget ?? target;

    /// <summary>The same as overriding <c>seed</c>, without reading anything again.</summary>
    public Scenario WithSeed(long seed) => this with { Seed = seed, Bundle = Bundle.WithSeed(seed) };
}
