using Akka.Actor;
using Swarm.Cluster.Wire;
using Swarm.Runtime;
using Swarm.Scenarios;

namespace Swarm.Cluster;

/// <summary>Pulls a campaign's runs, flies them, and repeats each row until the submitter acknowledges it.</summary>
internal sealed class CampaignJobActor : JobActor
{
    private readonly Job _job;
    private readonly SemaphoreSlim _slots;
    private readonly Dictionary<int, Lazy<Scenario>> _scenarios = [];
    private readonly Dictionary<RunKey, CancellationTokenSource> _running = [];
    private readonly Dictionary<RunKey, RunRow> _unacknowledged = [];
    private List<int> _missing = [];

    public CampaignJobActor(Job job, SemaphoreSlim slots)
        : base(job, "flying a campaign")
    {
        (_job, _slots) = (job, slots);
        Receive<Parcel>(parcel =>
        {
            if (parcel.Assignment is { } assignment)
                Follow(assignment);
            Pull();
        });
        Receive<Flown>(flown =>
        {
            _running.Remove(flown.Row.Key);
            _unacknowledged[flown.Row.Key] = flown.Row;
            Pull();
        });
    }

    protected override void PostStop()
    {
        foreach (var run in _running.Values)
            run.Cancel();
        Pull(leaving: true);
    }

    private void Follow(Assignment assignment)
    {
        var runs = assignment.Runs.Select(run => run.ToKey()).ToList();
        foreach (var run in assignment.Acknowledged)
            _unacknowledged.Remove(run.ToKey());
        foreach (var (run, withdrawn) in _running.ExceptBy(runs, pair => pair.Key).ToList())
        {
            _running.Remove(run);
            withdrawn.Cancel();
        }

        foreach (var (point, bundle) in assignment.Scenarios)
            _scenarios.TryAdd(point, new Lazy<Scenario>(bundle.ToScenario));
        foreach (var point in _scenarios.Keys.Except(runs.Select(run => run.Point)).ToList())
            _scenarios.Remove(point);

        _missing = [.. runs.Select(run => run.Point).Except(_scenarios.Keys)];
        foreach (var run in runs.Except(_running.Keys).Except(_unacknowledged.Keys).ToList())
        {
            if (_scenarios.TryGetValue(run.Point, out var scenario))
                Start(run, scenario);
        }
    }

    private void Start(RunKey run, Lazy<Scenario> scenario)
    {
        var (self, withdrawn) = (Self, (_running[run] = new CancellationTokenSource()).Token);
        _ = Task.Run(async () =>
        {
            await _slots.WaitAsync(withdrawn);
            try
            {
                self.Tell(new Flown(await RunRow.FlyAsync(_job.Workshop.Fly, run, () => scenario.Value, withdrawn)));
            }
            finally
            {
                _slots.Release();
            }
        }, withdrawn);
    }

    private void Pull(bool leaving = false) => _job.Answer(new Parcel
    {
        Pull = new Pull
        {
            Slots = _job.Workshop.Slots,
            Running = { _running.Keys.Select(run => run.ToWire()) },
            Rows = { _unacknowledged.Values.Select(row => row.ToWire()) },
            MissingPoints = { _missing },
            Leaving = leaving,
        },
    });

    private sealed record Flown(RunRow Row) : INotInfluenceReceiveTimeout;
}
