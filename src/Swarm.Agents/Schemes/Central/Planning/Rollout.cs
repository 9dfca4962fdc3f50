using Swarm.Kernel;

namespace Swarm.Agents.Central;

/// <summary>
/// Puts a decision into effect: first its ledger goes to a quorum, and only then do go-aheads go out.
/// </summary>
internal sealed class Rollout(Mission mission, int round, Poll poll, Decision decision)
{
    private readonly PackedLedger _ledger = decision.Ledger.Packed();
    private readonly bool[] _accepted = new bool[mission.Count];
    private readonly bool[] _acknowledged = new bool[mission.Count];

    /// <summary>Whether a quorum has stored the ledger.</summary>
    public bool IsCommitted { get; private set; }

    /// <summary>Sends each spacecraft what it has yet to answer.</summary>
    /// <returns>Whether any answer is still due.</returns>
    public bool Remind(ICollection<Effect> effects)
    {
        var before = effects.Count;
        foreach (var node in mission.Nodes.Where(poll.Has))
        {
            if (_accepted[node])
                Grant(node, effects);
            else
                Propose(node, effects);
        }

        return effects.Count > before;
    }

    public void Accepted(int node, ICollection<Effect> effects)
    {
        if (_accepted[node])
            return;
        _accepted[node] = true;
        if (IsCommitted)
        {
            Grant(node, effects);
        }
        else if (mission.Electorate.IsQuorum(voter => _accepted[voter]))
        {
            IsCommitted = true;
            foreach (var effect in decision.Record)
                effects.Add(effect);
            foreach (var other in mission.Nodes.Where(other => _accepted[other]))
                Grant(other, effects);
        }
    }

    public void Acknowledged(int node) => _acknowledged[node] = true;

    private void Propose(int node, ICollection<Effect> effects)
    {
        var version = decision.Plan?.Version ?? 0;
        var part = version == round + 1 ? decision.Plan?.Parts[node] : null;
        effects.Add(new Proposal(round, _ledger, version, part).To(new(node)));
    }

    private void Grant(int node, ICollection<Effect> effects)
    {
        if (IsCommitted && !_acknowledged[node] && decision.Grants[node] is { } burn)
            effects.Add(new GoAhead(round, burn).To(new(node)));
    }
}
