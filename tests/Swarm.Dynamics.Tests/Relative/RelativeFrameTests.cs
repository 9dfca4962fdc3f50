namespace Swarm.Dynamics.Tests;

public class RelativeFrameTests
{
    private static readonly IntegrationConstants Sample = new(0.2, -3, 1, 2, -1.5, 0.7);

    private static IEnumerable<RelativeFrame> Frames => AwkwardOrbits.All.Select(o => RelativeFrame.About(o.ToState()));

    [Fact]
    public void Constants_and_inertial_states_are_exact_inverses()
    {
        foreach (var frame in Frames)
        {
            var c = 3000 * Sample;
            AssertClose(c, frame.ToConstants(frame.ToInertial(c)), 1e-5);
            AssertClose(c, frame.InversePsi * frame.Psi(0) * c, 1e-8);
            Assert.Equal(frame.Reference, frame.ToInertial(default));
        }
    }

    [Fact]
    public void Without_c1_a_wide_relative_orbit_closes_under_nonlinear_motion()
    {
        foreach (var frame in Frames)
        {
            var start = frame.ToInertial(3000 * Sample with { C1 = 0 });

            var end = frame.After(10 * frame.Period).ToRtn(Kepler.Propagate(start, 10 * frame.Period));

            Assert.Equal(0, (end.Position - frame.ToRtn(start).Position).Norm, 2e-3);
        }
    }

    [Fact]
    public void Psi_and_the_transition_are_the_first_order_of_nonlinear_motion()
    {
        foreach (var frame in Frames)
        {
            foreach (var dt in new[] { 0.37 * frame.Period, 1.8 * frame.Period, -0.6 * frame.Period })
            {
                // The central difference cancels the second order.
                var later = frame.After(dt);
                var ahead = Kepler.Propagate(frame.ToInertial(10 * Sample), dt);
                var behind = Kepler.Propagate(frame.ToInertial(-10 * Sample), dt);
                var (position, velocity) = (frame.Psi(dt).Position(Sample), frame.Psi(dt).Velocity(Sample));
                var (plus, minus) = (later.ToRtn(ahead), later.ToRtn(behind));
                var constants = 0.05 * (later.ToConstants(ahead) - later.ToConstants(behind));

                Assert.Equal(0, ((plus.Position - minus.Position) / 20 - position).Norm, 1e-5);
                Assert.Equal(0, ((plus.Velocity - minus.Velocity) / 20 - velocity).Norm, 1e-8);
                AssertClose(frame.Transition(dt) * Sample, constants, 1e-4);
            }
        }
    }

    [Fact]
    public void On_a_circular_orbit_Psi_is_the_Clohessy_Wiltshire_solution()
    {
        foreach (var frame in Frames.Where(frame => frame.Eccentricity < 1e-12))
        {
            var ((x, y, z), (u, v, w)) = frame.Linear(Sample);
            var (n, t) = (frame.MeanMotion, 4321.0);
            var (sin, cos) = Math.SinCos(n * t);
            var expected = new Vec3(
                (4 - 3 * cos) * x + sin * u / n + 2 * (1 - cos) * v / n,
                6 * (sin - n * t) * x + y - 2 * (1 - cos) * u / n + (4 * sin - 3 * n * t) * v / n,
                cos * z + sin * w / n);

            Assert.Equal(0, (frame.Psi(t).Position(Sample) - expected).Norm, 1e-10);
        }
    }

    [Fact]
    public void The_burn_effect_is_what_a_real_burn_does()
    {
        var burn = new Vec3(1e-4, -2e-4, 3e-4);
        foreach (var frame in Frames)
        {
            var after = frame.Reference with { Velocity = frame.Reference.Velocity + frame.Axes.ToInertial(burn) };

            AssertClose(frame.BurnEffect * burn, frame.ToConstants(after), 1e-4);
        }
    }

    [Fact]
    public void The_argument_of_latitude_counts_from_the_node()
    {
        foreach (var orbit in AwkwardOrbits.All.Where(orbit => Math.Sin(orbit.Inclination) > 0.1))
        {
            var frame = RelativeFrame.About(orbit.ToState());

            Assert.Equal(0, Math.IEEERemainder(frame.ArgumentOfLatitude - orbit.ArgumentOfLatitude, Math.Tau), 1e-12);
            Assert.Equal(orbit.Eccentricity * Math.Cos(orbit.ArgumentOfPerigee), frame.EccentricityVector.X, 1e-12);
            Assert.Equal(orbit.Eccentricity * Math.Sin(orbit.ArgumentOfPerigee), frame.EccentricityVector.Y, 1e-12);
        }
    }

