using Google.Protobuf;
using Swarm.Cluster.Wire;
using Swarm.Runtime;

namespace Swarm.Cluster;

/// <summary>
/// The agents of one run on one worker, seen from the submitter. Once lost it stays lost: a worker that comes back
/// gets a new share under a new name, so that nothing it says about the old one can count.
/// </summary>
internal sealed class RemoteShare : IDisposable
{
    private const int MaxBackOff = 4;

    private readonly Submission _cluster;
    private readonly Bundle _scenario;
    private readonly string _job = Guid.NewGuid().ToString();
    private readonly Timer _lease;
    private volatile Awaited? _awaited;
    private long _sequence;

    public RemoteShare(Submission cluster, string worker, Bundle scenario)
    {
        (_cluster, Worker, _scenario) = (cluster, worker, scenario);
        cluster.Wire.Received += Take;
        // The run may be paused, or busy elsewhere, for longer than a lease.
        _lease = new Timer(_ => Send(new Parcel { Lease = new Lease() }), null, cluster.Beat, cluster.Beat);
    }

    public string Worker { get; }

    public bool IsLost { get; private set; }

    /// <summary>One output for each input, or null if the share is lost.</summary>
    public async Task<IReadOnlyList<ByteString>?> StepAsync(
        IEnumerable<ByteString> inputs, CancellationToken cancellation)
    {
        if (IsLost)
            return null;

        var step = new Step { Sequence = _sequence, Scenario = _sequence == 0 ? _scenario : null, Inputs = { inputs } };
        var reply = await ExchangeAsync(step, cancellation);
        _sequence++;
        if (reply is { HasError: true })
            throw new UnfinishedException($"an agent on {Worker} failed: {reply.Error}");
        if (reply is { Forgotten: false })
            return reply.Outputs;

        Dispose();
        return null;
    }

    public void Dispose()
    {
        if (IsLost)
            return;
        IsLost = true;
        _lease.Dispose();
        _cluster.Wire.Received -= Take;
        _cluster.End(Worker, _job);
    }

    /// <summary>Waits as long as the worker is a member: planning may take any time, and rebuilding is dear.</summary>
    private async Task<StepReply?> ExchangeAsync(Step step, CancellationToken cancellation)
    {
        var reply = (_awaited = new Awaited(step.Sequence)).Task;
        var (sendAt, backOff) = (0, 1);
        for (var beat = 0; _cluster.Wire.Workers.Any(worker => worker.Address == Worker); beat++)
        {
            if (beat == sendAt)
            {
                Send(new Parcel { Step = step });
                sendAt += backOff * Submission.BeatsToAnswer(step.CalculateSize());
                backOff = Math.Min(2 * backOff, MaxBackOff);
            }

            await ((Task)reply.WaitAsync(_cluster.Beat, cancellation))
                .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            cancellation.ThrowIfCancellationRequested();
            if (reply.IsCompleted)
                return await reply;
        }

        return null;
    }

    private void Send(Parcel parcel)
    {
        parcel.Job = _job;
        _cluster.Wire.Send(Worker, parcel);
    }

    private void Take(Arrival arrival)
    {
        if (arrival.Parcel is { StepReply: { } reply } parcel && parcel.Job == _job
            && _awaited is { } awaited && awaited.Sequence == reply.Sequence)
        {
            awaited.TrySetResult(reply);
        }
    }

    private sealed class Awaited(long sequence)
        : TaskCompletionSource<StepReply>(TaskCreationOptions.RunContinuationsAsynchronously)
    {
        public long Sequence => sequence;
    }
}
