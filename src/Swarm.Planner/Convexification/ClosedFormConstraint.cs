using Swarm.Dynamics;

namespace Swarm.Planner;

/// <summary>
/// The first branch of the paper's Algorithm 1: the closed-form bound on two arcs' constants must be at least ε + β.
/// The bound knows only Keplerian drift, so the worst instants are constrained as well; they seldom bind.
/// </summary>
internal static class ClosedFormConstraint
{
    /// <summary>Stands for the interval of a constraint that covers all time.</summary>
    public const int Timeless = -1;

    /// <inheritdoc cref="WorstInstants.Find"/>
    public static bool Find(PlanningModel model, ArcFan first, ArcFan second, double reach, List<Encounter>? found)
    {
        var any = false;
        foreach (var a in first.Arcs)
        {
            foreach (var b in second.Arcs)
            {
                var margin = a.IsFixed && b.IsFixed ? reach : Linearise(model, a, b).Margin;
                if (margin >= reach)
                    continue;
                if (found is null)
                    return true;
                found.Add(new(a, b, Timeless, new(0), margin));
                any = true;
            }
        }

        return any;
    }

    /// <summary>The bound less ε + β, its gradient with respect to the first arc's z, and its own sigma.</summary>
    public static (double Margin, IntegrationConstants Gradient, double Spread) Linearise(
        PlanningModel model, Arc a, Arc b)
    {
        var track = model.Track;
        var sample = Math.Max(Math.Max(a.From, a.Release), Math.Max(b.From, b.Release));
        var frame = track.Frame(sample);
        var apart = track.ConstantsOf(sample, a.States[sample]) - track.ConstantsOf(sample, b.States[sample]);
        var orbits = (track.Time(track.Last) - track.Time(sample)) / model.Problem.Period;
        var bound = OffsetEllipseBound.Within(orbits, apart, frame.Eccentricity, model.Safety.Plane);
        var gradient = model.Linear.Gradient(sample, bound.Gradient);
        var covariance = (a.Errors?.Final ?? default) + (b.Errors?.Final ?? default);
        var spread = Math.Sqrt(Math.Max(0, gradient.Dot(covariance * gradient)));
        var required = model.Clearance + a.Slack[^2] + b.Slack[^2] + model.Safety.Sigma * spread;
        return (bound.Value - required, gradient, spread);
    }
}
