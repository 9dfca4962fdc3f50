using Swarm.Dynamics;

namespace Swarm.Kernel;

/// <summary>The agents that a scheme has for one briefing, and when they run.</summary>
internal sealed class AgentRoster
{
    private const double LongestLead = 7 * 86400;

    private readonly string[][] _roles;

    /// <exception cref="InvalidOperationException">The scheme asks for what cannot be.</exception>
    public AgentRoster(IScheme scheme, Briefing briefing)
    {
        (Scheme, Briefing) = (scheme, briefing);
        _roles = [.. Enumerable.Range(0, briefing.Ground + 1).Select(node => scheme.Roles(briefing, node).ToArray())];
        Agents = [.. _roles.SelectMany((roles, node) => roles.Select((_, slot) => new AgentId(node, slot)))];
        Names = [.. _roles.Select((_, node) => briefing.NameOf(node))];
        var lead = scheme.LeadTime(briefing);
        Start = 0 - Math.Ceiling(lead / GnssFix.Interval) * GnssFix.Interval;
        BurnTimes = [.. scheme.BurnTimes(briefing)];
        var fault = _roles.Any(roles => roles.Length > AgentId.MostSlots) ? $"at most {AgentId.MostSlots} agents a node"
            : _roles[..^1].Any(roles => roles.Length == 0) ? "an agent on every spacecraft"
            : !(lead is >= 0 and <= LongestLead) ? "a lead time between zero and a week"
            : BurnTimes is not [0, .., var end] || end != briefing.Duration
                || !BurnTimes.Zip(BurnTimes.Skip(1)).All(pair => pair.First < pair.Second)
                ? "burn times that rise from 0 to the transfer's end"
            : null;
        if (fault is not null)
            throw new InvalidOperationException($"The scheme must have {fault}.");
    }

    public IScheme Scheme { get; }

    public Briefing Briefing { get; }

    public IReadOnlyList<AgentId> Agents { get; }

    /// <summary>Every node's name, the ground's last.</summary>
    public IReadOnlyList<string> Names { get; }

    /// <summary>When agents boot: at a fix, and no later than time 0.</summary>
    public double Start { get; }

    public IReadOnlyList<double> BurnTimes { get; }

    /// <summary>The spacecraft's nodes.</summary>
    public IEnumerable<int> Spacecraft => Enumerable.Range(0, Briefing.Ground);

    /// <summary>Null where the scheme has no such agent.</summary>
    public string? RoleOf(AgentId agent) => _roles.ElementAtOrDefault(agent.Node)?.ElementAtOrDefault(agent.Slot);

    /// <summary>Whether it has the receiver and the thruster of a spacecraft.</summary>
    public bool Flies(AgentId agent) => agent.Slot == 0 && agent.Node < Briefing.Ground;
}
