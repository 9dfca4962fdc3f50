namespace Swarm.Dynamics;

/// <summary>The Sun from the mean orbit of the Earth-Moon barycentre, good to 0.01°.</summary>
internal static class Sun
{
    public const double Mu = 1.32712440041e20;

    public const double Radius = 695.7e6;

    public const double AstronomicalUnit = 149597870700;

    /// <summary>The pressure of sunlight at one astronomical unit, in pascals.</summary>
    public const double Pressure = 4.56e-6;

    /// <summary>The geometric position in GCRF, at Julian centuries of TT from J2000.</summary>
    /// <param name="moon">The Moon's position, which sets the Earth's offset from the barycentre.</param>
    public static Vec3 Position(double t, Vec3 moon)
    {
        var meanLongitude = double.DegreesToRadians(280.46646 + t * (36000.76983 + t * 0.0003032));
        var anomaly = double.DegreesToRadians(357.52911 + t * (35999.05029 - t * 0.0001537));
        var e = 0.016708634 - 0.000042037 * t;
        var centre = e * (2 - e * e / 4) * Math.Sin(anomaly) + 1.25 * e * e * Math.Sin(2 * anomaly)
            + 13.0 / 12 * e * e * e * Math.Sin(3 * anomaly);
        var distance = 1.000001018 * AstronomicalUnit * (1 - e * e) / (1 + e * Math.Cos(anomaly + centre));
        var direction = (Matrix3.AboutZ(meanLongitude + centre) * CelestialFrames.Ecliptic(t)).X;
        return distance * direction + Moon.Mu / (Earth.Mu + Moon.Mu) * moon;
    }
}
