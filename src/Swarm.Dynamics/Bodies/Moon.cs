namespace Swarm.Dynamics;

/// <summary>The Moon by Meeus's series, good to about 10 km.</summary>
internal static class Moon
{
    public const double Mu = 4.902800118e12;

    private const double Degree = Math.PI / 180;

    private static readonly Dictionary<string, double[]> Tables = BuiltInData.Tables("moon.txt");

    /// <summary>The geometric position in GCRF, at Julian centuries of TT from J2000.</summary>
    public static Vec3 Position(double t)
    {
        double Angle(double a0, double a1, double a2 = 0) => Degree * (a0 + t * (a1 + t * a2));

        var mean = Angle(218.31665436, 481267.88123421, -0.0015786);
        var elongation = Angle(297.8501921, 445267.1114034, -0.0018819);
        var sunAnomaly = Angle(357.5291092, 35999.0502909, -0.0001536);
        var anomaly = Angle(134.9633964, 477198.8675055, 0.0087414);
        var fromNode = Angle(93.2720950, 483202.0175233, -0.0036539);

        // Terms in the Sun's anomaly shrink with the eccentricity of the Earth's orbit.
        (double Sin, double Cos) Wave(ReadOnlySpan<double> term)
        {
            var (sin, cos) =
                Math.SinCos(term[0] * elongation + term[1] * sunAnomaly + term[2] * anomaly + term[3] * fromNode);
            var size = 1 - 0.002516 * t * Math.Abs(term[1]);
            return (size * sin, size * cos);
        }

        // These few terms come from Venus, Jupiter and the Earth's flattening.
        var venus = Angle(119.75, 131.849);
        var longitude = 0.003958 * Math.Sin(venus) + 0.001962 * Math.Sin(mean - fromNode)
            + 0.000318 * Math.Sin(Angle(53.09, 479264.290));
        var latitude = -0.002235 * Math.Sin(mean) + 0.000382 * Math.Sin(Angle(313.45, 481266.484))
            + 0.000350 * Math.Sin(venus) * Math.Cos(fromNode)
            + 0.000127 * Math.Sin(mean - anomaly) - 0.000115 * Math.Sin(mean + anomaly);
        var distance = 385000560.0;

        for (var terms = Tables["longitude and distance"].AsSpan(); !terms.IsEmpty; terms = terms[6..])
        {
            var (sin, cos) = Wave(terms);
            longitude += terms[4] * sin;
            distance += terms[5] * cos;
        }

        for (var terms = Tables["latitude"].AsSpan(); !terms.IsEmpty; terms = terms[5..])
            latitude += terms[4] * Wave(terms).Sin;

        var towardsMoon = Matrix3.AboutY(-Degree * latitude) * Matrix3.AboutZ(mean + Degree * longitude);
        return distance * (towardsMoon * CelestialFrames.Ecliptic(t)).X;
    }
}
