using System.Text.Json;
using static Swarm.Dynamics.Tests.References;

namespace Swarm.Dynamics.Tests;

/// <summary>Against the test values of ERFA, the free edition of the IAU's standard routines.</summary>
public class FrameReferenceTests
{
    private const double Milliarcsecond = 1e-3 * CelestialFrames.Arcsecond;

    [Fact]
    public void Nutation_is_IAU_2000B()
    {
        var (longitude, obliquity) = CelestialFrames.Nutation(Centuries(53736));
        Within(1e-13, longitude - Expected("nut00b").Number("dpsi"), "longitude");
        Within(1e-13, obliquity - Expected("nut00b").Number("deps"), "obliquity");
    }

    [Fact]
    public void The_rotation_angle_matches() => Within(
        1e-11,
        Math.IEEERemainder(new EarthAttitude(default, 54388 - EarthAttitude.Origin, default).Angle, Math.Tau)
            - Expected("era00").Number("era00"),
        "rad");

    [Fact]
    public void True_of_date_is_within_a_milliarcsecond_of_the_full_series() =>
        Within(1, Distance(CelestialFrames.TrueOfDate(Centuries(50123.9999)), Expected("pnm06a"), "rbpn"), "mas");

    [Fact]
    public void The_Earth_fixed_frame_is_within_a_milliarcsecond_of_the_full_series()
    {
        var polarMotion = Matrix3.AboutX(-1.860359247e-6) * Matrix3.AboutY(-2.55060238e-7);
        var attitude = new EarthAttitude(
            CelestialFrames.Intermediate(Centuries(53736)), 53736 - EarthAttitude.Origin, polarMotion);
        Within(1, Distance(attitude.ToFixed, Expected("c2t06a"), "rc2t"), "mas");
    }

    [Fact]
    public void The_Moon_follows_Meeus()
    {
        double Axis(int i) => Sun.AstronomicalUnit * Expected("moon98").Number($"pv[0][{i}]");
        Within(10, (Moon.Position(Centuries(43999.9)) - new Vec3(Axis(0), Axis(1), Axis(2))).Norm, "m");
    }

    [Fact]
    public void EME2000_has_the_published_frame_bias()
    {
        var bias = CelestialFrames.Eme2000;
        Within(0.01, bias.Z.X / Milliarcsecond + 16.617, "pole x, mas");
        Within(0.01, bias.Z.Y / Milliarcsecond + 6.819, "pole y, mas");
        Within(0.01, bias.X.Y / Milliarcsecond + 14.6, "equinox, mas");
    }

    private static JsonElement Expected(string routine) => Points("erfa").At("cases", routine, "expected");

    private static double Centuries(double modifiedJulianDate) => (modifiedJulianDate - EarthAttitude.Origin) / 36525;

    private static double Distance(Matrix3 actual, JsonElement expected, string name) =>
        new[] { actual.X, actual.Y, actual.Z }.SelectMany((row, i) => Enumerable.Range(0, 3)
            .Select(j => Math.Abs(row[j] - expected.Number($"{name}[{i}][{j}]")))).Max() / Milliarcsecond;
}
