namespace Swarm.Agents.Central;

/// <summary>Who votes, and what a quorum is. Any two quorums share a voter.</summary>
internal sealed class Electorate
{
    private readonly int[] _voters;

    /// <param name="active">For each spacecraft, whether it has a target.</param>
    public Electorate(IReadOnlyList<bool> active)
    {
        // Passive spacecraft stay out, lest their loss stall the rest, but for one that makes the number odd.
        var nodes = Enumerable.Range(0, active.Count).ToLookup(node => active[node]);
        var tieBreaker = nodes[true].Count() % 2 == 0 ? nodes[false].Take(1) : [];
        _voters = [.. nodes[true], .. tieBreaker];
    }

    /// <summary>Whether these are more than half of the voters, or just half with the first among them.</summary>
    public bool IsQuorum(Func<int, bool> includes)
    {
        var twice = 2 * _voters.Count(includes);
        return twice > _voters.Length || (twice == _voters.Length && twice > 0 && includes(_voters[0]));
    }
}
