using System.Threading.Channels;
using Swarm.Cluster.Wire;
using Swarm.Runtime;

namespace Swarm.Cluster;

/// <summary>
/// Hands a campaign's runs to the workers that pull them. Every message states all that is outstanding and is repeated
/// each beat, so that no loss, repetition or restart needs handling of its own.
/// </summary>
internal sealed class ClusterCampaignFlyer(Submission cluster) : ICampaignFlyer
{
    public async Task FlyAsync(
        CampaignPlan plan, IReadOnlyList<RunKey> runs, Action<RunRow> finished, CancellationToken cancellation)
    {
        var dispatch = new Dispatch(cluster, plan, new WorkLedger(runs), finished);
        var pulls = Channel.CreateUnbounded<Arrival?>();
        await using var beats = new Timer(_ => pulls.Writer.TryWrite(null), null, TimeSpan.Zero, cluster.Beat);
        cluster.Wire.Received += Enqueue;
        try
        {
            while (!dispatch.Ledger.IsDone)
            {
                if (await pulls.Reader.ReadAsync(cancellation) is { } pull)
                    dispatch.Answer(pull.Sender, pull.Parcel.Pull);
                else
                    dispatch.Beat(await cluster.AwaitWorkersAsync(1, cancellation));
            }
        }
        finally
        {
            cluster.Wire.Received -= Enqueue;
            foreach (var worker in cluster.Wire.Workers)
                cluster.End(worker.Address, dispatch.Job);
        }

        if (dispatch.Ledger.Abandoned is [var first, ..] abandoned)
        {
            var more = abandoned.Count > 1 ? $", as were those of {abandoned.Count - 1} more" : "";
            throw new UnfinishedException(
                $"{WorkLedger.MostLosses} workers were lost while they flew seed {first.Seed} of point {first.Point}"
                    + $"{more}. It may need more memory than they have. All other runs are saved.");
        }

        void Enqueue(Arrival arrival)
        {
            if (arrival.Parcel.Job == dispatch.Job && arrival.Parcel.Pull is not null)
                pulls.Writer.TryWrite(arrival);
        }
    }

    private sealed record Dispatch(Submission Cluster, CampaignPlan Plan, WorkLedger Ledger, Action<RunRow> Finished)
    {
        /// <summary>For each scenario under way to a worker, the beat from which it may be sent again.</summary>
        private readonly Dictionary<(string Worker, int Point), long> _sendAgainAt = [];
        private long _beat;

        public string Job { get; } = Guid.NewGuid().ToString();

        public void Beat(IReadOnlyList<string> workers)
        {
            _beat++;
            foreach (var (worker, runs) in Ledger.KeepOnly(workers))
                TookBack(worker, runs);

            foreach (var worker in workers)
            {
                if (Ledger.HeldBy(worker) is null)
                    Cluster.Wire.Send(worker, new Parcel { Job = Job, Offer = new Offer() });
                else
                    Assign(worker, new Assignment());
            }
        }

        public void Answer(string worker, Pull pull)
        {
            foreach (var row in pull.Rows.Where(row => Ledger.Finish(row.Run.ToKey())))
                Finished(row.ToRow());
            if (pull.Leaving)
                TookBack(worker, Ledger.Release(worker));
            if (pull.Leaving || !Cluster.Reachable.Contains(worker))
                return;

            var gained = Ledger.Fill(worker, pull.Slots, pull.Running.Select(run => run.ToKey()));
            var assignment = new Assignment { Acknowledged = { pull.Rows.Select(row => row.Run) } };
            foreach (var point in pull.MissingPoints.Intersect(Ledger.HeldBy(worker)!.Select(run => run.Point)))
            {
                if (_sendAgainAt.GetValueOrDefault((worker, point)) > _beat)
                    continue;
                var bundle = assignment.Scenarios[point] = Plan.Points[point].Scenario.Bundle.ToWire();
                _sendAgainAt[(worker, point)] = _beat + Submission.BeatsToAnswer(bundle.CalculateSize());
            }

            // Every assignment draws a pull, so one that says nothing new must wait for the beat.
            if (gained || assignment.Acknowledged.Count + assignment.Scenarios.Count > 0)
                Assign(worker, assignment);
        }

        private void TookBack(string worker, int runs)
        {
            if (runs > 0)
                Cluster.Log($"took back {runs} {(runs == 1 ? "run" : "runs")} from {worker}");
        }

        private void Assign(string worker, Assignment assignment)
        {
            assignment.Runs.AddRange(Ledger.HeldBy(worker)!.Select(run => run.ToWire()));
            Cluster.Wire.Send(worker, new Parcel { Job = Job, Assignment = assignment });
        }
    }
}
