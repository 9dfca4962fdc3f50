using System.Text.Json.Nodes;
using Swarm.Agents;
using Swarm.Dynamics;
using Swarm.Kernel;
using Swarm.Planner;
using Swarm.Scenarios;

namespace Swarm.Runtime;

/// <summary>
/// A scenario to plan, check and fly from your own program. It is immutable, and any number of threads may use it at
/// once. Units are SI, and times count seconds from the scenario's epoch.
/// </summary>
public sealed class Study
{
    private readonly Scenario _scenario;

    private Study(Scenario scenario) => _scenario = scenario;

    /// <summary>The scenario's name.</summary>
    public string Name => _scenario.Name;

    /// <summary>The names of its spacecraft, in its order.</summary>
    public IReadOnlyList<string> Spacecraft => [.. _scenario.Spacecraft.Select(spacecraft => spacecraft.Name)];

    /// <summary>One orbit: the Keplerian period of the initial reference.</summary>
    public double Period => _scenario.Period;

    /// <summary>The time from the epoch to the transfer's end.</summary>
    public double Duration => _scenario.Transfer.Duration;

    /// <summary>ε: the least separation that counts as safe.</summary>
    public double Separation => _scenario.Safety.Separation;

    /// <summary>What is valid but doubtful in the scenario, one line each.</summary>
    public IReadOnlyList<string> Warnings => _scenario.Warnings;

    /// <summary>Reads a scenario file, or else the built-in scenario of that name.</summary>
    /// <param name="overrides">Each is <c>KEY=VALUE</c> in HOCON, such as <c>safety.separation = 8 m</c>.</param>
    /// <exception cref="InputException">With every problem that was found.</exception>
    public static Study Load(string pathOrName, params IEnumerable<string> overrides)
    {
        ArgumentNullException.ThrowIfNull(pathOrName);
        return new(Scenario.Load(pathOrName, [.. overrides]));
    }

    /// <summary>Reads the text of a scenario. Paths in it start from the current folder.</summary>
    /// <param name="overrides">Each is <c>KEY=VALUE</c> in HOCON.</param>
    /// <exception cref="InputException">With every problem that was found.</exception>
    public static Study Parse(string text, params IEnumerable<string> overrides)
    {
        ArgumentNullException.ThrowIfNull(text);
        return new(Scenario.Parse(text, [.. overrides]));
    }

    /// <summary>The same study with other noise, losses and random faults.</summary>
    public Study WithSeed(long seed) => new(_scenario.WithSeed(seed));

    /// <summary>Plans once, in open loop, as <c>swarm plan</c> does.</summary>
    public PlanOutcome Plan() => new(_scenario, TransferPlanner.Plan(_scenario.ToPlanningProblem()));

    /// <summary>Certifies anyone's burns, as <c>swarm check</c> does.</summary>
    /// <param name="burns">By the name of the spacecraft. Those that are left out coast.</param>
    /// <exception cref="InputException">A name is unknown, or a burn cannot be flown in this scenario.</exception>
    public CheckOutcome Check(IReadOnlyDictionary<string, IReadOnlyList<Burn>> burns)
    {
        ArgumentNullException.ThrowIfNull(burns);

        // By way of a plan's text, so that these burns meet the same rules as those of a file.
        var plan = new JsonObject
        {
            ["format"] = ResultFiles.Plan.Number,
            ["spacecraft"] = Json.Array(burns, own =>
                new JsonObject { ["name"] = own.Key, ["burns"] = own.Value.ToJson() }),
        };
        var table = BurnTable.Parse(nameof(burns), Json.Line(plan), _scenario);
        var transfer = CertifiedTransfer.Check(_scenario, table);
        return new(transfer.Certificate, transfer.Unflyable);
    }

    /// <summary>Flies the swarm in closed loop and audits it, as <c>swarm run</c> does. It writes no files.</summary>
    /// <param name="policy">
    /// Makes a tracking policy, in place of the scenario's. It is called for each spacecraft, and again after a crash.
    /// </param>
    /// <exception cref="InvalidOperationException">A spacecraft fell to Earth.</exception>
    public Task<RunOutcome> FlyAsync(Func<ITrackingPolicy>? policy = null, CancellationToken cancellation = default) =>
        RunOutcome.OfAsync(_scenario, new() { Policy = policy }, cancellation);

    /// <summary>Prepares a run that can be watched and given faults as it goes.</summary>
    /// <param name="scheme">Your own way of coordinating the swarm; null for the scenario's.</param>
    public LiveRun Prepare(IScheme? scheme = null) => new(_scenario, scheme);
}
