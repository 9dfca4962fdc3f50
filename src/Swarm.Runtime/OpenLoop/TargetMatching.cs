using Swarm.Dynamics;
using Swarm.Scenarios;

namespace Swarm.Runtime;

/// <summary>Says which target each spacecraft is judged by, from the scenario and from where they ended.</summary>
internal static class TargetMatching
{
    /// <summary>Each its own. With free assignment, the nearest pairs of spacecraft and target go first.</summary>
    public static IntegrationConstants?[] Of(Scenario scenario, IReadOnlyList<IntegrationConstants> finals)
    {
        IntegrationConstants?[] given = [.. scenario.Spacecraft.Select(spacecraft => spacecraft.Target)];
        if (!scenario.Transfer.FreeAssignment)
            return given;
        int[] seekers = [.. Enumerable.Range(0, given.Length).Where(node => given[node] is not null)];
        var pairs =
            from seeker in seekers
            from owner in seekers
            orderby (finals[seeker] - given[owner]!.Value).ToArray().Max(Math.Abs)
            select (seeker, owner);
        var (matched, isTaken) = (new IntegrationConstants?[given.Length], new bool[given.Length]);
        foreach (var (seeker, owner) in pairs)
        {
            if (matched[seeker] is null && !isTaken[owner])
                (matched[seeker], isTaken[owner]) = (given[owner], true);
        }

        return matched;
    }
}
