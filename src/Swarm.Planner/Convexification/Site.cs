namespace Swarm.Planner;

/// <summary>
/// One vehicle's loss of control, named so that it keeps its meaning when the vehicle's burns change.
/// </summary>
/// <param name="Member">The vehicle's place in the group that is being optimised, unless its arc is pinned.</param>
/// <param name="Interval">In which control is lost. An impulse at its start has been made.</param>
/// <param name="Cut">The share of the interval's thrust that has been given.</param>
/// <param name="Pinned">The arc itself, where nothing that is being optimised can change it.</param>
internal readonly record struct Failure(int Member, int Interval, double Cut, Arc? Pinned)
{
    /// <summary>The arc that this failure leads to on the group's routes, and the cut of its thrust.</summary>
    public (Arc Arc, double Cut) On(Route[] routes)
    {
        if (Pinned is not null)
            return (Pinned, Cut);
        var (arcs, i) = (routes[Member].Fan.Arcs, 0);
        while (i + 1 < arcs.Length && arcs[i + 1].Origin <= Interval)
            i++;
        return (arcs[i], arcs[i].Origin == Interval ? Cut : 1);
    }
}

/// <summary>What a separation constraint is about: two failures, and a time after both.</summary>
internal readonly record struct Site(Failure First, Failure Second, int Interval, double Share);
