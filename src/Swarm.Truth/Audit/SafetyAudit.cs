using Swarm.Dynamics;

namespace Swarm.Truth;

/// <summary>
/// Judges a flight from truth alone. It flies the executed burns again under the true forces, lets a copy of the
/// spacecraft drift on wherever control could have been lost, and finds the least separations in continuous time.
/// </summary>
/// <remarks>
/// Time is swept once and only the present step is held, so that memory grows with the number of arcs alone.
/// </remarks>
internal static class SafetyAudit
{
    /// <inheritdoc cref="Run(Flight, SafetyPlane, double, double, double, bool, ParallelOptions?)"/>
    public static AuditResult Run(
        TruthWorld world,
        SafetyPlane plane,
        double separation,
        double end,
        double horizon,
        bool firstBurnAssumed = false,
        ParallelOptions? parallel = null) =>
        Run(world.Flight, plane, separation, end, horizon, firstBurnAssumed, parallel);

    /// <summary>Audits from time 0 to the transfer's end plus the horizon.</summary>
    /// <param name="firstBurnAssumed">Whether a burn that was made at time 0 counts as one that could not fail.</param>
    /// <param name="parallel">Threads and cancellation. The number of threads changes no bit of the result.</param>
    public static AuditResult Run(
        Flight flight,
        SafetyPlane plane,
        double separation,
        double end,
        double horizon,
        bool firstBurnAssumed = false,
        ParallelOptions? parallel = null)
    {
        parallel ??= new();
        var until = end + horizon;
        var ensemble = new Ensemble(flight, plane, parallel);
        var trees = flight.Spacecraft.Select(log => new ArcTree(log, ensemble, firstBurnAssumed)).ToArray();
        var passive = new ApproachSearch([.. trees.Select(tree => tree.Arcs)], parallel);
        var flown = new ApproachSearch([.. trees.Select(tree => new List<Arc> { tree.Flown })], parallel);

        // The last step has no length: it takes in the arcs that begin at the very end.
        Interval step;
        do
        {
            parallel.CancellationToken.ThrowIfCancellationRequested();
            Array.ForEach(trees, tree => tree.StartBurns());
            step = ensemble.NextStep(trees.Aggregate(until, (next, tree) => Math.Min(next, tree.NextChange)));
            Array.ForEach(trees, tree => tree.BeforeStep(step));
            ensemble.Advance(step);
            Array.ForEach(trees, tree => tree.AfterStep(step));
            passive.Search(step);
            flown.Search(step);
        }
        while (step.From < until);

        var closest = flown.Approaches.MinBy(approach => approach.Separation);
        return new()
        {
            Flight = flight,
            Limit = separation,
            Until = until,
            Flown = closest is null
                ? null
                : new(closest.Arc.Spacecraft, closest.Other.Spacecraft, closest.Time, closest.Separation),
            Arcs = [.. passive.Approaches],
            MinConcurrentSeparation = passive.ConcurrentSeparation,
        };
    }
}
