using System.Collections.Immutable;
using Swarm.Kernel;
using Swarm.Scenarios;
using Swarm.Truth;

namespace Swarm.Runtime;

/// <summary>What faults do to agents: they crash and restart, and housekeeping tells them of their thrusters.</summary>
/// <param name="plannerHost">Whom a planner crash strikes until some agent has claimed to lead.</param>
internal sealed class FaultEffects(
    AgentRoster roster, FaultSchedule faults, EventQueue queue, RunLog log, string plannerHost)
{
    private readonly bool[] _isDown = new bool[AgentId.MostSlots * roster.Names.Count];
    private readonly int[] _lives = new int[AgentId.MostSlots * roster.Names.Count];
    private readonly bool[] _thrusterOut = new bool[roster.Briefing.Ground];

    /// <summary>The planners that planner crashes have struck, and when each comes back.</summary>
    private readonly List<(string Host, double Until)> _plannerCrashes = [];

    /// <summary>What each agent last stored, which outlives its crashes.</summary>
    public Dictionary<AgentId, ImmutableArray<byte>> Storage { get; } = [];

    /// <summary>How often the agent has crashed.</summary>
    public int LifeOf(AgentId agent) => _lives[agent.Index];

    /// <summary>Whether an input finds its agent running. Timers die with the actor that set them.</summary>
    public bool IsHeard(QueuedInput queued) => queued.Input switch
    {
        { Stimulus: Crash } => true,
        { Stimulus: TimerElapsed, To: var agent } when queued.Life != LifeOf(agent) => false,
        { To.Index: var index } => !_isDown[index],
    };

    /// <summary>Acts on the faults that start or end at this instant.</summary>
    public void Apply(double now)
    {
        var changing = faults.All.Where(fault => fault.At == now || fault.End == now).ToList();
        if (changing.Count == 0)
            return;
        foreach (var fault in changing)
            Announce(now, fault);

        foreach (var agent in roster.Agents)
        {
            var name = roster.Names[agent.Node];
            var isDown = faults.IsCrashed(name, now) || (roster.RoleOf(agent) == "planner"
                && _plannerCrashes.Exists(crash => crash.Host == name && now < crash.Until));
            var restarts = _isDown[agent.Index] && !isDown;
            if (isDown != _isDown[agent.Index])
            {
                (_isDown[agent.Index], _lives[agent.Index]) = (isDown, _lives[agent.Index] + (isDown ? 1 : 0));
                queue.Add(null, new(new(agent, now, isDown ? new Crash() : Reboot(agent))));
            }

            var canBurn = faults.CanBurn(name, now);
            if (roster.Flies(agent) && (restarts || canBurn == _thrusterOut[agent.Node]))
            {
                _thrusterOut[agent.Node] = !canBurn;
                queue.Add(null, new(new(agent, now, new ThrusterStatus(canBurn))));
            }
        }
    }

    private Boot Reboot(AgentId agent) => new(AfterCrash: true, Storage.GetValueOrDefault(agent, []));

    private void Announce(double now, Fault fault)
    {
        var starts = fault.At == now;
        var victims = fault.Spacecraft;
        if (starts && fault.Kind == FaultKind.PlannerCrash)
        {
            victims = victims.Count > 0 ? victims : [log.Leader is { } leader ? roster.Names[leader] : plannerHost];
            _plannerCrashes.AddRange(victims.Select(host => (host, fault.End)));
        }

        var whom = victims.Count > 1 ? $" for {string.Join(", ", victims)}" : "";
        var course = !starts ? "ends"
            : double.IsFinite(fault.Duration) ? FormattableString.Invariant($"begins, and lasts {fault.Duration:0.#} s")
            : "begins, and is permanent";
        var reason = $"A {fault.Kind.Word()} fault{whom} {course}.";
        log.Event(new(now, starts ? "fault" : "fault-end", victims is [var one] ? one : null, reason));
    }
}
