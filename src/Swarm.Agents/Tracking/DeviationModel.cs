using Swarm.Dynamics;
using Swarm.Planner;

namespace Swarm.Agents;

/// <summary>
/// How a deviation from the plan evolves, in the planner's own <see cref="LinearModel"/>. A drift is named by that
/// model's z, which stays the same as time goes on and to which burns simply add. Drag here is the part of the
/// differential drag that the plan did not expect; the rest is in the planned arcs, and cancels.
/// </summary>
internal sealed class DeviationModel
{
    private readonly IReadOnlyList<double> _instants;
    private readonly LinearModel _linear;
    private readonly ReferenceTrack _track;

    /// <summary>At each sample, the gradients of R, T and N in the safety plane, and their change by drag.</summary>
    private readonly (Matrix6x3 ByDrift, Vec3 ByDrag)[] _positions;

    /// <summary>The factor by which a sinusoid can rise between samples.</summary>
    private readonly double _rise;

    public DeviationModel(TrackingSetup setup, IReadOnlyList<double> instants, InertialState reference)
    {
        var model = new PlanningModel(new()
        {
            Epoch = setup.Epoch,
            Forces = setup.Forces,
            ReferenceTime = instants[0],
            Reference = reference,
            LatitudeOrigin = setup.LatitudeOrigin,
            ReferenceBallistics = setup.ReferenceBus.Ballistics,
            Period = RelativeFrame.About(reference).Period,
            BurnTimes = instants,
            End = setup.End,
            Safety = setup.Safety with { Sigma = 0 },
            Planner = setup.Planner,
            Vehicles = [new(setup.Name, setup.Bus, Estimate.Expected(instants[0], default, 0))],
        });
        (_instants, _linear, _track) = (instants, model.Linear, model.Track);
        Effects = new(model, setup.Bus.Thruster.Mode);
        _rise = 1 / Math.Cos(Enumerable.Range(0, _track.Last).Max(_track.Angle) / 2);

        var kept = setup.Safety.Plane.Project(new(1, 1, 1));
        _positions = new (Matrix6x3, Vec3)[_track.Last + 1];
        for (var s = 0; s < _positions.Length; s++)
        {
            var (r, t, n) = (_linear.State(s, 0), _linear.State(s, 1), _linear.State(s, 2));
            _positions[s] = (
                new(kept.X * r.Constants, kept.Y * t.Constants, kept.Z * n.Constants),
                setup.Safety.Plane.Project(new(r.Drag, t.Drag, n.Drag)));
        }
    }

    public BurnEffects Effects { get; }

    /// <summary>How many of its instants come before these, if these are its last ones; else null.</summary>
    public int? Passed(IReadOnlyList<double> open) =>
        _instants.TakeLast(open.Count).SequenceEqual(open) ? _instants.Count - open.Count : null;

    /// <summary>The drift that has this deviation in the constants at an instant.</summary>
    public IntegrationConstants Drift(int instant, in IntegrationConstants deviation, double drag)
    {
        var sample = Effects.Samples[instant];
        return _linear.FromConstants(sample) * (deviation - drag * _linear.DragEffect(sample));
    }

    /// <summary>A drift's deviation in the constants at the transfer's end.</summary>
    public IntegrationConstants AtEnd(in IntegrationConstants drift, double drag) =>
        _linear.ToConstants(_track.End) * drift + drag * _linear.DragEffect(_track.End);

    /// <summary>How far a drift strays from the plan in the safety plane, from an instant to the horizon.</summary>
    public Stray Farthest(int instant, in IntegrationConstants drift, double drag)
    {
        var (worst, offset, square) = (0, Vec3.Zero, 0.0);
        for (var s = Effects.Samples[instant]; s < _positions.Length; s++)
        {
            var here = _positions[s].ByDrift.TransposeTimes(drift) + drag * _positions[s].ByDrag;
            if (!(here.Dot(here) <= square))
                (worst, offset, square) = (s, here, here.Dot(here));
        }

        return square == 0 ? default : new(_rise * offset.Norm, _rise * (_positions[worst].ByDrift * offset.Unit));
    }

    /// <summary>
    /// The greatest root mean square error, in the safety plane, of the drift that an estimate predicts.
    /// </summary>
    public double Spread(int instant, Estimate estimate)
    {
        var first = Effects.Samples[instant];
        var map = _linear.FromConstants(first);
        var covariance =
            StateCovariance.From(estimate.Covariance.AsSpan()).Mapped(map, -1 * (map * _linear.DragEffect(first)));
        double variance = 0;
        for (var s = first; s < _positions.Length; s++)
        {
            var ((r, t, n), drag) = _positions[s];
            variance = Math.Max(variance, covariance.Of(new(r, drag.X), new(t, drag.Y), new(n, drag.Z)).Trace);
        }

        return Math.Sqrt(variance);
    }
}

/// <summary>How far a drift strays from the plan at worst, in metres, and the gradient of that to the drift.</summary>
internal readonly record struct Stray(double Distance, IntegrationConstants Gradient);
