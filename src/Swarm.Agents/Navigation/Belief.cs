using Swarm.Dynamics;

namespace Swarm.Agents;

/// <summary>The filter's mean and covariance at one instant, and how time and burns move them.</summary>
internal sealed class Belief(NavigationSetup setup, OnboardModel model)
{
    /// <summary>The least sigma of a surface force's coefficient before any fix, as a fraction of it.</summary>
    private const double CoefficientError = 0.1;

    /// <summary>The variance by which those coefficients wander each second, likewise: 1 % in a day.</summary>
    private const double CoefficientWander = 1e-4 / 86400;

    private const double LongestStep = 60;

    /// <summary>The change in a ballistic coefficient, in m²/kg, by which its effect is measured.</summary>
    private const double Nudge = 0.1;

    private readonly Ballistics _own = setup.Bus.Ballistics, _reference = setup.ReferenceBus.Ballistics;

    /// <summary>The slots after the orbits; the first twelve are unused.</summary>
    private readonly double[] _parameters = new double[Slot.Count];

    private double _thrustEnd = double.PositiveInfinity;

    public double Time { get; private set; }

    public InertialState Own { get; private set; }

    public InertialState Reference { get; private set; }

    public FilterCovariance Covariance { get; } = new();

    public double this[int slot] => _parameters[slot];

    public Vec3 Vector(int slot) => new(_parameters[slot], _parameters[slot + 1], _parameters[slot + 2]);

    /// <summary>Begins with forces as first believed, and orbits that the caller is to make uncertain.</summary>
    public void Start(double time, InertialState own, InertialState reference)
    {
        (Time, Own, Reference) = (time, own, reference);
        const double factor = OnboardModel.DensityFactor;
        var drag = _own.Drag - _reference.Drag;
        _parameters[Slot.Density] = factor;
        _parameters[Slot.Drag] = factor * drag;
        _parameters[Slot.SolarPressure] = _own.SolarPressure - _reference.SolarPressure;

        // The density is in doubt by as much as itself, and that doubt carries into the differential drag.
        Covariance[Slot.Density, Slot.Density] = factor * factor;
        Covariance[Slot.Density, Slot.Drag] = Covariance[Slot.Drag, Slot.Density] = factor * factor * drag;
        Covariance[Slot.Drag, Slot.Drag] = factor * factor * (drag * drag + Doubt(_own.Drag, _reference.Drag));
        Covariance[Slot.SolarPressure, Slot.SolarPressure] = Doubt(_own.SolarPressure, _reference.SolarPressure);

        double Doubt(double owns, double references) =>
            Math.Pow(Math.Max(CoefficientError, setup.Bus.BallisticError) * owns, 2)
            + (setup.Role == NavigationRole.Deputy ? Math.Pow(setup.ReferenceBus.BallisticError * references, 2) : 0);
    }

    public void CopyFrom(Belief other)
    {
        (Time, Own, Reference, _thrustEnd) = (other.Time, other.Own, other.Reference, other._thrustEnd);
        other._parameters.CopyTo(_parameters, 0);
        Covariance.CopyFrom(other.Covariance);
    }

    /// <summary>Adds a correction, slot by slot, to the mean.</summary>
    public void Shift(ReadOnlySpan<double> by)
    {
        var (position, velocity) = (At(by, Slot.Own), At(by, Slot.Own + 3));
        Own = new(Own.Position + position, Own.Velocity + velocity);
        Reference = setup.Role == NavigationRole.Chief ? Own : new(
            Reference.Position + (position - At(by, Slot.Relative)),
            Reference.Velocity + (velocity - At(by, Slot.Relative + 3)));
        for (var slot = Slot.Orbits; slot < Slot.Count; slot++)
            _parameters[slot] += by[slot];

        static Vec3 At(ReadOnlySpan<double> x, int slot) => new(x[slot], x[slot + 1], x[slot + 2]);
    }

    /// <summary>Moves on to a later time.</summary>
    public void Advance(double to)
    {
        while (Time < to)
        {
            var stop = Math.Min(to, _thrustEnd);
            var steps = Math.Ceiling((stop - Time) / LongestStep);
            if (steps > 0)
                Step(steps > 1 ? Time + (stop - Time) / steps : stop);
            if (Time >= _thrustEnd)
                SetThrust(Vec3.Zero, double.PositiveInfinity);
        }
    }

    /// <summary>Fires a burn now, with the thruster's errors. It ends any burn under way.</summary>
    public void Fire(Burn burn)
    {
        var thruster = setup.Bus.Thruster;
        var rtn = thruster.Quantise(burn.Rtn, setup.Bus.Mass);
        SetThrust(Vec3.Zero, double.PositiveInfinity);
        if (rtn == Vec3.Zero)
            return;
        if (burn.Duration > 0)
        {
            SetThrust(rtn / burn.Duration, burn.End);
            AddExecutionError(rtn / burn.Duration, Slot.Thrust);
        }
        else
        {
            var deltaV = RtnFrame.Of(Own).ToInertial(rtn);
            Own = Own with { Velocity = Own.Velocity + deltaV };
            AddExecutionError(deltaV, Slot.Own + 3, Slot.Relative + 3);
        }
    }

    private void AddExecutionError(Vec3 burn, params ReadOnlySpan<int> slots)
    {
        var thruster = setup.Bus.Thruster;
        var across = burn.Cross(Math.Abs(burn.Unit.X) < 0.7 ? new(1, 0, 0) : new(0, 1, 0)).Unit;
        Covariance.AddError(thruster.MagnitudeError * burn, slots);
        Covariance.AddError(thruster.DirectionError * burn.Norm * across, slots);
        Covariance.AddError(thruster.DirectionError * burn.Cross(across), slots);
    }

