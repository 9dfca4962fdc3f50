using Swarm.Agents.Central;
using Swarm.Kernel;
using Swarm.Runtime;
using Swarm.Scenarios;

namespace Swarm.Checker;

/// <summary>A run, with its events and what the protocol checker made of it.</summary>
internal sealed record CheckedRun(RunResult Result, IReadOnlyList<Breach> Breaches, IReadOnlyList<RunEvent> Events)
{
    /// <summary>Overrides that leave only J2, for questions to which the finer forces do not matter.</summary>
    public static IReadOnlyList<string> CheapForces { get; } =
    [
        "truth.gravity-degree=2", "truth.gravity-order=0", "truth.drag=off", "truth.solar-pressure=off",
        "truth.third-body=off", "planner.dynamics=j2",
    ];

    public IReadOnlyList<Certified> Certificates { get; init; } = [];

    /// <summary>All that agents did, but for their estimates and navigation's packets.</summary>
    public IReadOnlyList<(double Time, AgentId Agent, Effect Effect)> Effects { get; init; } = [];

    /// <summary>The spacecraft that did not reach their targets.</summary>
    public IEnumerable<string> Missed => Result.Spacecraft.Where(one => !one.Reached).Select(one => one.Name);

    public static async Task<CheckedRun> FlyAsync(Scenario scenario, RunOptions options, CancellationToken cancellation)
    {
        var witness = new Witness();
        var result = await Simulation.RunAsync(scenario, options with { Observer = witness }, cancellation);
        return new(result, witness.Checker.Breaches(result), witness.Events)
        {
            Certificates = [.. witness.Checker.Certificates],
            Effects = witness.Effects,
        };
    }

    public int Count(string eventKind) => Events.Count(one => one.Kind == eventKind);

    public override string ToString() =>
        $"{Breaches.Count} breaches{(Breaches is [var first, ..] ? $", first {first}" : "")}; " +
        $"missed [{string.Join(", ", Missed)}]; closest {Result.Audit.Worst}";

    private sealed class Witness : IRunObserver
    {
        public ProtocolChecker Checker { get; } = new();

        public List<RunEvent> Events { get; } = [];

        public List<(double, AgentId, Effect)> Effects { get; } = [];

        public void OnEvent(RunEvent runEvent) => Events.Add(runEvent);

        public void OnEffect(double time, AgentId agent, Effect effect)
        {
            Checker.OnEffect(time, agent, effect);
            if (effect is not (ClaimEstimate or Broadcast))
                Effects.Add((time, agent, effect));
        }
    }
}
