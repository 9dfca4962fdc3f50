using Swarm.Dynamics;
using Swarm.Kernel;

namespace Swarm.Runtime;

/// <summary>Keeps a run's tallies and its digest, and tells the observer what happens, in order of time.</summary>
internal sealed class RunLog(AgentRoster roster, IRunObserver? observer)
{
    // One step serves several nodes at slightly different times, so entries wait here until nothing earlier can come.
    private readonly PriorityQueue<Action, (double Time, long Order)> _unsettled = new();
    private readonly List<ClaimMargin> _margins = [];
    private readonly long[] _sent = new long[roster.Names.Count];
    private readonly long[] _lost = new long[roster.Names.Count];
    private long _order;
    private int _plans;

    /// <summary>The node of the last agent that claimed to lead.</summary>
    public int? Leader { get; private set; }

    public IReadOnlyList<ClaimMargin> Margins => _margins;

    public int Replans => Math.Max(0, _plans - 1);

    /// <inheritdoc cref="RunResult.NoPlanReason"/>
    public string? NoPlanReason { get; private set; }

    public MessageCounts Messages => Counts(_sent.Sum(), _lost.Sum());

    public RunDigest Digest { get; } = new();

    public MessageCounts MessagesTo(int node) => Counts(_sent[node], _lost[node]);

    public void Record(double now, AgentId agent, Effect effect)
    {
        if (observer is not null)
            Defer(now, () => observer.OnEffect(now, agent, effect));
        switch (effect)
        {
            case Log(var kind, var text):
                _plans += kind is "plan" or "replan" or "escape" ? 1 : 0;
                Event(new(now, kind, roster.Names[agent.Node], text));
                break;
            case ClaimNoPlan(var reason):
                NoPlanReason = reason;
                break;
            case ClaimMargin claim:
                Leader = agent.Node;
                _margins.Add(claim);
                break;
        }
    }

    public void Event(RunEvent runEvent) => Defer(runEvent.Time, () =>
    {
        Digest.Add(runEvent);
        observer?.OnEvent(runEvent);
    });

    public void Burn(int node, Burn commanded, Burn? executed)
    {
        var (asked, given) = (1e3 * commanded.Rtn.Norm, 1e3 * executed?.Rtn.Norm ?? 0);
        var reason = FormattableString.Invariant($"It commands {asked:0.00} mm/s, and gets {given:0.00} mm/s.");
        Event(new(commanded.Time, "burn", roster.Names[node], reason));
    }

    public void Sent(int to) => _sent[to]++;

    public void Arrived(AgentInput input, int bytes, bool lost)
    {
        _lost[input.To.Node] += lost ? 1 : 0;
        var (from, kind, _) = (Packet)input.Stimulus;
        var (sender, receiver) = (roster.Names[from.Node], roster.Names[input.To.Node]);
        observer?.OnMessage(new(input.Time, sender, receiver, kind, bytes, lost));
    }

    /// <summary>Passes on everything that happened before this time.</summary>
    public void Settle(double time)
    {
        while (_unsettled.TryPeek(out _, out var key) && key.Time < time)
            _unsettled.Dequeue()();
    }

    private static MessageCounts Counts(long sent, long lost) => new(sent, sent - lost, lost);

    private void Defer(double time, Action entry) => _unsettled.Enqueue(entry, (time, _order++));
}
