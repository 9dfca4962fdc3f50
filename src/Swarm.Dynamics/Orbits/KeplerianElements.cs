namespace Swarm.Dynamics;

/// <summary>Osculating elements of an elliptic orbit in GCRF, in metres and radians.</summary>
internal readonly record struct KeplerianElements(
    double SemiMajorAxis,
    double Eccentricity,
    double Inclination,
    double Raan,
    double ArgumentOfPerigee,
    double TrueAnomaly)
{
    // Below this an eccentricity, or the sine of an inclination, is rounding noise and gives no direction.
    private const double Noise = 1e-13;

    public double MeanMotion => Kepler.MeanMotion(SemiMajorAxis);

    public double Period => Math.Tau / MeanMotion;

    public double PerigeeRadius => SemiMajorAxis * (1 - Eccentricity);

    public double ApogeeRadius => SemiMajorAxis * (1 + Eccentricity);

    public double MeanAnomaly => Anomaly.MeanFromTrue(TrueAnomaly, Eccentricity);

    public double ArgumentOfLatitude => Anomaly.Wrap(ArgumentOfPerigee + TrueAnomaly);

    /// <summary>
    /// The elements of a state, with angles in [0, 2π). An equatorial orbit has its node on the x axis, and a
    /// circular one its perigee at the node. An orbit that is not bound has an eccentricity of 1 or more.
    /// </summary>
    public static KeplerianElements From(InertialState state)
    {
        var (position, velocity) = state;
        var momentum = position.Cross(velocity);
        var axes = RtnFrame.Of(state);
        var sinInclination = double.Hypot(axes.Normal.X, axes.Normal.Y);
        var raan = sinInclination < Noise ? 0 : Math.Atan2(axes.Normal.X, -axes.Normal.Y);
        var node = new Vec3(Math.Cos(raan), Math.Sin(raan), 0);
        var latitude = Math.Atan2(-node.Dot(axes.Tangential), node.Dot(axes.Radial));

        var eCos = momentum.Dot(momentum) / (Earth.Mu * position.Norm) - 1;
        var eSin = momentum.Norm * velocity.Dot(axes.Radial) / Earth.Mu;
        var e = double.Hypot(eCos, eSin);
        var trueAnomaly = e < Noise ? latitude : Math.Atan2(eSin, eCos);
        return new(
            Kepler.SemiMajorAxis(state),
            e < Noise ? 0 : e,
            Math.Atan2(sinInclination, axes.Normal.Z),
            Anomaly.Wrap(raan),
            Anomaly.Wrap(latitude - trueAnomaly),
            Anomaly.Wrap(trueAnomaly));
    }

    public KeplerianElements WithMeanAnomaly(double mean) =>
        this with { TrueAnomaly = Anomaly.TrueFromMean(mean, Eccentricity) };

    public InertialState ToState()
    {
        var (sinRaan, cosRaan) = Math.SinCos(Raan);
        var (sinI, cosI) = Math.SinCos(Inclination);
        var (sinU, cosU) = Math.SinCos(ArgumentOfPerigee + TrueAnomaly);
        var node = new Vec3(cosRaan, sinRaan, 0);
        var apex = new Vec3(-sinRaan * cosI, cosRaan * cosI, sinI);
        Vec3 radial = cosU * node + sinU * apex, tangential = cosU * apex - sinU * node;

        var semiLatusRectum = SemiMajorAxis * (1 - Eccentricity * Eccentricity);
        var rho = 1 + Eccentricity * Math.Cos(TrueAnomaly);
        return new(
            semiLatusRectum / rho * radial,
            Math.Sqrt(Earth.Mu / semiLatusRectum) * (Eccentricity * Math.Sin(TrueAnomaly) * radial + rho * tangential));
    }
}
