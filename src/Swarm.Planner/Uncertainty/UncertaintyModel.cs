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
    private readonly AreaResponse _areas;
    private readonly Vehicle? _chief;

    // The process noise from the first sample to each, in z and in position.
    private readonly Matrix6[] _noise;
    private readonly PositionCovariance[] _positionNoise;
    private readonly Sensitivity[] _positions;
    private readonly ConcurrentDictionary<(double, double), Matrix6> _settled = [];
    private readonly ConcurrentDictionary<int, PositionCovariance[]> _noiseSince = [];

    public UncertaintyModel(PlanningProblem problem, ReferenceTrack track, LinearModel linear, AreaResponse areas)
    {
        (_problem, _track, _linear, _areas) = (problem, track, linear, areas);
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

    // One sigma of the density, from its bias and its wandering together.
    private double AirError => double.Hypot(DensityError, _problem.Forces.DensityError.Sigma);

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
        var isEstimated = lastFix is not null || !vehicle.Estimate.IsExpected;
        var wander = Wander(vehicle.Estimate.DifferentialDrag, blindFrom, isEstimated);
        var own = new PositionCovariance[_track.Last + 1];
        var (ownArea, chiefsArea) = (AreaError(vehicle.Bus, vehicle), AreaError(_chief?.Bus, vehicle));
        var unlearntFrom = vehicle.Estimate.IsExpected ? _track.IndexOf(vehicle.Estimate.Time) : blindFrom;
        var common = (_track.HasDrag && (covariance.ByDensity, wander) != default) || chiefsArea != default
            ? new CommonErrors[own.Length]
            : null;
        covariance.Constants -= _noise[from];
        for (var s = from; s < own.Length; s++)
        {
            var (total, axes) = (Position(covariance, s) + _positionNoise[s], _track.AxesAt(s, path[s].Position));
            if (ownArea != default)
                total += PositionCovariance.Of(_areas.Shift(ownArea, unlearntFrom, s));
            if (common is not null)
            {
                var density = Shift(covariance.ByDensity, s);
                var chiefs = chiefsArea == default ? default : _areas.Shift(chiefsArea, unlearntFrom, s);
                total += -1 * PositionCovariance.Of(density);
                common[s] = new CommonErrors(density, Shift(wander, s), chiefs).Turned(axes);
            }

            own[s] = axes.Of(total);
        }

        var navigation = HasChief && lastFix is null && vehicle.Estimate.IsExpected
            ? Positions(InZ(new() { Constants = Settled(vehicle) }, blindFrom), blindFrom, withNoise: false)
            : null;
        var noise = _noiseSince.GetOrAdd(blindFrom, s => Positions(new() { Constants = -1 * _noise[s] }, s, true));
        return new(own, common, covariance.Constants + _noise[^1], blindFrom, noise, navigation);
    }

    /// <summary>The share of a drag force by which it may be off, at q sigma.</summary>
    public double DragDoubt(Bus bus) => _problem.Safety.Sigma * double.Hypot(AirError, bus.BallisticError);

    // One sigma of a bus's area, as it bears on a vehicle's arcs. Burns that are planned before flight cannot know
    // the draw, so it acts throughout. In flight the filter's estimate holds the drag, and only sunlight is left.
    private Ballistics AreaError(Bus? bus, Vehicle vehicle)
    {
        var (error, air) = (bus?.BallisticError ?? 0, double.Hypot(1, AirError));
        return bus is null || error == 0 ? default : new(
            vehicle.Estimate.IsExpected ? error * air * bus.Ballistics.Drag : 0, error * bus.Ballistics.SolarPressure);
    }

    private StateCovariance Expected(Vehicle vehicle)
    {
        var constants = Settled(vehicle);
        for (var j = 0; j < Matrix6.Size && vehicle.InitialError is { } sigma; j++)
            constants[j, j] += sigma[j] * sigma[j];
        var density = DensityError * vehicle.Estimate.DifferentialDrag;
        return new() { Constants = constants, Drag = density * density, ByDensity = new(default, density) };
    }

    // A wandering density is bounded by a step at the last fix. Once its value has been estimated, the step is the
    // difference of two draws.
    private Sensitivity Wander(double drag, int from, bool isEstimated)
    {
        var (sigma, correlationTime) = _problem.Forces.DensityError;
        var left = _track.Time(_track.Last) - _track.Time(from);
        var step = drag * sigma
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
        var white = Math.Max(navigation.Inflation, _chief?.Bus.Navigation.Inflation ?? 1);
        return (Math.Max(white * position, LeastPositionError), Math.Max(white * velocity, LeastVelocityError));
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
