using Akka.Actor;
using Swarm.Cluster.Wire;

namespace Swarm.Cluster;

/// <summary>One submitter's business with one worker.</summary>
internal sealed record Job(Workshop Workshop, string Submitter, string Id)
{
    public void Answer(Parcel parcel)
    {
        parcel.Job = Id;
        Workshop.Wire.Send(Submitter, parcel);
    }
}

/// <summary>A job on a worker. It lasts until its submitter ends it or falls silent.</summary>
internal abstract class JobActor : ReceiveActor
{
    protected JobActor(Job job, string activity)
    {
        job.Workshop.Log($"{activity} for {job.Submitter}");
        SetReceiveTimeout(job.Workshop.Lease);
        Receive<ReceiveTimeout>(_ => End($"dropped the work of {job.Submitter}, which fell silent"));
        Receive<Parcel>(parcel => parcel.Lease is not null, parcel =>
        {
            if (parcel.Lease.Ended)
                End($"finished with {job.Submitter}");
        });

        void End(string why)
        {
            job.Workshop.Log(why);
            Context.Stop(Self);
        }
    }
}
