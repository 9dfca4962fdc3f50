namespace Swarm.Kernel;

/// <summary>
/// The inputs that are yet to reach agents, in order of time, then sender, then the sender's sequence.
/// </summary>
/// <param name="nodes">How many there are, with the ground.</param>
/// <param name="lookahead">The least time that any message takes from one node to another.</param>
internal sealed class EventQueue(int nodes, double lookahead)
{
    private readonly PriorityQueue<QueuedInput, (double Time, int Sender, long Sequence)> _queue = new();
    private readonly long[] _sequences = new long[AgentId.MostSlots * nodes + 1];

    public double NextTime => _queue.TryPeek(out _, out var key) ? key.Time : double.PositiveInfinity;

    /// <summary>Nothing that is done from <see cref="NextTime"/> on can reach another node before this.</summary>
    public double Horizon => NextTime + lookahead;

    /// <param name="sender">Null for the world, which goes first.</param>
    public void Add(AgentId? sender, QueuedInput queued)
    {
        var index = sender?.Index + 1 ?? 0;
        _queue.Enqueue(queued, (queued.Input.Time, index, _sequences[index]++));
    }

    /// <summary>
    /// Takes the inputs that can be handled side by side: each node's earliest, as far as they come before
    /// <paramref name="limit"/>, which must not be past the horizon.
    /// </summary>
    public List<QueuedInput> TakeStep(double limit)
    {
        var first = NextTime;
        Dictionary<int, double> instants = [];
        List<QueuedInput> step = [];
        List<(QueuedInput, (double, int, long))> later = [];
        while (_queue.TryPeek(out var queued, out var key) && (key.Time == first || key.Time < limit))
        {
            _queue.Dequeue();
            var node = queued.Input.To.Node;
            if (instants.TryAdd(node, key.Time) || instants[node] == key.Time)
                step.Add(queued);
            else
                later.Add((queued, key));
        }

        _queue.EnqueueRange(later);
        return step;
    }
}

/// <param name="Bytes">For a message that crosses a link, its size; else zero.</param>
/// <param name="IsDuplicate">Whether it is the link's second copy of a message.</param>
/// <param name="Life">For a timer, how often its agent had crashed when it was set.</param>
internal readonly record struct QueuedInput(AgentInput Input, int Bytes = 0, bool IsDuplicate = false, int Life = 0);
