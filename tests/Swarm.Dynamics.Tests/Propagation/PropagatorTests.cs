using static Swarm.Dynamics.Tests.References;

namespace Swarm.Dynamics.Tests;

public class PropagatorTests
{
    private static readonly Epoch Start = Epoch.Parse("2024-01-01T00:00:00 GPS");
    private static readonly Ballistics Cubesat = new Bus().Ballistics;
    private static readonly ForceSettings Everything = ForceSettings.Full with { Eclipses = true };

    public static TheoryData<double, double, double> Orbits => new()
    {
        { 280, 0.001, 51.6 },
        { 600, 0.001, 98 },
        { 500, 0, 0 },
        { 500, 0.01, 180 },
        { 20200, 0.01, 55 },
        { 35786, 0, 0 },
        { 350, 0.72, 27 },
        { 500, 0.9, 63.4 },
    };

    [Theory]
    [MemberData(nameof(Orbits))]
    public void Two_body_motion_follows_Kepler(double perigeeKm, double e, double degrees)
    {
        var (state, period) = Orbit(perigeeKm, e, degrees);
        var propagator = new Propagator(new(Start, ForceSettings.TwoBody));
        foreach (var span in (double[])[5 * period, -5 * period])
        {
            foreach (var calls in (int[])[1, 7, 60, (int)(5 * period / 60)])
            {
                var end = InCalls(propagator, state, span, calls);
                Within(0.005, (end.Position - Kepler.Propagate(state, span).Position).Norm, $"{calls} calls, m");
            }
        }
    }

    [Theory]
    [MemberData(nameof(Orbits))]
    public void All_forces_give_what_small_steps_of_another_method_give(double perigeeKm, double e, double degrees)
    {
        var (chief, period) = Orbit(perigeeKm, e, degrees);
        var deputy = RelativeFrame.About(chief).ToInertial(new(0, -700, 200, 300, 400, 100));
        var forces = new ForceModel(Start, Everything);
        var span = Math.Min(3 * period, 40_000);
        var step = perigeeKm < 1000 ? 1 : 4;
        var expected = RungeKutta.Advance(forces, chief, Cubesat, span, step).Position;
        var apart = RungeKutta.Advance(forces, deputy, Cubesat, span, step).Position - expected;
        foreach (var calls in (int[])[1, 11, (int)(span / 60)])
        {
            var end = InCalls(new(forces), chief, span, calls).Position;
            Within(0.05, (end - expected).Norm, $"{calls} calls, m");
            Within(0.002, (InCalls(new(forces), deputy, span, calls).Position - end - apart).Norm, "relative, m");
        }
    }

    [Theory]
    [InlineData(1e-5, 3000)]
    [InlineData(1e-2, 3000)]
    [InlineData(5, 100)]
    public void Thrust_turns_with_the_orbit(double size, double span)
    {
        var (state, _) = Orbit(600, 0.01, 98);
        var (forces, thrust) = (new ForceModel(Start, ForceSettings.J2), size * new Vec3(0.3, 0.8, -0.5));
        var end = new Propagator(forces).Advance(state, default, 0, span, thrust);
        Within(1e-3, (end.Position - RungeKutta.Advance(forces, state, default, span, 0.5, thrust).Position).Norm, "m");
    }

    [Fact]
    public void Going_back_returns_to_the_start()
    {
        var (state, period) = Orbit(500, 0.001, 98);
        var propagator = new Propagator(new(Start, Everything));
        var before = propagator.Advance(state, Cubesat, 0, -period);
        Within(0.005, (propagator.Advance(before, Cubesat, -period, 0).Position - state.Position).Norm, "m");
    }