    [Theory]
    [InlineData(1)]
    [InlineData(-1)]
    public void Near_the_equator_a_swinging_node_leaves_the_constants_alone(int sense)
    {
        var level = new InertialState(new(3e7, 3e7, 0), sense * new Vec3(-2170, 2170, 0));
        foreach (var nudge in new[] { -1, -1e-6, 1e-6, 1 })
        {
            var tilted = RelativeFrame.About(level with { Velocity = level.Velocity with { Z = nudge } });

            AssertClose(Sample, tilted.Constants(RelativeFrame.About(level).Linear(Sample)), 1e-5);
        }
    }

    [Fact]
    public void Relative_orbital_elements_are_the_differences_of_the_two_orbits_elements()
    {
        var roe = new RelativeOrbitalElements(0.2, -3, 1, 2, -1.5, 0.7);
        foreach (var orbit in AwkwardOrbits.All.Where(orbit => Math.Sin(orbit.Inclination) > 0.1))
        {
            var frame = RelativeFrame.About(orbit.ToState());

            var expected = 0.5 * (frame.ToConstants(Offset(orbit, roe, 1)) - frame.ToConstants(Offset(orbit, roe, -1)));

            AssertClose(expected, frame.ToConstants(roe.ToState(frame)), 1e-4);
            Assert.InRange((roe.ToState(frame).Position - Offset(orbit, roe, 1).Position).Norm, 0, 1e-5);
        }
    }

    [Fact]
    public void Relative_orbital_elements_convert_both_ways_and_equal_the_constants_on_a_circle()
    {
        foreach (var frame in Frames)
        {
            var roe = RelativeOrbitalElements.Of(frame, frame.ToInertial(Sample));

            AssertClose(Sample, frame.ToConstants(roe.ToState(frame)), 1e-5);
            var (da, dl, dex, dey, dix, diy) = roe;
            // They differ in the second order.
            if (frame.Eccentricity < 1e-12)
                AssertClose(Sample, new(da, dl, dex, dey, dix, diy), 10 * Sample.Dot(Sample) / frame.SemiMajorAxis);
        }
    }

    [Fact]
    public void Yamanaka_and_Ankersens_solution_gives_the_same_motion()
    {
        foreach (var orbit in AwkwardOrbits.All.Where(orbit => Math.Sin(orbit.Inclination) > 0.1))
        {
            var k = YamanakaAnkersenConstants.From(Sample, orbit.ArgumentOfPerigee);
            var (e, dt) = (orbit.Eccentricity, 1.37 * orbit.Period);
            var (sin, cos) = Math.SinCos(Anomaly.TrueFromMean(orbit.MeanAnomaly + orbit.MeanMotion * dt, e));
            double rho = 1 + e * cos, s = rho * sin, c = rho * cos;
            var j = orbit.MeanMotion * dt / Math.Pow(1 - e * e, 1.5);
            var x = k.K1 - c * (1 + 1 / rho) * k.K2 + s * (1 + 1 / rho) * k.K3 + 3 * rho * rho * j * k.K4;
            var y = sin * k.K5 + cos * k.K6;
            var z = s * k.K2 + c * k.K3 + (2 - 3 * e * s * j) * k.K4;

            var position = RelativeFrame.About(orbit.ToState()).Psi(dt).Position(Sample);

            Assert.Equal(0, (position - new Vec3(-z, x, -y) / rho).Norm, 1e-9);
            AssertClose(Sample, k.ToConstants(orbit.ArgumentOfPerigee), 1e-14);
        }
    }

    private static InertialState Offset(KeplerianElements orbit, RelativeOrbitalElements roe, double times)
    {
        var (a, e, i, raan, perigee, _) = orbit;
        var scale = times / a;
        var ex = e * Math.Cos(perigee) + scale * roe.EccentricityX;
        var ey = e * Math.Sin(perigee) + scale * roe.EccentricityY;
        var turn = scale * roe.InclinationY / Math.Sin(i);
        var latitude = perigee + orbit.MeanAnomaly + scale * roe.MeanLongitude - turn * Math.Cos(i);
        var other = new KeplerianElements(
            a + times * roe.SemiMajorAxis,
            double.Hypot(ex, ey),
            i + scale * roe.InclinationX,
            raan + turn,
            Math.Atan2(ey, ex),
            TrueAnomaly: 0);
        return other.WithMeanAnomaly(latitude - other.ArgumentOfPerigee).ToState();
    }

    private static void AssertClose(IntegrationConstants expected, IntegrationConstants found, double tolerance)
    {
        for (var i = 0; i < 6; i++)
            Assert.Equal(expected[i], found[i], tolerance);
    }
}
