using System.Security.Cryptography;
using Swarm.Agents;
using Swarm.Dynamics;
using Swarm.Scenarios;
using Swarm.Truth;

namespace Swarm.Runtime;

/// <summary>Keeps a run's tallies and its digest, and tells the observer what happens, in order of time.</summary>
internal sealed class RunLog(Mission mission, IRunObserver? observer)
{
    /// <summary>How many frames' true constants are kept for estimates that come late.</summary>
    private const int FramesKept = 64;

    // One step serves several nodes at slightly different times, so entries wait here until nothing earlier can come.
    private readonly PriorityQueue<Action, (double Time, long Order)> _unsettled = new();
    private readonly Queue<RunFrame> _recentFrames = new();
    private readonly List<Certified> _certificates = [];
    private readonly long[] _sent = new long[mission.Names.Count];
    private readonly long[] _lost = new long[mission.Names.Count];
    private readonly IntegrationConstants?[] _targets = [.. mission.Design.Vehicles.Select(vehicle => vehicle.Target)];
    private byte[] _history = [];
    private long _order;
    private int _plans;
    private bool _hadWholePlan;
    private (double Time, string Reason)? _lastFailure;

    /// <summary>The node of the last planner that had a quorum.</summary>
    public int? Leader { get; private set; }

    public IReadOnlyList<Certified> Certificates => _certificates;

    /// <summary>Each spacecraft's target, as last dealt out.</summary>
    public IReadOnlyList<IntegrationConstants?> Targets => _targets;

    public int Replans => Math.Max(0, _plans - 1);

    public string? NoPlanReason => _hadWholePlan ? null : _lastFailure?.Reason;

    public MessageCounts Messages => Counts(_sent.Sum(), _lost.Sum());

    public void Record(double now, AgentId agent, Effect effect)
    {
        if (observer is not null)
            Defer(now, () => observer.OnEffect(now, agent, effect));
        switch (effect)
        {
            case Note(var kind, var reason):
                _plans += kind is NoteKind.Plan or NoteKind.Replan or NoteKind.Escape ? 1 : 0;
                _lastFailure = kind == NoteKind.NoPlan ? (now, _lastFailure?.Reason ?? reason) : _lastFailure;
                // A plan that comes along with a failure is one that leaves some spacecraft out.
                _hadWholePlan |= kind is NoteKind.Plan or NoteKind.Replan && _lastFailure?.Time != now;
                Event(new(now, kind.Word(), mission.Names[agent.Node], reason));
                break;
            case Certified certified:
                Leader = agent.Node;
                _certificates.Add(certified);
                break;
            case Adopt { Target: { } target }:
                _targets[agent.Node] = target;
                break;
            case Telemetry telemetry when _recentFrames.LastOrDefault(frame => frame.Time == telemetry.Time) is { } frame:
                var error = telemetry.Constants - frame.Spacecraft[agent.Node].Constants;
                observer!.OnNavigation(new(telemetry.Time, agent.Node, error, telemetry.Sigma));
                break;
        }
    }

    public void Event(RunEvent runEvent) => Defer(runEvent.Time, () =>
    {
        _history = Hash(writer =>
        {
            writer.Write(runEvent.Time);
            writer.Write($"{runEvent.Kind}\n{runEvent.Actor}");
        });
        observer?.OnEvent(runEvent);
    });

    public void Burn(int node, Burn commanded, Burn? executed) => Event(new(
        commanded.Time,
        "burn",
        mission.Names[node],
        FormattableString.Invariant(
            $"It commands {1e3 * commanded.Rtn.Norm:0.00} mm/s, and the thruster gives {1e3 * executed?.Rtn.Norm ?? 0:0.00}.")));

    public void Sent(int to) => _sent[to]++;

    public void Arrived(AgentInput input, int bytes, bool lost)
    {
        _lost[input.To.Node] += lost ? 1 : 0;
        var (from, message) = (Delivery)input.Stimulus;
        observer?.OnMessage(
            new(input.Time, mission.Names[from.Node], mission.Names[input.To.Node], message.GetType().Name, bytes, lost));
    }

    /// <summary>Passes on everything that happened before this time.</summary>
    public void Settle(double time)
    {
        while (_unsettled.TryPeek(out _, out var key) && key.Time < time)
            _unsettled.Dequeue()();
    }

    public void Frame(TruthWorld world, FaultSchedule faults)
    {
        if (observer is null)
            return;
        var axes = RelativeFrame.About(world.Reference);
        var holding = faults.All.Where(fault => fault.HoldsAt(world.Now)).ToList();
        var spacecraft = mission.Nodes.Select(node =>
        {
            var (name, state) = (mission.Names[node], world.StateOf(node));
            var suffered = holding.Where(fault => fault.Spacecraft.Contains(name) || fault is { Kind: FaultKind.LinkOutage, Spacecraft: [] });
            return new SpacecraftFrame(
                name, state, axes.ToRtn(state).Position, axes.ToConstants(state),
                [.. suffered.Select(fault => fault.Kind).Distinct()], Counts(_sent[node], _lost[node]));
        });
        var frame = new RunFrame(
            world.Now, world.Reference, [.. spacecraft], Leader is { } leader ? mission.Names[leader] : null,
            _certificates.LastOrDefault(certified => certified.Tightest is not null)?.Tightest?.Margin, Messages);
        _recentFrames.Enqueue(frame);
        if (_recentFrames.Count > FramesKept)
            _recentFrames.Dequeue();
        observer.OnFrame(frame);
    }

    public string Digest(IReadOnlyList<SpacecraftResult> spacecraft, AuditResult audit) => Convert.ToHexStringLower(Hash(writer =>
    {
        var vectors = spacecraft.SelectMany(one => one.Burns
            .SelectMany(burn => new[] { burn.Rtn, new(burn.Time, burn.Duration, 0) })
            .Append(one.Final.Position).Append(one.Final.Velocity));
        foreach (var value in vectors.SelectMany(vector => new[] { vector.X, vector.Y, vector.Z }))
            writer.Write(value);
        writer.Write(audit.MinPassiveSeparation);
        writer.Write(Messages.Sent);
        writer.Write(Messages.Lost);
    }));

    private static MessageCounts Counts(long sent, long lost) => new(sent, sent - lost, lost);

    private void Defer(double time, Action entry) => _unsettled.Enqueue(entry, (time, _order++));

    /// <summary>The hash of the history so far, followed by what is written.</summary>
    private byte[] Hash(Action<BinaryWriter> write)
    {
        using var bytes = new MemoryStream();
        using var writer = new BinaryWriter(bytes);
        writer.Write(_history);
        write(writer);
        return SHA256.HashData(bytes.ToArray());
    }
}
