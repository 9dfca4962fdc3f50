using Swarm.Dynamics;

namespace Swarm.Planner;

/// <summary>
/// Judges burns against one problem, as often as is wanted. It trusts nothing of the optimiser: it traces every arc
/// anew with nonlinear dynamics, and bounds every pair at all times.
/// </summary>
internal sealed class Certifier(PlanningModel model)
{
    /// <summary>A margin of at least twice this many metres always passes.</summary>
    public const double Resolution = 1e-3;

    private static readonly Tolerance Fine = new(Resolution, 1e-5), Rough = new(Resolution, 0.005);

    public Certifier(PlanningProblem problem)
        : this(new PlanningModel(problem))
    {
    }

    private bool InFlight => model.Problem.InFlight;

    /// <param name="burns">For each vehicle in the problem's order, its new burns in order of time.</param>
    public Certificate Check(IReadOnlyList<IReadOnlyList<Burn>> burns)
    {
        return burns.All(own => own.All(IsOnSamples))
            ? Judge(Trace(model, burns))
            : Certificate.Check(model.Problem, burns);

        bool IsOnSamples(Burn burn) => model.Track.IndexOf(burn.Time) >= model.Track.Start
            && model.Track.IndexOf(burn.End) >= 0 && burn.End <= model.Problem.End + ReferenceTrack.SameInstant;
    }

    /// <summary>The arcs as the certificate sees them.</summary>
    public static ArcFan[] Trace(PlanningModel model, IReadOnlyList<IReadOnlyList<Burn>> burns)
    {
        var problem = model.Problem;
        ArgumentOutOfRangeException.ThrowIfNotEqual(burns.Count, problem.Vehicles.Count);
        foreach (var (vehicle, own) in problem.Vehicles.Zip(burns))
        {
            var before = double.NegativeInfinity;
            foreach (var burn in vehicle.Committed.Concat(own))
            {
                if (!(burn.Time >= before - ReferenceTrack.SameInstant && burn.Duration >= 0))
                    throw new ArgumentException($"The burns of {vehicle.Name} overlap or are out of order.");
                before = burn.End;
            }

            if (own is [var first, ..] && first.Time < vehicle.Estimate.Time - ReferenceTrack.SameInstant)
                throw new ArgumentException($"A burn of {vehicle.Name} comes before its estimate.");
        }

        return ExactArcs.Trace(model, burns);
    }

    public Certificate Judge(ArcFan[] fans)
    {
        var neighbours = new Neighbours(fans);
        var closest = Least(fans, Measure.Separation, neighbours);
        var tightest = Least(fans, Measure.Margin, neighbours);
        List<LeastApproach> unavoidable = InFlight ? [.. Conflicts(fans, neighbours, BothFixed)] : [];
        return new()
        {
            Margin = tightest.Bound,
            Closest = closest.Describe(),
            Tightest = tightest.Describe(),
            Unavoidable = [.. unavoidable.Select(found => found.Describe()!)],
            Breaches = [.. unavoidable.Select(found => Breach(fans, found.Arcs!.Value)).OfType<Approach>()],
            Offenders = tightest.Bound >= 0 ? [] : Offenders(fans, neighbours),
            Arcs = InFlight || fans.Length < 2
                ? []
                : [.. Spread.Map(fans.Length, v => Survey(fans, neighbours, v)).SelectMany(arcs => arcs)],
        };
    }

    /// <summary>The least value over all pairs of arcs that count.</summary>
    public LeastApproach Least(ArcFan[] fans, Measure measure, Neighbours? neighbours = null)
    {
        var search = new LeastApproach(model, measure, measure == Measure.Separation && !InFlight ? Fine : Rough);
        foreach (var (first, second) in (neighbours ?? new(fans)).Pairs(search.Interests))
            search.Show(fans[first], fans[second], Counts);
        return search;
    }

    private static bool BothFixed(Arc a, Arc b) => a.IsFixed && b.IsFixed;

    private bool Counts(Arc a, Arc b) => !(InFlight && BothFixed(a, b));

    // The worst conflict of each pair of vehicles, worst first. The ceiling takes in all that the verdict fails.
    private IEnumerable<LeastApproach> Conflicts(ArcFan[] fans, Neighbours neighbours, Func<Arc, Arc, bool> counts)
    {
        List<LeastApproach> found = [];
        LeastApproach Fresh() => new(model, Measure.Margin, Rough, 3 * Resolution);
        foreach (var (first, second) in neighbours.Pairs(Fresh().Interests))
        {
            var search = Fresh();
            search.Show(fans[first], fans[second], counts);
            if (search.Arcs is not null)
                found.Add(search);
        }

        return found.OrderBy(search => search.Least);
    }

    // Inside a conflict, the least margin may lie far from the least separation.
    private Approach? Breach(ArcFan[] fans, (Arc First, Arc Second) conflict)
    {
        var search = new LeastApproach(model, Measure.Separation, Rough, model.Safety.Separation);
        search.Show(fans[conflict.First.Vehicle], fans[conflict.Second.Vehicle], BothFixed);
        return search.Describe();
    }

    private string[] Offenders(ArcFan[] fans, Neighbours neighbours) =>
    [
        .. Conflicts(fans, neighbours, (a, _) => !a.IsFixed).Select(found => (found.Least, found.Arcs!.Value.First))
            .Concat(Conflicts(fans, neighbours, (_, b) => !b.IsFixed)
                .Select(found => (found.Least, found.Arcs!.Value.Second)))
            .OrderBy(found => found.Least)
            .Select(found => model.Problem.Vehicles[found.Item2.Vehicle].Name)
            .Distinct(),
    ];

    private ArcSafety[] Survey(ArcFan[] fans, Neighbours neighbours, int vehicle)
    {
        var near = neighbours.Of(vehicle);
        return Array.ConvertAll(
            fans[vehicle].Arcs, arc => new ArcSafety(Least(arc, Measure.Separation), Least(arc, Measure.Margin)));

        Approach Least(Arc arc, Measure measure)
        {
            var search = new LeastApproach(model, measure, Rough);
            foreach (var (_, other) in near.TakeWhile(neighbour => search.Interests(neighbour.Gap)))
                search.Show(arc, fans[other], (_, _) => true);
            return search.Describe()!;
        }
    }
}
