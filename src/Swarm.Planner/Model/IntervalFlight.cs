using System.Collections.Concurrent;
using Swarm.Dynamics;

namespace Swarm.Planner;

/// <summary>
/// Carries spacecraft across one interval at any range. A <see cref="FastFlight"/> holds only near its anchor, since
/// harmonics and air change along the orbit. So the offsets are tiled with cells, and each that is used gets its own.
/// </summary>
internal sealed class IntervalFlight
{
    // Of the orbit's radius and speed. What is nonlinear within such a cell comes to centimetres an orbit.
    private const double CellShare = 1e-3;

    private readonly Func<InertialState, FastFlight> _about;
    private readonly FastFlight _central;
    private readonly InertialState _reference;
    private readonly double _length, _speed;
    private ConcurrentDictionary<InertialState, FastFlight>? _outer;

    /// <param name="ballistics">The reference's.</param>
    public IntervalFlight(PlannerForces forces, InertialState reference, Ballistics ballistics, double from, double to)
    {
        _about = anchor => new(forces, reference.Plus(anchor), ballistics, from, to);
        (_central, _reference) = (new(forces, reference, ballistics, from, to), reference);
        (_length, _speed) = (CellShare * reference.Position.Norm, CellShare * reference.Velocity.Norm);
    }

    /// <inheritdoc cref="FastFlight.End"/>
    public InertialState End => _central.End;

    /// <inheritdoc cref="FastFlight.Advance"/>
    public InertialState Advance(in InertialState offset, Ballistics excess, Vec3 thrustRtn = default)
    {
        if (offset.Position.Dot(offset.Position) < _length * _length / 4 || !CanAnchor(offset))
            return _central.Advance(offset, excess, thrustRtn);
        var anchor = new InertialState(Round(offset.Position, _length), Round(offset.Velocity, _speed));
        var flight = LazyInitializer.EnsureInitialized(ref _outer).GetOrAdd(anchor, _about);
        return flight.Advance(offset.Minus(anchor), excess, thrustRtn).Plus(flight.End.Minus(End));
    }

    // A search may try burns that lead into the ground, where the general propagator refuses to fly.
    private bool CanAnchor(in InertialState offset)
    {
        var orbit = RelativeFrame.About(_reference.Plus(offset));
        return orbit.SemiMajorAxis * (1 - orbit.Eccentricity) > Earth.Radius + 150e3;
    }

    private static Vec3 Round(Vec3 v, double step) =>
        step * new Vec3(Math.Round(v.X / step), Math.Round(v.Y / step), Math.Round(v.Z / step));
}
