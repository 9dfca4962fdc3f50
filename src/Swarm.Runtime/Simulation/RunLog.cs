using Swarm.Agents;
using Swarm.Dynamics;
using Swarm.Scenarios;

namespace Swarm.Runtime;

/// <summary>Keeps a run's tallies and its digest, and tells the observer what happens, in order of time.</summary>
internal sealed class RunLog(Mission mission, IRunObserver? observer)
{
    // One step serves several nodes at slightly different times, so entries wait here until nothing earlier can come.
    private readonly PriorityQueue<Action, (double Time, long Order)> _unsettled = new();
    private readonly List<Certified> _certificates = [];
    private readonly long[] _sent = new long[mission.Names.Count];
    private readonly long[] _lost = new long[mission.Names.Count];
    private readonly IntegrationConstants?[] _targets = [.. mission.Design.Vehicles.Select(vehicle => vehicle.Target)];
    private long _order;
    private int _plans;
    private double? _lastFailure;

    /// <summary>The node of the last planner that had a quorum.</summary>
    public int? Leader { get; private set; }

    public IReadOnlyList<Certified> Certificates => _certificates;

    /// <summary>Each spacecraft's target, as last dealt out.</summary>
    public IReadOnlyList<IntegrationConstants?> Targets => _targets;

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
            case Note(var kind, var reason, var isNominal):
                _plans += kind is NoteKind.Plan or NoteKind.Replan or NoteKind.Escape ? 1 : 0;
                // A round's later failures are those of its fallbacks.
                if (kind == NoteKind.NoPlan && _lastFailure != now)
                    (_lastFailure, NoPlanReason) = (now, isNominal ? reason : NoPlanReason);
                // A plan that comes along with a failure is one that leaves some spacecraft out.
                if (kind is NoteKind.Plan or NoteKind.Replan && _lastFailure != now)
                    NoPlanReason = null;
                Event(new(now, kind.Word(), mission.Names[agent.Node], reason));
                break;
            case Certified certified:
                Leader = agent.Node;
                _certificates.Add(certified);
                break;
            case Adopt { Target: { } target }:
                _targets[agent.Node] = target;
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
        Event(new(commanded.Time, "burn", mission.Names[node], reason));
    }

    public void Sent(int to) => _sent[to]++;

    public void Arrived(AgentInput input, int bytes, bool lost)
    {
        _lost[input.To.Node] += lost ? 1 : 0;
        var (from, message) = (Delivery)input.Stimulus;
        var (sender, receiver) = (mission.Names[from.Node], mission.Names[input.To.Node]);
        observer?.OnMessage(new(input.Time, sender, receiver, message.GetType().Name, bytes, lost));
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
