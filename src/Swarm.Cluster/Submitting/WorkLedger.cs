using Swarm.Runtime;

namespace Swarm.Cluster;

/// <summary>Who holds which of a campaign's runs. A run may fly twice, but it finishes once.</summary>
internal sealed class WorkLedger
{
    /// <summary>A run may be what kills its workers, as by using up their memory. It gets this many.</summary>
    public const int MostLosses = 5;

    // After so many, it flies last and alone, so that it takes no other run with it.
    private const int SuspectLosses = 2;

    private readonly SortedSet<RunKey> _waiting;
    private readonly Dictionary<string, List<RunKey>> _held = [];
    private readonly Dictionary<RunKey, int> _losses = [];
    private readonly List<RunKey> _abandoned = [];

    public WorkLedger(IEnumerable<RunKey> runs) => _waiting = new(runs, Comparer<RunKey>.Create(
        (a, b) => (IsSuspect(a), a.Point, a.Seed).CompareTo((IsSuspect(b), b.Point, b.Seed))));

    /// <summary>The unfinished runs that are no longer handed out.</summary>
    public IReadOnlyList<RunKey> Abandoned => _abandoned;

    public bool IsDone => _waiting.Count == 0 && _held.Values.All(held => held.Count == 0);

    /// <summary>Null for a worker that has not pulled since it was last given up on.</summary>
    public IReadOnlyList<RunKey>? HeldBy(string worker) => _held.GetValueOrDefault(worker);

    /// <summary>Takes a row from anyone, even a worker given up on. False unless it is the run's first.</summary>
    public bool Finish(RunKey run) =>
        _waiting.Remove(run) || _abandoned.Remove(run) || _held.Values.Any(held => held.Remove(run));

    /// <summary>Fills a worker's slots, and tells whether it got anything new.</summary>
    /// <param name="running">What it is flying. It keeps those that nobody else has been given meanwhile.</param>
    public bool Fill(string worker, int slots, IEnumerable<RunKey> running)
    {
        if (!_held.TryGetValue(worker, out var held))
            _held[worker] = held = [];

        var before = held.Count;
        held.AddRange(running.Where(_waiting.Remove));
        while (held.Count < slots && _waiting.Count > 0)
        {
            if (held.Count > 0 && held.Append(_waiting.Min).Any(IsSuspect))
                break;
            held.Add(_waiting.Min);
            _waiting.Remove(held[^1]);
        }

        return held.Count > before;
    }

    /// <summary>Takes back the runs of a worker that leaves of its own accord, and tells how many it had.</summary>
    public int Release(string worker)
    {
        _held.Remove(worker, out var held);
        _waiting.UnionWith(held ?? []);
        return held?.Count ?? 0;
    }

    /// <summary>Takes back the runs of all workers but these, and tells how many each of the others had.</summary>
    public List<(string Worker, int Runs)> KeepOnly(IEnumerable<string> workers)
    {
        var lost = _held.ExceptBy(workers, pair => pair.Key).ToList();
        foreach (var (worker, held) in lost)
        {
            _held.Remove(worker);
            foreach (var run in held)
            {
                if ((_losses[run] = _losses.GetValueOrDefault(run) + 1) < MostLosses)
                    _waiting.Add(run);
                else
                    _abandoned.Add(run);
            }
        }

        return lost.ConvertAll(pair => (pair.Key, pair.Value.Count));
    }

    private bool IsSuspect(RunKey run) => _losses.GetValueOrDefault(run) >= SuspectLosses;
}