    private void SetThrust(Vec3 rtn, double end)
    {
        (_parameters[Slot.Thrust], _parameters[Slot.Thrust + 1], _parameters[Slot.Thrust + 2]) = rtn;
        Covariance.Clear(Slot.Thrust, 3);
        _thrustEnd = end;
    }

    private void Step(double to)
    {
        var h = to - Time;
        var reference = _reference with { Drag = this[Slot.Density] * _reference.Drag };
        var own = new Ballistics(reference.Drag + this[Slot.Drag], reference.SolarPressure + this[Slot.SolarPressure]);
        var thrust = Vector(Slot.Thrust);

        // Three more states, each with one coefficient nudged, ride in vector lanes that would be idle.
        Span<InertialState> end = [Own, Reference, Own, Own, Reference];
        model.Propagator.Advance(
            end,
            [
                own, reference, own with { Drag = own.Drag + Nudge },
                own with { SolarPressure = own.SolarPressure + Nudge },
                reference with { Drag = reference.Drag + Nudge },
            ],
            Time, to, [thrust, default, thrust, thrust, default]);

        Span<double> transition = stackalloc double[Slot.Orbits * Slot.Count];
        WriteTransition(transition, new(h, Own, end[0]), new(h, Reference, end[1]));
        Column(transition, Slot.Density,
            Scaled(_reference.Drag / Nudge, end[2], end[0]), Scaled(_reference.Drag / Nudge, end[4], end[1]));
        if (setup.Role != NavigationRole.Chief)
        {
            Column(transition, Slot.Drag, Scaled(1 / Nudge, end[2], end[0]), default);
            Column(transition, Slot.SolarPressure, Scaled(1 / Nudge, end[3], end[0]), default);
        }

        (Time, Own, Reference) = (to, end[0], end[1]);
        Covariance.Propagate(transition);
        var (shared, differential) = model.Noise(Own, (Own.Position - Reference.Position).Norm);
        AddWhiteAcceleration(Slot.Own, shared, h);
        AddWhiteAcceleration(Slot.Relative, differential, h);
        Covariance[Slot.Density, Slot.Density] += CoefficientWander * h;
        Covariance[Slot.Drag, Slot.Drag] += CoefficientWander * h * _own.Drag * _own.Drag;
        Covariance[Slot.SolarPressure, Slot.SolarPressure] +=
            CoefficientWander * h * _own.SolarPressure * _own.SolarPressure;
        AddDensityWander(h);
    }

    // A Gauss-Markov process gains 2σ²/τ of variance each second. The differential drag moves with it, by as much as
    // it is believed or may be.
    private void AddDensityWander(double h)
    {
        var (sigma, correlationTime) = setup.Forces.DensityError;
        var variance = 2 * sigma * sigma * h / correlationTime;
        var (nominal, error) = (_own.Drag - _reference.Drag, setup.Bus.BallisticError * _own.Drag);
        var references = setup.Role == NavigationRole.Deputy ? setup.ReferenceBus.BallisticError * _reference.Drag : 0;
        Covariance[Slot.Density, Slot.Density] += variance;
        Covariance[Slot.Drag, Slot.Density] = Covariance[Slot.Density, Slot.Drag] += variance * nominal;
        Covariance[Slot.Drag, Slot.Drag] += variance * (nominal * nominal + error * error + references * references);
    }

    private void WriteTransition(Span<double> f, in OrbitStep own, in OrbitStep reference)
    {
        var frame = RtnFrame.Of(own.Middle);
        for (var axis = 0; axis < 3; axis++)
        {
            var unit = new Vec3(axis == 0 ? 1 : 0, axis == 1 ? 1 : 0, axis == 2 ? 1 : 0);
            var byPosition = reference.Vary(unit, default, default);
            var byVelocity = reference.Vary(default, unit, default);

            // The reference is the spacecraft less the offset.
            Column(f, Slot.Own + axis, own.Vary(unit, default, default), byPosition);
            Column(f, Slot.Own + 3 + axis, own.Vary(default, unit, default), byVelocity);
            Write(f, Slot.Relative, Slot.Relative + axis, byPosition);
            Write(f, Slot.Relative, Slot.Relative + 3 + axis, byVelocity);
            if (double.IsFinite(_thrustEnd))
                Column(f, Slot.Thrust + axis, own.Vary(default, default, frame.ToInertial(unit)), default);
        }
    }

    /// <summary>Writes what one slot makes of the spacecraft's state and of the reference's.</summary>
    private static void Column(Span<double> f, int slot, InertialState own, InertialState reference)
    {
        Write(f, Slot.Own, slot, own);
        Write(f, Slot.Relative, slot, Scaled(1, own, reference));
    }

    private static void Write(Span<double> f, int row, int column, InertialState change)
    {
        const int n = Slot.Count;
        var cells = f[(row * n + column)..];
        (cells[0], cells[n], cells[2 * n]) = change.Position;
        (cells[3 * n], cells[4 * n], cells[5 * n]) = change.Velocity;
    }

    /// <summary>s (a − b).</summary>
    private static InertialState Scaled(double s, InertialState a, InertialState b) =>
        new(s * (a.Position - b.Position), s * (a.Velocity - b.Velocity));

    private void AddWhiteAcceleration(int slot, double density, double h)
    {
        Covariance.Widen(slot, density * h * h * h / 3);
        Covariance.Widen(slot, slot + 3, density * h * h / 2);
        Covariance.Widen(slot + 3, density * h);
    }
}
