using static Swarm.Dynamics.LaneMath;

namespace Swarm.Dynamics.Tests;

public class ForceModelTests
{
    private static readonly Epoch Start = Epoch.Parse("2024-01-01T00:00:00 GPS");

    [Fact]
    public void Exp_and_Log_in_lanes_match_the_framework()
    {
        for (var x = -690.0; x < 690; x += 0.0731)
        {
            Assert.Equal(1, Exp(All(x))[0] / Math.Exp(x), 1e-15);
            Assert.Equal(x, Log(All(Math.Exp(x)))[0], 5e-16 * (1 + Math.Abs(x)));
        }
    }

    // The harmonics of a point mass d from the centre are known, by the addition theorem, to any degree.
    [Theory]
    [InlineData(0.0, 0.01)]
    [InlineData(1.2, 0.0)]
    [InlineData(Math.PI / 2, 0.0)]
    [InlineData(-0.4, 2.0)]
    public void At_the_highest_degree_the_series_gives_the_pull_of_a_buried_mass(double latitude, double longitude)
    {
        var position = Earth.Radius * (Matrix3.AboutY(-latitude) * Matrix3.AboutZ(longitude)).X;
        var mass = new Vec3(Buried.Depth * Earth.Radius, 0, 0);
        var exact = Earth.Mu / Math.Pow((mass - position).Norm, 3) * (mass - position);

        // What the series leaves out: degrees 0 and 1, and the zonal term of degree 2.
        var (r, up) = (Earth.Radius, position.Unit);
        var dipole = (mass - 3 * mass.Dot(up) * up) / r;
        var zonal = -0.75 * Buried.Depth * Buried.Depth * ((1 - 5 * up.Z * up.Z) * up + new Vec3(0, 0, 2 * up.Z));
        var series = Buried.Series.Acceleration(position)[0] + Earth.Mu / (r * r) * (dipole + zonal - up);
        Assert.InRange((series - exact).Norm / exact.Norm, 0, 1e-9);
    }

    [Fact]
    public void The_atmosphere_thins_upwards_under_any_weather_that_is_accepted()
    {
        var random = new RandomStream(1, "places");
        foreach (var (f107, average, ap) in
            from f107 in (double[])[SolarActivity.MinFlux, SolarActivity.MaxFlux]
            from average in (double[])[SolarActivity.MinFlux, SolarActivity.MaxAverage]
            from ap in (double[])[0, SolarActivity.MaxAp]
            select (f107, average, ap))
        {
            var drag = new Drag(SpaceWeather.Fixed(f107, average, ap));
            for (var i = 0; i < 200; i++)
            {
                var now = new Ephemeris(Start + i / 10 * 1.6e6, EarthOrientation.None).At(random.Index(86400));
                var up = i == 0 ? now.ToFixed.Z : (Matrix3.AboutY(random.Index(99)) * Matrix3.AboutZ(i)).X;
                var above = 0.0;
                foreach (var km in (double[])[2400, 800, 400, 200, 130])
                {
                    var density = drag.Density(now, (Earth.Radius + 1000 * km) * up)[0];
                    Assert.True(density > above && density < 1e-5, $"{f107}, {average}, {ap}, {km} km: {density}");
                    above = density;
                }
            }
        }
    }

    [Fact]
    public void Sunlight_fades_through_the_penumbra_as_a_disc_behind_an_edge()
    {
        var sun = new Vec3(Sun.AstronomicalUnit, 0, 0);
        double Light(double radii)
        {
            var angle = Math.Asin(Earth.Radius / 7e6) + (radii * Sun.Radius + Earth.Radius) / Sun.AstronomicalUnit;
            return Shadow.Sunlight(sun, 7e6 * new Vec3(-Math.Cos(angle), Math.Sin(angle), 0))[0];
        }

        Assert.Equal((0, 0, 1, 1), (Light(-200), Light(-1.01), Light(1.01), Light(420)));
        foreach (var x in (double[])[-0.9, -0.5, 0, 0.5, 0.9])
            Assert.Equal(0.5 + (Math.Asin(x) + x * Math.Sqrt(1 - x * x)) / Math.PI, Light(x), 1e-3);
    }

    [Fact]
    public void Surface_forces_are_in_proportion_to_their_coefficients()
    {
        var state = new KeplerianElements(6.8e6, 0, 1, 2, 3, 4).ToState();
        Vec3 Surface(ForceSettings settings, double drag, double solarPressure)
        {
            var forces = new ForceModel(Start, settings);
            return forces.Acceleration(50, state, new(drag, solarPressure)) - forces.Acceleration(50, state, default);
        }

        var parts = 0.04 * Surface(ForceSettings.Full, 1, 0) + 0.03 * Surface(ForceSettings.Full, 0, 1);
        Assert.InRange((Surface(ForceSettings.Full, 0.04, 0.03) - parts).Norm, 0, 1e-8 * parts.Norm);
        Assert.Equal(Vec3.Zero, Surface(ForceSettings.J2, 1, 1));
    }

    private static class Buried
    {
        public const double Depth = 0.97;

        public static readonly HarmonicSeries Series = new(
            new("buried", Earth.Mu, Earth.Radius, [.. Enumerable.Range(0, GravityField.DegreeLimit + 1).Select(Row)]),
            GravityField.DegreeLimit, GravityField.DegreeLimit);

        // C = dⁿ·P̄ₙₘ(0)/(2n + 1), where P̄ₙₘ(0) = ±√((2 − δₘ)(2n + 1)·w(n − m)·w(n + m)) and w(k) = (k − 1)!!/k!!.
        private static (double, double)[] Row(int n)
        {
            var w = new double[n + 1];
            for (var k = 0; k <= n; k++)
                w[k] = k == 0 ? 1 : w[k - 1] * (2 * k - 1) / (2 * k);
            var row = new (double, double)[n + 1];
            for (var m = n; m >= 0; m -= 2)
            {
                var square = (m == 0 ? 1 : 2) * w[(n - m) / 2] * w[(n + m) / 2] / (2 * n + 1);
                var size = Math.Pow(Depth, n) * Math.Sqrt(square);
                row[m] = ((n - m) % 4 == 0 ? size : -size, 0);
            }

            return row;
        }
    }
}
