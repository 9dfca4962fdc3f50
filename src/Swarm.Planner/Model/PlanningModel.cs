using Swarm.Dynamics;

namespace Swarm.Planner;

/// <summary>
/// What is worked out once for a problem, and then shared by all its arcs. Safe to share between threads.
/// </summary>
internal sealed class PlanningModel
{
    /// <param name="burns">Burns off the problem's instants, which need samples of their own.</param>
    public PlanningModel(PlanningProblem problem, IReadOnlyCollection<Burn>? burns = null)
    {
        Problem = problem;
        Track = new(problem, burns ?? []);
        Linear = new(Track);
        Areas = new(Track, Linear, Safety.Plane);
        Uncertainty = Safety.Sigma > 0 ? new(problem, Track, Linear, Areas) : null;
    }

    public PlanningProblem Problem { get; }

    public SafetySettings Safety => Problem.Safety;

    public ReferenceTrack Track { get; }

    public LinearModel Linear { get; }

    public AreaResponse Areas { get; }

    /// <summary>Null where sigma is zero.</summary>
    public UncertaintyModel? Uncertainty { get; }

    /// <summary>ν as it enters β.</summary>
    public double TrackingMargin => Safety.Sigma > 0 && !Problem.IsOpenLoop ? Problem.TrackingBound : 0;

    /// <summary>The separation that is needed before anything is uncertain: ε and the fixed margin.</summary>
    public double Clearance => Safety.Separation + Safety.Margin;

    /// <summary>A vehicle's offset from the reference at the instant of its estimate.</summary>
    public (int Sample, InertialState Offset) Origin(Vehicle vehicle)
    {
        var sample = Track.IndexOf(vehicle.Estimate.Time);
        return (sample, vehicle.IsChief ? default : Track.OffsetOf(sample, vehicle.Estimate.Constants));
    }

    /// <summary>Where a vehicle is when it makes all these burns, from one sample to another.</summary>
    /// <remarks>An impulse at the first sample is made, and one at the last is not.</remarks>
    public InertialState Fly(Vehicle vehicle, InertialState offset, int from, int to, IReadOnlyList<Burn> burns)
    {
        var (excess, next) = (Problem.Excess(vehicle), 0);
        for (var s = from; s < to; s++)
        {
            var (time, thrust) = (Track.Time(s), Vec3.Zero);
            for (; next < burns.Count && burns[next].Time <= time + ReferenceTrack.SameInstant; next++)
            {
                var burn = burns[next];
                if (burn.End > time + ReferenceTrack.SameInstant)
                {
                    thrust = burn.Rtn / burn.Duration;
                    break;
                }

                if (burn.Duration <= ReferenceTrack.SameInstant && burn.Time >= time - ReferenceTrack.SameInstant)
                    offset = Track.Kick(s, offset, burn.Rtn);
            }

            offset = Track.Flight(s).Advance(offset, excess, thrust);
        }

        return offset;
    }
}
