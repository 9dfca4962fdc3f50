using Akka.Actor;
using Swarm.Kernel;
using Swarm.Runtime;

namespace Swarm.Cluster;

/// <summary>A process that serves a cluster's submitters, one after another or several at once.</summary>
internal static class Worker
{
    private static readonly TimeSpan FarewellTimeout = TimeSpan.FromSeconds(1);

    /// <summary>Serves until it is cancelled, and then leaves the cluster.</summary>
    /// <param name="joined">Takes the node's address once it is a member.</param>
    public static async Task ServeAsync(
        NodeSettings settings, Action<string> joined, Action<string> log, CancellationToken cancellation)
    {
        using var system = Simulation.CreateActorSystem();
        await using var node = await ClusterNode.JoinAsync(settings, log, cancellation);
        var worker = new Workshop(
            node, settings.Slots, 2 * settings.SuspectAfter, RunRow.Simulated(system),
            scenario => new LocalAgentHost(system, scenario.ToAgents()), log).Open(system);
        joined(node.Address);
        try
        {
            await node.Running.WaitAsync(cancellation);
        }
        finally
        {
            // Its jobs say farewell as they stop, so that no run is blamed for the loss.
            await ((Task)worker.GracefulStop(FarewellTimeout)).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            await node.LeaveAsync();
        }
    }
}
