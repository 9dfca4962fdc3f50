using Swarm.Cluster.Wire;
using Swarm.Runtime;

namespace Swarm.Cluster;

/// <summary>The cluster, and the terms on which a submitter uses it.</summary>
/// <param name="Patience">How long it waits when there is no worker at all.</param>
internal sealed record Submission(IWire Wire, TimeSpan Patience, Action<string> Log)
{
    /// <summary>How often it renews leases and looks for changes. Retries come at multiples of this.</summary>
    public TimeSpan Beat { get; init; } = TimeSpan.FromMilliseconds(500);

    public IReadOnlyList<string> Reachable =>
        [.. Wire.Workers.Where(worker => worker.Reachable).Select(worker => worker.Address)];

    /// <summary>
    /// The beats to wait for an answer before sending again, with time for a large message to travel.
    /// </summary>
    public static int BeatsToAnswer(int bytes) => 2 + bytes / 1_000_000;

    /// <summary>The workers that answer, once there are so many.</summary>
    public async Task<IReadOnlyList<string>> AwaitWorkersAsync(int count, CancellationToken cancellation)
    {
        // Counted in turns, so that time for which this process was frozen does not count against the workers.
        var turn = Beat / 10;
        for (var waited = TimeSpan.Zero; waited < Patience; waited += turn)
        {
            if (Reachable is var workers && workers.Count >= count)
                return workers;
            await Task.Delay(turn, cancellation);
        }

        throw new UnfinishedException(
            $"the cluster has had {(count > 1 ? "too few workers" : "no worker")} for {Patience.TotalSeconds:0.#} s");
    }

    public void End(string worker, string job) =>
        Wire.Send(worker, new Parcel { Job = job, Lease = new Lease { Ended = true } });
}
