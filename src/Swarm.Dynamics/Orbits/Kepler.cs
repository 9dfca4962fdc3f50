namespace Swarm.Dynamics;

/// <summary>Exact two-body motion on an ellipse.</summary>
internal static class Kepler
{
    /// <summary>From the energy; negative for an orbit that is not bound.</summary>
    public static double SemiMajorAxis(InertialState state) =>
        1 / (2 / state.Position.Norm - state.Velocity.Dot(state.Velocity) / Earth.Mu);

    public static double MeanMotion(double semiMajorAxis) => Math.Sqrt(Earth.Mu / semiMajorAxis) / semiMajorAxis;

    /// <summary>The state <paramref name="dt"/> seconds later, or earlier, by Lagrange's f and g.</summary>
    /// <exception cref="ArgumentException">The orbit is not bound.</exception>
    public static InertialState Propagate(InertialState state, double dt)
    {
        var (position, velocity) = state;
        var a = SemiMajorAxis(state);
        if (!(a > 0 && double.IsFinite(a)))
            throw new ArgumentException("The state is not on an elliptic orbit.", nameof(state));
        if (dt == 0)
            return state;

        var n = MeanMotion(a);
        var start = position.Norm / a;
        double eCos = 1 - start, eSin = position.Dot(velocity) / (n * a * a);
        var (sin, cos) = Math.SinCos(Anomaly.EccentricStep(n * dt, eCos, eSin));
        var end = 1 - eCos * cos + eSin * sin;

        double f = 1 - (1 - cos) / start, g = (start * sin + eSin * (1 - cos)) / n;
        double fRate = -n * sin / (start * end), gRate = 1 - (1 - cos) / end;
        return new(f * position + g * velocity, fRate * position + gRate * velocity);
    }
}
