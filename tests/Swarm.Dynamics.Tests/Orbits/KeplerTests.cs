namespace Swarm.Dynamics.Tests;

public class KeplerTests
{
    [Fact]
    public void Elements_give_back_the_state_they_came_from()
    {
        foreach (var orbit in AwkwardOrbits.All)
        {
            var state = orbit.ToState();
            var found = KeplerianElements.From(state);

            Assert.Equal(orbit.SemiMajorAxis, found.SemiMajorAxis, 1e-5);
            Assert.Equal(orbit.Eccentricity, found.Eccentricity, 1e-13);
            Assert.Equal(orbit.Inclination, found.Inclination, 1e-13);
            Assert.Equal(0, (found.ToState().Position - state.Position).Norm, 1e-5);
            Assert.Equal(0, (found.ToState().Velocity - state.Velocity).Norm, 1e-9);
        }
    }

    [Fact]
    public void A_polar_orbit_with_its_node_on_y_is_over_the_pole_a_quarter_turn_on()
    {
        var state = new KeplerianElements(1e7, 0.2, Math.PI / 2, Math.PI / 2, Math.PI / 2, 0).ToState();

        Assert.Equal(0, (state.Position - new Vec3(0, 0, 8e6)).Norm, 1e-6);
        Assert.Equal(0, (state.Velocity - new Vec3(0, -Math.Sqrt(Earth.Mu * (2 / 8e6 - 1e-7)), 0)).Norm, 1e-9);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(0.3)]
    [InlineData(0.9)]
    [InlineData(0.999)]
    public void Anomalies_convert_both_ways_and_keep_their_revolutions(double e)
    {
        for (var mean = -20.0; mean < 20; mean += 0.0137)
        {
            var eccentric = Anomaly.EccentricFromMean(mean, e);

            Assert.Equal(mean, eccentric - e * Math.Sin(eccentric), 1e-13);
            Assert.Equal(mean, Anomaly.MeanFromTrue(Anomaly.TrueFromMean(mean, e), e), 1e-10);
        }
    }

    [Fact]
    public void Propagation_matches_numerical_integration_both_ways()
    {
        foreach (var orbit in AwkwardOrbits.All.Where((_, i) => i % 7 == 0))
        {
            foreach (var dt in new[] { 1.3 * orbit.Period, -0.4 * orbit.Period })
            {
                var (expected, found) = (Integrate(orbit.ToState(), dt), Kepler.Propagate(orbit.ToState(), dt));

                Assert.Equal(0, (found.Position - expected.Position).Norm, 1e-9 * orbit.SemiMajorAxis);
                Assert.Equal(0, (found.Velocity - expected.Velocity).Norm, 1e-5);
            }
        }
    }

    [Fact]
    public void An_unbound_state_is_refused() =>
        Assert.Throws<ArgumentException>(() => Kepler.Propagate(new(new(7e6, 0, 0), new(0, 11e3, 0)), 1));

    [Fact]
    public void The_burn_grid_is_even_in_true_anomaly_and_holds_both_ends()
    {
        foreach (var orbit in AwkwardOrbits.All)
        {
            var start = orbit.ToState();
            var times = BurnGrid.Times(start, 2 * orbit.Period, Math.PI / 6);

            Assert.Equal((25, 0, 2 * orbit.Period), (times.Length, times[0], times[^1]));
            var directions = Array.ConvertAll(times, t => Kepler.Propagate(start, t).Position.Unit);
            for (var i = 1; i < times.Length; i++)
                Assert.Equal(Math.Cos(Math.PI / 6), directions[i].Dot(directions[i - 1]), 1e-9);
        }
    }

    [Theory]
    [InlineData(0, 1)]
    [InlineData(1e-6, 2)]
    [InlineData(1.1, 6)]
    [InlineData(1.0000001, 5)]
    public void The_last_interval_may_be_short_but_never_vanishing(double orbits, int instants)
    {
        var orbit = new KeplerianElements(7e6, 0, 1, 0, 0, 0);

        Assert.Equal(instants, BurnGrid.Times(orbit.ToState(), orbits * orbit.Period, Math.PI / 2).Length);
    }

    private static InertialState Integrate(InertialState state, double duration)
    {
        const int Steps = 100_000;
        static Vec3 Gravity(Vec3 r) => -Earth.Mu / (r.Dot(r) * r.Norm) * r;
        var ((r, v), h) = (state, duration / Steps);
        for (var i = 0; i < Steps; i++)
        {
            var k1 = Gravity(r);
            var k2 = Gravity(r + h / 2 * v + h * h / 8 * k1);
            var k3 = Gravity(r + h * v + h * h / 2 * k2);
            (r, v) = (r + h * v + h * h / 6 * (k1 + 2 * k2), v + h / 6 * (k1 + 4 * k2 + k3));
        }

        return new(r, v);
    }
}
