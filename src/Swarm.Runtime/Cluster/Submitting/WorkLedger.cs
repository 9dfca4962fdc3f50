namespace Swarm.Runtime;

/// <summary>Who holds which of a campaign's runs. A run may fly twice, but it finishes once.</summary>
internal sealed class WorkLedger(IEnumerable<RunKey> runs)
{
    private readonly SortedSet<RunKey> _waiting =
        new(runs, Comparer<RunKey>.Create((a, b) => (a.Point, a.Seed).CompareTo((b.Point, b.Seed))));

    private readonly Dictionary<string, List<RunKey>> _held = [];

    public bool IsDone => _waiting.Count == 0 && _held.Values.All(held => held.Count == 0);

    /// <summary>Null for a worker that has not pulled since it was last given up on.</summary>
    public IReadOnlyList<RunKey>? HeldBy(string worker) => _held.GetValueOrDefault(worker);

    /// <summary>Takes a row from anyone, even a worker given up on. False unless it is the run's first.</summary>
    public bool Finish(RunKey run) => _waiting.Remove(run) || _held.Values.Any(held => held.Remove(run));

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
            held.Add(_waiting.Min);
            _waiting.Remove(held[^1]);
        }

        return held.Count > before;
    }

    /// <summary>Takes back the runs of all workers but these, and tells how many each of the others had.</summary>
    public List<(string Worker, int Runs)> KeepOnly(IEnumerable<string> workers)
    {
        var lost = _held.ExceptBy(workers, pair => pair.Key).ToList();
        foreach (var (worker, held) in lost)
        {
            _held.Remove(worker);
            _waiting.UnionWith(held);
        }

        return lost.ConvertAll(pair => (pair.Key, pair.Value.Count));
    }
}
