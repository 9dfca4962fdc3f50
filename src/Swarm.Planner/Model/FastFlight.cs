using Swarm.Dynamics;

namespace Swarm.Planner;

/// <summary>
/// Carries spacecraft near the reference across one interval, in one step of Albrecht's sixth-order
/// Runge-Kutta-Nyström method. Point-mass gravity and J2 are exact, and the small forces are linear about the
/// reference, so no step calls the atmosphere or an ephemeris. The reference takes the same step, and the error
/// that both share drops out of their difference.
/// </summary>
internal sealed class FastFlight
{
    private const int Stages = 5;

    private readonly PlannerForces _forces;
    private readonly InertialState _start, _end;
    private readonly double _step, _referenceDrag;
    private readonly Stage[]? _stages;

    /// <summary>An interval without the small forces.</summary>
    public FastFlight(PlannerForces forces, InertialState reference, double step)
    {
        (_forces, _start, _step) = (forces, reference, step);
        _end = Step(reference, default, default);
    }

    /// <summary>The same interval with the small forces at its two ends.</summary>
    public FastFlight(FastFlight plain, in SmallForces first, in SmallForces last, double referenceDrag)
    {
        (_forces, _start, _end, _step) = (plain._forces, plain._start, plain._end, plain._step);
        _referenceDrag = referenceDrag;
        var turn = (_end.Position.Unit - _start.Position.Unit).Norm;
        Span<Vec3> positions = stackalloc Vec3[Stages];
        plain.Step(_start, default, default, positions);
        _stages = new Stage[Stages];
        for (var i = 0; i < Stages; i++)
            _stages[i] = new(positions[i], positions[i].Norm, SmallForces.Between(first, last, i / 4.0, turn));
    }

    /// <summary>Where gravity alone takes the reference.</summary>
    public InertialState PlainEnd => _end;

    /// <param name="offset">The spacecraft's state less the reference's, in GCRF.</param>
    /// <param name="excess">Its ballistics less the reference's.</param>
    /// <param name="thrustRtn">A constant acceleration in its own RTN frame.</param>
    /// <returns>The offset at the interval's end.</returns>
    public InertialState Advance(in InertialState offset, Ballistics excess, Vec3 thrustRtn = default) =>
        Step(_start.Plus(offset), excess, thrustRtn).Minus(_end);

    private InertialState Step(in InertialState state, Ballistics excess, Vec3 thrust, Span<Vec3> positions = default)
    {
        var (r, v, h) = (state.Position, state.Velocity, _step);
        var load = new Load(excess, thrust, thrust != default, v);
        var k0 = Pull(0, r, default, load, positions);
        var k1 = Pull(1, r + h / 4 * v + h * h / 32 * k0, k0, load, positions);
        var k2 = Pull(2, r + h / 2 * v + h * h / 24 * (4 * k1 - k0), k1, load, positions);
        var k3 = Pull(3, r + 3 * h / 4 * v + h * h / 32 * (3 * k0 + 4 * k1 + 2 * k2), (k1 + k2) / 2, load, positions);
        var k4 = Pull(4, r + h * v + h * h / 14 * (6 * k1 - k2 + 2 * k3), k2, load, positions);
        return new(
            r + h * v + h * h / 90 * (7 * k0 + 24 * k1 + 6 * k2 + 8 * k3),
            v + h / 90 * (7 * (k0 + k4) + 32 * (k1 + k3) + 12 * k2));
    }

    // The mean pull since the step began gives a rough velocity, which is enough to point the thrust.
    private Vec3 Pull(int index, Vec3 position, Vec3 meanPull, in Load load, Span<Vec3> positions)
    {
        if (!positions.IsEmpty)
            positions[index] = position;
        var pull = _forces.Gravity(position);
        if (load.IsThrusting)
            pull += RtnFrame.Of(new(position, load.Velocity + _step * index / 4 * meanPull)).ToInertial(load.Thrust);

        if (_stages is null)
            return pull;

        ref readonly var stage = ref _stages[index];
        var offset = position - stage.Position;
        var thinning = Math.Max(-1, stage.Small.DragSlope * (position.Norm - stage.Radius));
        var drag = load.Excess.Drag + (_referenceDrag + load.Excess.Drag) * thinning * (1 + thinning / 2);
        return pull + offset.X * stage.Small.AlongX + offset.Y * stage.Small.AlongY + offset.Z * stage.Small.AlongZ
            + drag * stage.Small.Drag + load.Excess.SolarPressure * stage.Small.Sunlight;
    }

    private readonly record struct Load(Ballistics Excess, Vec3 Thrust, bool IsThrusting, Vec3 Velocity);

    private readonly record struct Stage(Vec3 Position, double Radius, SmallForces Small);
}

internal static class StateOffsets
{
    public static InertialState Plus(this in InertialState a, in InertialState b) =>
        new(a.Position + b.Position, a.Velocity + b.Velocity);

    public static InertialState Minus(this in InertialState a, in InertialState b) =>
        new(a.Position - b.Position, a.Velocity - b.Velocity);
}
