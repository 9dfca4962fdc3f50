using Akka.Actor;
using Swarm.Cluster.Wire;

namespace Swarm.Cluster;

/// <summary>The parent of a worker's jobs. It starts one when a submitter first speaks of it.</summary>
internal sealed class WorkerActor(Workshop workshop) : UntypedActor, IDisposable
{
    private readonly SemaphoreSlim _slots = new(workshop.Slots);

    public void Dispose() => _slots.Dispose();

    // A job that fails is dropped. Its submitter notices, and starts it again from what it holds itself.
    protected override SupervisorStrategy SupervisorStrategy() => Akka.Actor.SupervisorStrategy.StoppingStrategy;

    protected override void OnReceive(object message)
    {
        var (submitter, parcel) = (Arrival)message;
        if (!Guid.TryParse(parcel.Job, out var id))
            return;

        var job = Context.Child(id.ToString());
        if (job.IsNobody() && Open(new Job(workshop, submitter, parcel.Job), parcel) is { } props)
            job = Context.ActorOf(props, id.ToString());
        job.Tell(parcel);
    }

    private Props? Open(Job job, Parcel first)
    {
        if (first.Offer is not null || first.Assignment is not null)
            return Props.Create(() => new CampaignJobActor(job, _slots));
        if (first.Step is { Scenario: not null })
            return Props.Create(() => new HostingJobActor(job));
        if (first.Step is { } step)
            job.Answer(new Parcel { StepReply = new StepReply { Sequence = step.Sequence, Forgotten = true } });
        return null;
    }
}
