using Akka.Actor;
using Swarm.Agents;
using Swarm.Kernel;
using Swarm.Scenarios;
using Swarm.Truth;

namespace Swarm.Runtime;

/// <summary>How a scenario is flown, as opposed to what is flown.</summary>
internal sealed record RunOptions
{
    public IRunObserver? Observer { get; init; }

    public RunControl? Control { get; init; }

    /// <summary>The faults that were injected into the run that this one repeats.</summary>
    public IReadOnlyList<Fault> Injected { get; init; } = [];

    /// <summary>Makes each spacecraft's tracking policy, in place of the scenario's. It needs local agents.</summary>
    public Func<ITrackingPolicy>? Policy { get; init; }

    /// <summary>Puts the agents somewhere else than in this process. The run disposes of the host.</summary>
    public Func<Scenario, CancellationToken, Task<IAgentHost>>? Host { get; init; }

    /// <summary>The system for local agents, which many runs may share. Without one the run makes its own.</summary>
    public ActorSystem? System { get; init; }

    /// <summary>Flies in place of the built-in scheme. It needs local agents.</summary>
    public IScheme? Scheme { get; init; }
}
