using System.Collections.Concurrent;
using Swarm.Dynamics;

namespace Swarm.Planner;

/// <summary>How the covariance of z grows with process noise and shrinks with expected GNSS fixes.</summary>
internal sealed class UncertaintyModel
{
    // One sigma of the differential drag before flight, as a share of it: the usual error of a density model.
    private const double DensityError = 0.15;

    // Fixes without error would make the covariance singular.
    private const double LeastPositionError = 1e-3, LeastVelocityError = 1e-6;

    private readonly PlanningProblem _problem;
    private readonly ReferenceTrack _track;
    private readonly LinearModel _linear;
    private readonly bool _hasChief;

    // The process noise from the first sample to each, in z and in position.
    private readonly Matrix6[] _noise;
    private readonly PositionCovariance[] _positionNoise;
    private readonly Sensitivity[] _positions;
    private readonly ConcurrentDictionary<(double, double), Matrix6> _settled = [];

    public UncertaintyModel(PlanningProblem problem, ReferenceTrack track, LinearModel linear)
    {
        (_problem, _track, _linear) = (problem, track, linear);
        _hasChief = problem.Vehicles.Any(vehicle => vehicle.IsChief);
        _noise = new Matrix6[track.Last + 1];
        _positionNoise = new PositionCovariance[track.Last + 1];
        _positions = new Sensitivity[3 * (track.Last + 1)];
        for (var i = 0; i < _positions.Length; i++)
            _positions[i] = linear.State(i / 3, i % 3);

        var rate = problem.Planner.ProcessNoise * problem.Planner.ProcessNoise / problem.Period;
        Matrix6 before = default;
        for (var s = 0; s <= track.Last && rate > 0; s++)
        {
            var map = linear.FromConstants(s);
            var now = map * map.Transposed;
            if (s > 0)
                _noise[s] = _noise[s - 1] + rate * track.Duration(s - 1) / 2 * (before + now);
            _positionNoise[s] = Position(new() { Constants = _noise[s] }, s);
            before = now;
        }
    }

    /// <summary>The covariance of z that a vehicle's estimate stands for.</summary>
    public StateCovariance Initial(Vehicle vehicle, int sample)
    {
        var estimate = vehicle.Estimate;
        var covariance = estimate.IsExpected
            ? new()
            {
                Constants = _settled.GetOrAdd(FixErrors(vehicle), Settle),
                Drag = Math.Pow(DensityError * estimate.DifferentialDrag, 2),
            }
            : StateCovariance.From(estimate.Covariance.AsSpan());
        var map = _linear.FromConstants(sample);
        return covariance.Mapped(map, -1 * (map * _linear.DragEffect(sample)));
    }

    /// <summary>
    /// Carries a covariance forward, with the vehicle's fixes from the first open instant if it has any.
    /// </summary>
    public void Advance(ref StateCovariance covariance, int from, int to, Vehicle? measured)
    {
        var blind = measured is null ? to : Math.Clamp(_track.Start, from, to);
        covariance.Constants += _noise[blind] - _noise[from];
        for (var s = blind; s < to; s++)
            Filter(ref covariance, s, FixErrors(measured!));
    }

    /// <summary>The covariance of the position at each sample, and of z at the last, in a free drift.</summary>
    public (PositionCovariance[] Positions, Matrix6 Final) Drift(StateCovariance covariance, int from)
    {
        var samples = new PositionCovariance[_track.Last + 1];
        covariance.Constants -= _noise[from];
        for (var s = from; s < samples.Length; s++)
            samples[s] = Position(covariance, s) + _positionNoise[s];
        return (samples, covariance.Constants + _noise[^1]);
    }

    private PositionCovariance Position(in StateCovariance covariance, int sample) =>
        covariance.Of(_positions[3 * sample], _positions[3 * sample + 1], _positions[3 * sample + 2]);

    // Without differential fixes, a state relative to the chief has the errors of two receivers.
    private (double Position, double Velocity) FixErrors(Vehicle vehicle)
    {
        var (navigation, receivers) = (vehicle.Bus.Navigation, _hasChief ? Math.Sqrt(2) : 1);
        var (position, velocity) = vehicle.HasDifferentialFixes
            ? (navigation.RelativePosition, navigation.RelativeVelocity)
            : (receivers * navigation.Position, receivers * navigation.Velocity);
        return (Math.Max(position, LeastPositionError), Math.Max(velocity, LeastVelocityError));
    }

    // An interval's fixes act as one at its end. They are worth no more than one each, and the noise that comes
    // between them is not averaged away, so at most four count.
    private void Filter(ref StateCovariance covariance, int interval, (double Position, double Velocity) errors)
    {
        covariance.Constants += _noise[interval + 1] - _noise[interval];
        var fixes = Math.Min(4, _track.Duration(interval) / GnssFix.Interval);
        for (var component = 0; component < Matrix6.Size; component++)
        {
            var error = component < 3 ? errors.Position : errors.Velocity;
            covariance.Measure(_linear.State(interval + 1, component), error * error / fixes);
        }
    }

    // The constants' covariance after an orbit of fixes, which is how long a filter runs before the first burn.
    private Matrix6 Settle((double Position, double Velocity) errors)
    {
        var prior = 100 * (errors.Position + errors.Velocity / _track.Frame(0).MeanMotion);
        StateCovariance covariance = new() { Constants = prior * prior * Matrix6.Identity };
        var s = 0;
        for (; s < _track.Last && _track.Time(s) < _track.Time(0) + _problem.Period; s++)
            Filter(ref covariance, s, errors);
        return covariance.Mapped(_linear.ToConstants(s), default).Constants;
    }
}
