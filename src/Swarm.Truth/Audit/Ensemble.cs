using System.Runtime.InteropServices;
using Swarm.Dynamics;

namespace Swarm.Truth;

/// <summary>
/// States that step together from time 0, each in its own slot, and their paths over the last step as curves in the
/// reference's RTN frame. Since they share their steps, they share nearly all of their integration error.
/// </summary>
internal sealed class Ensemble
{
    /// <summary>The most radians in a step. A cubic then misses by 1 mm per kilometre of separation.</summary>
    private const double StepAngle = 0.14;

    /// <summary>In a swarm wider than this many metres, steps shrink so that the miss grows no further.</summary>
    private const double Narrow = 2000;

    /// <summary>States per task: whole vectors, and enough to pay for the task.</summary>
    private const int Batch = 64;

    private const int ReferenceSlot = 0;

    private readonly Flight _flight;
    private readonly Propagator _propagator;
    private readonly Roughness _roughness;
    private readonly SafetyPlane _plane;
    private readonly ParallelOptions _parallel;
    private readonly List<InertialState> _states = [];
    private readonly List<Ballistics> _ballistics = [];
    private readonly List<Vec3> _thrust = [];
    private readonly List<Cubic> _curves = [];
    private readonly List<string> _subjects = [];
    private RtnFrame _axes;
    private Vec3 _spin;

    public Ensemble(Flight flight, SafetyPlane plane, ParallelOptions parallel)
    {
        (_propagator, _plane, _parallel) = (new(flight.Forces), plane, parallel);
        _flight = flight;
        var areas = flight.Spacecraft
            .SelectMany(log => new[] { log.Ballistics, log.Tumbling?.Ballistics ?? log.Ballistics });
        _roughness = new(flight.Forces, [.. areas]);
        Add(flight.Reference, flight.ReferenceBallisticsAt(0), "the reference");
        Orient();
    }

    public double Time { get; private set; }

    /// <summary>Gives a slot to a spacecraft at time 0.</summary>
    public int Add(FlightLog log) => Add(log.Initial, log.Ballistics, $"spacecraft {log.Name}, drifting freely,");

    /// <summary>Gives a slot to a copy of another's present state, after an impulse.</summary>
    public int Branch(int slot, Vec3 impulse) => Add(_states[slot].Kicked(impulse), _ballistics[slot], _subjects[slot]);

    /// <summary>Gives a slot to a copy of another's present state, with other ballistics.</summary>
    public int Branch(int slot, Ballistics ballistics) => Add(_states[slot], ballistics, _subjects[slot]);

    public void ThrustForOneStep(int slot, Vec3 acceleration) => _thrust[slot] = acceleration;

    /// <summary>The path over the last step, projected on the plane.</summary>
    public Cubic CurveOf(int slot) => _curves[slot];

    /// <summary>The first of the equal steps that lead to this time, or less where the forces are rough.</summary>
    public Interval NextStep(double limit)
    {
        limit = Math.Min(limit, _flight.ReferenceTumbling?.NextChange(Time) ?? limit);
        var (reference, rate, width) = (_states[ReferenceSlot], 0.0, Narrow);
        foreach (var state in _states)
        {
            var r = state.Position.Norm;
            rate = Math.Max(rate, Math.Max(state.Velocity.Norm, Math.Sqrt(Earth.Mu / r)) / r);
            var (position, velocity) = state.Minus(reference);
            width = Math.Max(width, Math.Max(position.Norm, velocity.Norm / rate));
        }

        var steps = Math.Ceiling((limit - Time) * rate / (StepAngle * Math.Pow(Narrow / width, 0.25)));
        var to = steps > 1 ? Time + (limit - Time) / steps : limit;
        return new(Time, _roughness.Shorten(reference, Time, to).To);
    }

    public void Advance(Interval step)
    {
        var curves = CollectionsMarshal.AsSpan(_curves);
        for (var slot = 0; slot < curves.Length; slot++)
        {
            var (position, velocity) = Relative(slot);
            curves[slot] = new(position, position + step.Length / 3 * velocity, default, default);
        }

        Propagate(step);
        Time = step.To;
        _ballistics[ReferenceSlot] = _flight.ReferenceBallisticsAt(Time);
        Orient();
        CollectionsMarshal.AsSpan(_thrust).Clear();

        for (var slot = 0; slot < curves.Length; slot++)
        {
            var (position, velocity) = Relative(slot);
            curves[slot] = curves[slot] with { P2 = position - step.Length / 3 * velocity, P3 = position };
        }
    }

    private int Add(InertialState state, Ballistics ballistics, string subject)
    {
        _states.Add(state);
        _ballistics.Add(ballistics);
        _thrust.Add(default);
        _curves.Add(default);
        _subjects.Add(subject);
        return _states.Count - 1;
    }

    private void Propagate(Interval step)
    {
        var falls = new ReentryException?[(_states.Count + Batch - 1) / Batch];
        if (falls.Length == 1)
            falls[0] = Propagate(0, step);
        else
            Parallel.For(0, falls.Length, _parallel, batch => falls[batch] = Propagate(batch * Batch, step));
        if (Array.Find(falls, fall => fall is not null) is { } first)
            throw first;
    }

    private ReentryException? Propagate(int first, Interval step)
    {
        var slots = first..Math.Min(first + Batch, _states.Count);
        try
        {
            _propagator.Advance(
                CollectionsMarshal.AsSpan(_states)[slots],
                CollectionsMarshal.AsSpan(_ballistics)[slots],
                step.From,
                step.To,
                CollectionsMarshal.AsSpan(_thrust)[slots]);
            return null;
        }
        catch (ReentryException fall)
        {
            return new(first + fall.Index, fall.Time, _subjects[first + fall.Index]);
        }
    }

    /// <summary>The frame turns at h/r² about its normal, and at r·a_N/h about its radial axis.</summary>
    private void Orient()
    {
        var reference = _states[ReferenceSlot];
        var (r, h) = (reference.Position.Norm, reference.Position.Cross(reference.Velocity).Norm);
        _axes = RtnFrame.Of(reference);
        var normal = _propagator.Forces.Acceleration(Time, reference, _ballistics[ReferenceSlot]).Dot(_axes.Normal);
        _spin = new(r * normal / h, 0, h / (r * r));
    }

    private (Vec3 Position, Vec3 Velocity) Relative(int slot)
    {
        var position = _axes.FromInertial(_states[slot].Position - _states[ReferenceSlot].Position);
        var velocity = _axes.FromInertial(_states[slot].Velocity - _states[ReferenceSlot].Velocity);
        var placed = _plane.Coordinates(new(position, velocity - _spin.Cross(position)), _states[ReferenceSlot]);
        return (_plane.Project(placed.Position), _plane.Project(placed.Velocity));
    }
}