    // The orbits differ so that lanes disagree on steps, shadow, thrust and every branch of the atmosphere.
    [Fact]
    public void No_bit_of_a_state_depends_on_its_batch()
    {
        double[] perigees = [170, 600, 35786, 290, 440, 900, 230];
        var states = Enumerable.Range(0, 21)
            .Select(i => Orbit(perigees[i % 7], i % 4 == 3 ? 0.7 : 0.002 * i, 9 * i, anomaly: 0.3 * i).State).ToArray();
        var ballistics = states.Select((_, i) => new Ballistics(0.001 * i, 0.03)).ToArray();
        var thrust = states.Select((_, i) => i % 3 == 0 ? new Vec3(0, 1e-4 * i, 1e-4) : default).ToArray();
        var propagator = new Propagator(new(Start, Everything));

        var alone = new InertialState[states.Length];
        Parallel.For(0, states.Length,
            i => alone[i] = propagator.Advance(states[i], ballistics[i], -50, 3000, thrust[i]));
        foreach (var size in (int[])[2, 5, 8, 21])
        {
            var batch = states.ToArray();
            for (var first = 0; first < batch.Length; first += size)
            {
                var part = first..Math.Min(first + size, batch.Length);
                propagator.Advance(batch.AsSpan(part), ballistics.AsSpan(part), -50, 3000, thrust.AsSpan(part));
            }

            Assert.Equal(alone, batch);
        }
    }

    [Fact]
    public void Advancing_allocates_nothing_once_its_instants_are_known()
    {
        var propagator = new Propagator(new(Start, Everything));
        var (state, period) = Orbit(280, 0.001, 51.6);
        propagator.Advance(state, Cubesat, 0, period);
        var before = GC.GetAllocatedBytesForCurrentThread();
        propagator.Advance(state, Cubesat, 0, period);
        Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());
    }

    [Theory]
    [InlineData(150, 0, true)]
    [InlineData(60, 0.9, false)]
    [InlineData(-3000, 0.5, false)]
    public void Falling_out_of_orbit_names_the_state_and_the_time(double perigeeKm, double e, bool drag)
    {
        InertialState[] states = [.. Enumerable.Repeat(Orbit(600, 0, 98).State, 9), Orbit(perigeeKm, e, 0, -2.8).State];
        var propagator = new Propagator(new(Start, new() { Drag = drag }));
        var error = Assert.Throws<ReentryException>(() =>
            propagator.Advance(states, [.. states.Select(_ => Cubesat)], 0, 86400));
        Assert.Equal(9, error.Index);
        Assert.InRange(error.Time, 100, 86400);
    }

    [Fact]
    public void A_state_that_is_not_a_number_is_a_defect_and_not_a_re_entry() => Assert.Throws<ArgumentException>(() =>
        new Propagator(new(Start, ForceSettings.J2))
            .Advance(new InertialState(new(double.NaN, 0, 0), default), default, 0, 1));

    [Fact]
    public void Hermite_interpolation_keeps_the_separation_of_neighbours()
    {
        var (chief, _) = Orbit(500, 0.001, 98);
        var deputy = RelativeFrame.About(chief).ToInertial(new(0, -700, 200, 300, 400, 100));
        Vec3 Error(InertialState state) => Hermite.Interpolate(0, state, 60, Kepler.Propagate(state, 60), 27).Position
            - Kepler.Propagate(state, 27).Position;
        Within(0.4, Error(chief).Norm, "m");
        Within(2e-4, (Error(deputy) - Error(chief)).Norm, "relative, m");
    }

    private static (InertialState State, double Period) Orbit(
        double perigeeKm, double e, double degrees, double anomaly = -1)
    {
        var elements = new KeplerianElements(
            (Earth.Radius + 1000 * perigeeKm) / (1 - e), e, double.DegreesToRadians(degrees), 5.7, 0.8, anomaly);
        return (elements.ToState(), elements.Period);
    }

    private static InertialState InCalls(Propagator propagator, InertialState state, double span, int calls)
    {
        for (var call = 0; call < calls; call++)
            state = propagator.Advance(state, Cubesat, span * call / calls, span * (call + 1) / calls);
        return state;
    }
}
