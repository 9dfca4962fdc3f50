using System.Runtime.InteropServices;

namespace Swarm.Truth;

/// <summary>Keeps each arc's closest approach up to date, step by step.</summary>
/// <remarks>
/// Tubes rule out spacecraft against spacecraft, then arc against spacecraft, then arc against arc. Each arc is written
/// by one task, and pruned by its own record and those of earlier steps, so their order cannot matter.
/// </remarks>
/// <param name="arcs">For each spacecraft, its arcs so far. None of the lists is empty at a search.</param>
internal sealed class ApproachSearch(List<Arc>[] arcs, ParallelOptions parallel)
{
    /// <summary>Under so many spacecraft, a step is too little work to share.</summary>
    private const int ParallelFrom = 16;

    private readonly Tube[] _tubes = new Tube[arcs.Length];
    private readonly List<Cubic> _curves = [];

    public IEnumerable<ArcApproach> Approaches =>
        arcs.SelectMany(own => own).Select(arc => arc.Closest).OfType<ArcApproach>();

    /// <summary>The least separation of two arcs that were flown at the same time.</summary>
    public double ConcurrentSeparation { get; private set; } = double.PositiveInfinity;

    public void Search(Interval step)
    {
        for (var i = 0; i < arcs.Length; i++)
        {
            _curves.Clear();
            foreach (var arc in arcs[i])
            {
                arc.Tube = Tube.Around(arc.Curves);
                _curves.AddRange(arc.Curves.AsSpan());
            }

            _tubes[i] = Tube.Around(CollectionsMarshal.AsSpan(_curves));
        }

        if (arcs.Length >= ParallelFrom)
        {
            Parallel.For(0, arcs.Length, parallel, i => SearchAround(i, step));
        }
        else
        {
            for (var i = 0; i < arcs.Length; i++)
                SearchAround(i, step);
        }

        ConcurrentSeparation = arcs.Min(own => own.Min(arc => arc.ConcurrentSeparation));
    }

    private void SearchAround(int spacecraft, Interval step)
    {
        var reach = Reach(spacecraft);
        for (var other = 0; other < arcs.Length; other++)
        {
            if (other == spacecraft || _tubes[spacecraft].Clears(_tubes[other], reach))
                continue;
            foreach (var arc in arcs[spacecraft])
            {
                if (!arc.Tube.Clears(_tubes[other], WiderRecord(arc)))
                    Compare(arc, arcs[other], step);
            }

            reach = Reach(spacecraft);
        }
    }

    /// <summary>Nothing further away than this can be a new closest approach to one of the spacecraft's arcs.</summary>
    private double Reach(int spacecraft)
    {
        var reach = 0.0;
        foreach (var arc in arcs[spacecraft])
            reach = Math.Max(reach, WiderRecord(arc));
        return reach;
    }

    /// <summary>Nothing further away beats the arc's own record, or that of concurrent arcs.</summary>
    private double WiderRecord(Arc arc) =>
        Math.Max(arc.Separation, Math.Min(arc.ConcurrentSeparation, ConcurrentSeparation));

    private void Compare(Arc arc, List<Arc> others, Interval step)
    {
        foreach (var other in others)
        {
            var isConcurrent = arc.IsConcurrentWith(other);
            var record = isConcurrent ? WiderRecord(arc) : arc.Separation;
            if (arc.Tube.Clears(other.Tube, record) || !arc.PairsWith(other))
                continue;
            var least = new LeastDistance(record);
            least.Search(arc.Curves, other.Curves);
            if (isConcurrent && least.Distance < record)
                arc.ConcurrentSeparation = Math.Min(arc.ConcurrentSeparation, least.Distance);
            if (least.Distance < arc.Separation)
            {
                var time = step.At(least.Place.Time);
                var (mine, theirs) = (arc.Member(least.Place.FailureA, time), other.Member(least.Place.FailureB, time));
                arc.Closest = new(mine, theirs, time, least.Distance);
            }
        }
    }
}
