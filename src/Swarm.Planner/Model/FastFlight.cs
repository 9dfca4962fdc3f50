using Swarm.Dynamics;

namespace Swarm.Planner;

/// <summary>
/// Carries spacecraft near the reference across one interval, without a call to the atmosphere or an ephemeris. It
/// takes one <see cref="GravityStep"/>, and adds what that step misses, as measured on probes that go through the
/// general propagator with the reference. That defect is taken as linear in the offset and in the ballistics.
/// </summary>
internal sealed class FastFlight
{
    // Metres, and m²/kg: far above the propagator's rounding, and far below the scale of any force.
    private const double Probe = 100, AreaProbe = 0.01;

    private readonly GravityStep _step;
    private readonly InertialState _start, _plainEnd;
    private readonly Vec3 _up;
    private readonly double _radius;

    // Drag changes with the offset too, as the air thins with height.
    private readonly Matrix6 _byOffset, _byOffsetAndDrag;
    private readonly IntegrationConstants _byDrag, _bySunlight;

    /// <param name="ballistics">The reference's.</param>
    public FastFlight(PlannerForces forces, InertialState reference, Ballistics ballistics, double from, double to)
    {
        (_step, _start) = (new(forces, to - from), reference);
        (_up, _radius) = (reference.Position.Unit, reference.Position.Norm);
        _plainEnd = _step.Advance(reference, default);

        // The reference, one probe for sunlight and six offsets; then, with more drag, no offset and those six again.
        const int Sunlit = 1, Moved = 2, Dragged = Moved + Matrix6.Size;
        var count = forces.Model.Settings.Drag ? Dragged + 1 + Matrix6.Size : Dragged;
        Span<InertialState> starts = stackalloc InertialState[count], ends = stackalloc InertialState[count];
        Span<Ballistics> areas = stackalloc Ballistics[count];
        starts.Fill(reference);
        areas.Fill(ballistics);
        areas[Sunlit] = ballistics with { SolarPressure = ballistics.SolarPressure + AreaProbe };
        areas[Dragged..].Fill(ballistics with { Drag = ballistics.Drag + AreaProbe });
        var speed = Probe * reference.Velocity.Norm / reference.Position.Norm;
        for (var j = 0; j < Matrix6.Size; j++)
        {
            starts[Moved + j] = reference.Plus(AsState((j < 3 ? Probe : speed) * IntegrationConstants.Unit(j)));
            if (count > Dragged)
                starts[Dragged + 1 + j] = starts[Moved + j];
        }

        starts.CopyTo(ends);
        forces.Propagator.Advance(ends, areas, from, to);
        End = ends[0];
        _bySunlight = 1 / AreaProbe * AsVector(ends[Sunlit].Minus(End));
        _byDrag = count > Dragged ? 1 / AreaProbe * AsVector(ends[Dragged].Minus(End)) : default;
        for (var j = 0; j < Matrix6.Size; j++)
        {
            var (perUnit, moved) = (1 / (j < 3 ? Probe : speed), ends[Moved + j].Minus(End));
            var plain = _step.Advance(starts[Moved + j], default).Minus(_plainEnd);
            _byOffset.SetColumn(j, perUnit * AsVector(moved.Minus(plain)));
            if (count == Dragged)
                continue;
            var both = ends[Dragged + 1 + j].Minus(ends[Dragged]).Minus(moved);
            _byOffsetAndDrag.SetColumn(j, perUnit / AreaProbe * AsVector(both));
        }
    }

    /// <summary>Where the general propagator takes the reference.</summary>
    public InertialState End { get; }

    /// <param name="offset">The spacecraft's state less the reference's, in GCRF.</param>
    /// <param name="excess">Its ballistics less the reference's.</param>
    /// <param name="thrustRtn">A constant acceleration in its own RTN frame.</param>
    /// <returns>The offset at the interval's end.</returns>
    public InertialState Advance(in InertialState offset, Ballistics excess, Vec3 thrustRtn = default)
    {
        // The air is layered in spheres, so an offset along the orbit must not count as a loss of height.
        var (state, climb) = (_start.Plus(offset), _up.Dot(offset.Position));
        var vector = AsVector(offset.Plus(new((state.Position.Norm - _radius - climb) * _up, default)));
        var defect = _byOffset * vector + excess.SolarPressure * _bySunlight;
        if (excess.Drag != 0)
            defect += excess.Drag * (_byDrag + _byOffsetAndDrag * vector);
        return _step.Advance(state, thrustRtn).Minus(_plainEnd).Plus(AsState(defect));
    }

    private static IntegrationConstants AsVector(in InertialState state) => new(
        state.Position.X, state.Position.Y, state.Position.Z, state.Velocity.X, state.Velocity.Y, state.Velocity.Z);

    private static InertialState AsState(in IntegrationConstants v) =>
        new(new(v.C1, v.C2, v.C3), new(v.C4, v.C5, v.C6));
}
