using Akka.Actor;
using Swarm.Kernel;
using Swarm.Runtime;
using Swarm.Scenarios;

namespace Swarm.Cluster;

/// <summary>What a worker can do, and on what terms.</summary>
/// <param name="Slots">How many runs it flies at once, over all campaigns.</param>
/// <param name="Lease">The silence of a submitter after which its job is dropped.</param>
internal sealed record Workshop(
    IWire Wire, int Slots, TimeSpan Lease, FlyRun Fly, Func<Scenario, IAgentHost> Host, Action<string> Log)
{
    /// <summary>Starts the worker's actor, and hands it whatever comes over the wire.</summary>
    public IActorRef Open(ActorSystem system)
    {
        var worker = system.ActorOf(Props.Create(() => new WorkerActor(this)));
        Wire.Received += arrival => worker.Tell(arrival, ActorRefs.NoSender);
        return worker;
    }
}
