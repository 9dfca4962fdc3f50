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
    private readonly Vehicle? _chief;

    // The process noise from the first sample to each, in z and in position.
    private readonly Matrix6[] _noise;
    private readonly PositionCovariance[] _positionNoise;
    private readonly Sensitivity[] _positions;
    private readonly ConcurrentDictionary<(double, double), Matrix6> _settled = [];
    private readonly ConcurrentDictionary<int, PositionCovariance[]> _noiseSince = [];

    public UncertaintyModel(PlanningProblem problem, ReferenceTrack track, LinearModel linear)
    {
        (_problem, _track, _linear) = (problem, track, linear);
        _chief = problem.Vehicles.FirstOrDefault(vehicle => vehicle.IsChief);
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

    public bool HasChief => _chief is not null;

    /// <summary>The covariance of z that a vehicle's estimate stands for.</summary>
    public StateCovariance Initial(Vehicle vehicle, int sample) => InZ(
        vehicle.Estimate.IsExpected ? Expected(vehicle) : StateCovariance.From(vehicle.Estimate.Covariance.AsSpan()),
        sample);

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

    /// <summary>The errors of a free drift that has this covariance at a sample.</summary>
    /// <param name="lastFix">Null if nothing is measured after the vehicle's estimate.</param>
    /// <param name="path">The drift's states, by sample.</param>
    public ArcErrors Drift(Vehicle vehicle, StateCovariance covariance, int from, int? lastFix, RelativeState[] path)
    {
        var blindFrom = lastFix ?? _track.IndexOf(vehicle.Estimate.Time);
        var wander = Wander(vehicle, blindFrom, isEstimated: lastFix is not null || !vehicle.Estimate.IsExpected);
        var own = new PositionCovariance[_track.Last + 1];
        var common = _track.HasDrag && (covariance.ByDensity, covariance.ByChief, wander) != default
            ? new CommonErrors[own.Length]
            : null;
        covariance.Constants -= _noise[from];
        for (var s = from; s < own.Length; s++)
        {
            var (total, axes) = (Position(covariance, s) + _positionNoise[s], _track.AxesAt(s, path[s].Position));
            if (common is not null)
            {
                CommonErrors learnt = new(Shift(covariance.ByDensity, s), default, Shift(covariance.ByChief, s));
                total += -1 * learnt.Covariance;
                common[s] = (learnt with { Wander = Shift(wander, s) }).Turned(axes);
            }

            own[s] = axes.Of(total);
        }

        var navigation = HasChief && lastFix is null && vehicle.Estimate.IsExpected
            ? Positions(InZ(new() { Constants = Settled(vehicle) }, blindFrom), blindFrom, withNoise: false)
            : null;
        var noise = _noiseSince.GetOrAdd(blindFrom, s => Positions(new() { Constants = -1 * _noise[s] }, s, true));
        return new(own, common, covariance.Constants + _noise[^1], blindFrom, noise, navigation);
    }

    private StateCovariance Expected(Vehicle vehicle)
    {
        var (constants, bus) = (Settled(vehicle), vehicle.Bus);
        for (var j = 0; j < Matrix6.Size && vehicle.InitialError is { } sigma; j++)
            constants[j, j] += sigma[j] * sigma[j];
        var density = DensityError * vehicle.Estimate.DifferentialDrag;
        var own = bus.BallisticError * bus.Ballistics.Drag;
        var chiefs = _chief is null ? 0 : _chief.Bus.BallisticError * _chief.Bus.Ballistics.Drag;
        return new()
        {
            Constants = constants,
            Drag = density * density + own * own + chiefs * chiefs,
            ByDensity = new(default, density),
            ByChief = new(default, chiefs),
        };
    }

    // A wandering density is bounded by a step at the last fix. Once its value has been estimated, the step is the
    // difference of two draws.
    private Sensitivity Wander(Vehicle vehicle, int from, bool isEstimated)
    {
        var (sigma, correlationTime) = _problem.Forces.DensityError;
        var left = _track.Time(_track.Last) - _track.Time(from);
        var step = vehicle.Estimate.DifferentialDrag * sigma
            * (isEstimated ? Math.Sqrt(2 - 2 * Math.Exp(-left / correlationTime)) : 1);
        return step == 0 ? default : new(-step * (_linear.FromConstants(from) * _linear.DragEffect(from)), step);
    }

    private StateCovariance InZ(in StateCovariance ofConstants, int sample)
    {
        var map = _linear.FromConstants(sample);
        return ofConstants.Mapped(map, -1 * (map * _linear.DragEffect(sample)));
    }

    private Matrix6 Settled(Vehicle vehicle) => _settled.GetOrAdd(FixErrors(vehicle), Settle);

    private PositionCovariance[] Positions(in StateCovariance covariance, int from, bool withNoise)
    {
        var positions = new PositionCovariance[_track.Last + 1];
        for (var s = from; s < positions.Length; s++)
            positions[s] = Position(covariance, s) + (withNoise ? _positionNoise[s] : default);
        return positions;
    }

    private Vec3 Shift(in Sensitivity error, int sample) => new(
        error.Dot(_positions[3 * sample]),
        error.Dot(_positions[3 * sample + 1]),
        error.Dot(_positions[3 * sample + 2]));

    private PositionCovariance Position(in StateCovariance covariance, int sample) =>
        covariance.Of(_positions[3 * sample], _positions[3 * sample + 1], _positions[3 * sample + 2]);

    // Without differential fixes, a state relative to the chief has the errors of two receivers.
    private (double Position, double Velocity) FixErrors(Vehicle vehicle)
    {
        var (navigation, receivers) = (vehicle.Bus.Navigation, HasChief ? Math.Sqrt(2) : 1);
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
