namespace Swarm.Dynamics;

/// <summary>
/// Elements of an elliptic orbit that stay regular when it is circular or lies in the xy plane. With ϖ = Ω + ω they
/// are a, ϖ + M, e·(cos ϖ, sin ϖ) and tan(i/2)·(cos Ω, sin Ω).
/// </summary>
internal readonly record struct EquinoctialElements(
    double SemiMajorAxis, double MeanLongitude, double Ex, double Ey, double Hx, double Hy)
{
    public static EquinoctialElements From(InertialState state)
    {
        var (position, velocity) = state;
        var momentum = position.Cross(velocity);
        var tilt = momentum / (momentum.Norm + momentum.Z);
        var (f, g) = Axes(-tilt.Y, tilt.X);
        var eccentricity = velocity.Cross(momentum) / Earth.Mu - position.Unit;
        double ex = eccentricity.Dot(f), ey = eccentricity.Dot(g), perigee = Math.Atan2(ey, ex);
        var trueAnomaly = Math.Atan2(position.Dot(g), position.Dot(f)) - perigee;
        var longitude = perigee + Anomaly.MeanFromTrue(trueAnomaly, double.Hypot(ex, ey));
        return new(Kepler.SemiMajorAxis(state), longitude, ex, ey, -tilt.Y, tilt.X);
    }

    /// <summary>Whether these are the elements of an ellipse at all.</summary>
    public bool IsElliptic => SemiMajorAxis > 0 && Ex * Ex + Ey * Ey < 1 && double.IsFinite(MeanLongitude);

    /// <summary>Not finite unless <see cref="IsElliptic"/>.</summary>
    public InertialState ToState()
    {
        if (!IsElliptic)
            return new(double.NaN * new Vec3(), double.NaN * new Vec3());
        var (f, g) = Axes(Hx, Hy);
        double e = double.Hypot(Ex, Ey), perigee = Math.Atan2(Ey, Ex);
        var (sin, cos) = Math.SinCos(perigee + Anomaly.TrueFromMean(MeanLongitude - perigee, e));
        var semiLatusRectum = SemiMajorAxis * (1 - e * e);
        return new(
            semiLatusRectum / (1 + Ex * cos + Ey * sin) * (cos * f + sin * g),
            Math.Sqrt(Earth.Mu / semiLatusRectum) * ((Ex + cos) * g - (Ey + sin) * f));
    }

    // The x and y axes, tilted about the line of nodes into the orbit's plane.
    private static (Vec3 F, Vec3 G) Axes(double hx, double hy)
    {
        var scale = 1 + hx * hx + hy * hy;
        return (
            new Vec3(1 + hx * hx - hy * hy, 2 * hx * hy, -2 * hy) / scale,
            new Vec3(2 * hx * hy, 1 - hx * hx + hy * hy, 2 * hx) / scale);
    }
}
