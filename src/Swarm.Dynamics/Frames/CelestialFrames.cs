using static Swarm.Dynamics.Matrix3;

namespace Swarm.Dynamics;

/// <summary>
/// Rotations from GCRF to the frames that follow the Earth's axis: IAU 2006 precession in the angles of Fukushima and
/// Williams, and IAU 2000B nutation, which is good to a milliarcsecond. Times are Julian centuries of TT from J2000.
/// </summary>
internal static class CelestialFrames
{
    public const double Arcsecond = Math.PI / 648000;

    private const int TermLength = 11;

    private static readonly double[] NutationTerms = BuiltInData.Tables("nutation.txt")["terms"];

    /// <summary>The mean equator and equinox of J2000, which lie 23 milliarcseconds from GCRF.</summary>
    public static Matrix3 Eme2000 { get; } = AboutX(-Obliquity(0)) * Ecliptic(0);

    /// <summary>The ecliptic and mean equinox of date.</summary>
    public static Matrix3 Ecliptic(double t) =>
        AboutZ(-Angle(t, -0.041775, 5038.481484, 1.5584175, -0.00018522))
        * AboutX(Angle(t, 84381.412819, -46.811016, 0.0511268, 0.00053289))
        * AboutZ(Angle(t, -0.052928, 10.556378, 0.4932044, -0.00031238));

    /// <summary>The true equator and equinox of date.</summary>
    public static Matrix3 TrueOfDate(double t)
    {
        var (longitude, obliquity) = Nutation(t);
        return AboutX(-Obliquity(t) - obliquity) * AboutZ(-longitude) * Ecliptic(t);
    }

    /// <summary>The true equator with the origin from which the Earth rotation angle counts (CIRS).</summary>
    public static Matrix3 Intermediate(double t)
    {
        var pole = TrueOfDate(t).Z;
        var node = MoonNode(t);
        var locator = -pole.X * pole.Y / 2 + 1e-6 * Angle(
            t, 94 - 2640.73 * Math.Sin(node) - 63.53 * Math.Sin(2 * node), 3808.65, -122.68, -72574.11);
        var azimuth = Math.Atan2(pole.Y, pole.X);
        var tilt = Math.Atan2(double.Hypot(pole.X, pole.Y), pole.Z);
        return AboutZ(-azimuth - locator) * AboutY(tilt) * AboutZ(azimuth);
    }

    /// <summary>The true equator and mean equinox of SGP4, from which the mean sidereal angle of 1982 counts.</summary>
    public static Matrix3 Teme(Epoch epoch)
    {
        // UT1 moves both angles alike, so UTC will do.
        var earth = EarthAttitude.At(epoch, EarthOrientation.None);
        return AboutZ(earth.Angle - MeanSiderealAngle(earth.Ut1Days)) * earth.Intermediate;
    }

    /// <summary>Greenwich mean sidereal time by the IAU's formula of 1982, in radians.</summary>
    /// <param name="days">Of UT1, since 2000-01-01T12:00:00.</param>
    public static double MeanSiderealAngle(double days) =>
        Math.Tau * (days % 1) + 15 * Angle(days / 36525, 67310.54841, 8640184.812866, 0.093104, -6.2e-6);

    /// <summary>Nutation in longitude and in obliquity, in radians.</summary>
    public static (double Longitude, double Obliquity) Nutation(double t)
    {
        ReadOnlySpan<double> arguments =
        [
            Angle(t, 485868.249036, 1717915923.2178),
            Angle(t, 1287104.79305, 129596581.0481),
            Angle(t, 335779.526232, 1739527262.8478),
            Angle(t, 1072260.70369, 1602961601.2090),
            MoonNode(t),
        ];

        // The series starts from fixed offsets that stand in for the planets.
        double longitude = -1350, obliquity = 3880;
        for (var start = 0; start < NutationTerms.Length; start += TermLength)
        {
            var term = NutationTerms.AsSpan(start, TermLength);
            var phase = 0.0;
            for (var i = 0; i < arguments.Length; i++)
                phase += term[i] * arguments[i];
            var (sin, cos) = Math.SinCos(phase);
            longitude += (term[5] + term[6] * t) * sin + term[7] * cos;
            obliquity += (term[8] + term[9] * t) * cos + term[10] * sin;
        }

        return (1e-7 * Arcsecond * longitude, 1e-7 * Arcsecond * obliquity);
    }

    private static double Obliquity(double t) => Angle(t, 84381.406, -46.836769, -0.0001831, 0.00200340);

    private static double MoonNode(double t) => Angle(t, 450160.398036, -6962890.5431);

    // Radians, from a polynomial in arcseconds.
    private static double Angle(double t, double a0, double a1, double a2 = 0, double a3 = 0) =>
        Arcsecond * (a0 + t * (a1 + t * (a2 + t * a3)));
}
