namespace Swarm.Dynamics;

/// <summary>The acceleration of a spacecraft in GCRF. Safe to share between threads.</summary>
internal sealed class ForceModel(Epoch epoch, ForceSettings settings)
{
    public Epoch Epoch { get; } = epoch;

    public ForceSettings Settings { get; } = settings;

    public Vec3 Acceleration(double t, InertialState state, Ballistics ballistics)
    {
        var (p, r) = (state.Position, state.Position.Norm);
        var central = -Earth.Mu / (r * r * r);
        var j2 = Settings.Degree < 2 ? 0 : 1.5 * 1.08262668e-3 * Earth.Radius * Earth.Radius / (r * r);
        return central * ((1 + j2 * (1 - 5 * p.Z * p.Z / (r * r))) * p + new Vec3(0, 0, 2 * j2 * p.Z))
            + ballistics.Drag * DragPerUnitBallistic(t, state);
    }

    /// <summary>The drag on a spacecraft whose C_d·A/m is 1 m²/kg; zero if drag is off.</summary>
    public Vec3 DragPerUnitBallistic(double t, InertialState state)
    {
        var density = Settings.Drag ? 7e-13 * Math.Exp((Earth.Radius + 500e3 - state.Position.Norm) / 64e3) : 0;
        return -0.5 * density * state.Velocity.Norm * state.Velocity;
    }
}
