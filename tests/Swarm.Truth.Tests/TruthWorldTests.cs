using Swarm.Dynamics;
using static Swarm.Truth.Tests.Worlds;

namespace Swarm.Truth.Tests;

public class TruthWorldTests
{
    private static readonly TruthSetup Pair = Setup(default, Ring(200, 1)) with { Chief = "s0" };

    [Fact]
    public void Between_nodes_and_before_time_zero_it_follows_Kepler()
    {
        var world = (Pair with { Start = -1000 }).World();

        foreach (var time in new[] { -1000, -431.7, -60, 17.3, 600, 2999.9 })
        {
            world.AdvanceTo(time);
            var expected = Kepler.Propagate(world.InitialStates[1], time).Position;
            Assert.InRange((world.StateOf(1).Position - expected).Norm, 0, 1e-3);
        }
    }

    [Fact]
    public void The_states_at_time_zero_are_exactly_those_of_the_scenario()
    {
        var world = (Pair with { Start = -3000, Forces = ForceSettings.Full }).World();

        world.AdvanceTo(0);

        Assert.Equal(Pair.Reference, world.Reference);
        Assert.Equal(RelativeFrame.About(Pair.Reference).ToInertial(Ring(200, 1)), world.StateOf(1));
    }

    [Fact]
    public void Asking_changes_no_bit()
    {
        Assert.Equal(Fly(askEvery: 500), Fly(askEvery: 12.5));

        static (InertialState, GnssFix?) Fly(double askEvery)
        {
            var bus = new Bus { Thruster = new() { MagnitudeError = 0.01 }, Navigation = new() { Position = 1 } };
            var world = (Pair.With(bus) with { Start = -500, Forces = ForceSettings.Full }).World();
            for (var time = -500.0; time <= 1500; time += askEvery)
            {
                world.AdvanceTo(time);
                world.Fix(1);
                if (time is 500 or 1000)
                    world.Fire(1, new(time, new(0.01, 0.02, 0), Duration: 1000 - time), 1);
            }

            return (world.StateOf(1), world.Fix(1));
        }
    }

    [Fact]
    public void An_impulse_acts_at_its_instant_in_the_spacecraft_s_own_frame()
    {
        var world = Pair.World();
        var before = Kepler.Propagate(world.InitialStates[1], 100.5);
        var after = before with { Velocity = before.Velocity + 0.1 * before.Position.Cross(before.Velocity).Unit };

        world.Fire(1, new(100.5, new(0, 0, 0.1)), 1);
        world.AdvanceTo(1500);

        Assert.InRange((world.StateOf(1).Position - Kepler.Propagate(after, 1399.5).Position).Norm, 0, 1e-3);
    }

    [Fact]
    public void A_continuous_burn_is_the_limit_of_many_impulses()
    {
        var (smooth, pulsed, burn) = (Pair.World(), Pair.World(), new Burn(30, new(0.05, -0.1, 0.08), 400));

        smooth.Fire(1, burn, 1);
        for (var k = 0; k < 200; k++)
            pulsed.Fire(1, new(31 + 2 * k, burn.Rtn / 200), 1);
        smooth.AdvanceTo(2000);
        pulsed.AdvanceTo(2000);

        Assert.InRange((smooth.StateOf(1).Position - pulsed.StateOf(1).Position).Norm, 0, 1e-3);
    }

    [Theory]
    [InlineData(130)]
    [InlineData(180)]
    public void Control_lost_in_mid_burn_ends_it_whether_scripted_or_injected(double at)
    {
        var fault = new Fault(FaultKind.SafeMode, at) { Spacecraft = ["s1"], Duration = 10 };
        var live = new FaultSchedule();
        TruthWorld scripted = Pair.World(fault), injected = new(Pair, live), shorter = Pair.World();

        scripted.Fire(1, new(0, new(0, 0.4, 0), 400), 1);
        injected.Fire(1, new(0, new(0, 0.4, 0), 400), 1);
        shorter.Fire(1, new(0, new(0, at / 1000, 0), at), 1);
        injected.AdvanceTo(at);
        live.Add(fault);
        Array.ForEach([scripted, injected, shorter], world => world.AdvanceTo(900));

        Assert.Equal(scripted.StateOf(1), injected.StateOf(1));
        Assert.InRange((scripted.StateOf(1).Position - shorter.StateOf(1).Position).Norm, 0, 1e-6);
        var executed = Assert.Single(injected.BurnsOf(1));
        Assert.Equal(at, executed.Duration);
        Assert.Equal(at / 1000, executed.Rtn.Y, 1e-12);
    }

    [Fact]
    public void A_thruster_that_degrades_in_mid_burn_gives_less_from_then_on()
    {
        var world = Pair.World(new Fault(FaultKind.ThrusterDegraded, 100) { Spacecraft = ["s1"], Efficiency = 0.25 });

        world.Fire(1, new(0, new(0, 0.5, 0), 500), 7);
        world.AdvanceTo(600);

        Assert.Equal(
            [(0, 100, 0.1), (100, 400, 0.1)],
            world.BurnsOf(1).Select(burn => (burn.Time, burn.Duration, Math.Round(burn.Rtn.Y, 12))));
        Assert.Equal([0, 1, 2], world.Flight.Spacecraft[1].Adoptions.Where(a => a.Version == 7).Select(a => a.Burns));
    }

    [Fact]
    public void A_lost_thruster_gives_nothing()
    {
        var world = Pair.World(new Fault(FaultKind.ThrusterLoss, 50) { Spacecraft = ["s1"] });

        Assert.Null(world.Fire(1, new(50, new(0, 0.1, 0)), 1));
        Assert.Empty(world.BurnsOf(1));
    }

    [Theory]
    [InlineData(0, 0.004, 0, 0)]
    [InlineData(0, 0.0134, 0, 0.014)]
    [InlineData(0, 9, 0, 0.1)]
    [InlineData(100, 9, 0, 0.3)]
    [InlineData(400, 9, 0, 0.3)]
    [InlineData(0, 9, 50, 0.05)]
    public void Burns_are_quantised_and_limited(double time, double asked, double duration, double given)
    {
        var thruster = new Thruster { MinImpulse = 0.1, ImpulseStep = 0.02, MaxThrust = 0.01 };
        var world = (Pair.With(new() { Mass = 10, Thruster = thruster }) with { BurnTimes = [0, 100, 400] }).World();

        Assert.Equal(given, world.Fire(1, new(time, new(asked, 0, 0), duration), 1)?.Rtn.X ?? 0, 1e-12);
    }

    [Fact]
    public void Execution_errors_have_their_sigmas()
    {
        var world = Pair.With(new() { Thruster = new() { MagnitudeError = 0.01, DirectionError = 0.002 } }).World();

        var burns = Enumerable.Range(0, 5000)
            .Select(_ => world.Fire(1, new(0, new(0, 1e-3, 0)), 1)!.Value.Rtn).ToList();

        AssertSigma(0.01, burns.Select(burn => burn.Norm / 1e-3 - 1));
        AssertSigma(0.002, burns.Select(burn => burn.Unit.X));
        AssertSigma(0.002, burns.Select(burn => burn.Unit.Z));
    }

    [Fact]
    public void Fixes_have_their_sigmas_and_a_carrier_solution_alone_is_worthless()
    {
        var sigma = new Navigation { Position = 1, Velocity = 0.01, RelativePosition = 0.02, RelativeVelocity = 25e-6 };
        var world = Pair.With(new() { Navigation = sigma }).World();

        var fixes = Enumerable.Range(0, 2000).Select(k =>
        {
            world.AdvanceTo(k * GnssFix.Interval);
            var (chief, deputy) = (world.Fix(0)!.Value, world.Fix(1)!.Value);
            var carrier = Less(deputy.Carrier, world.StateOf(1));
            return (Absolute: Less(deputy.Absolute, world.StateOf(1)), Carrier: carrier,
                Relative: Less(carrier, Less(chief.Carrier, world.Reference)));
        }).ToList();

        AssertSigma(1, fixes.SelectMany(fix => Axes(fix.Absolute.Position)));
        AssertSigma(0.01, fixes.SelectMany(fix => Axes(fix.Absolute.Velocity)));
        AssertSigma(0.02, fixes.SelectMany(fix => Axes(fix.Relative.Position)));
        AssertSigma(25e-6, fixes.SelectMany(fix => Axes(fix.Relative.Velocity)));
        Assert.InRange(fixes.Average(fix => fix.Carrier.Position.Norm), 50, 1000);

        static InertialState Less(InertialState a, InertialState b) =>
            new(a.Position - b.Position, a.Velocity - b.Velocity);
        static double[] Axes(Vec3 v) => [v.X, v.Y, v.Z];
    }

    [Fact]
    public void Navigation_faults_take_or_shift_the_fix()
    {
        var world = Pair.World(
            new(FaultKind.NavigationOutage, 0) { Spacecraft = ["s0"] },
            new(FaultKind.NavigationBias, 0) { Spacecraft = ["s1"], Bias = new(0, 0, 7) });

        var (fix, truth) = (world.Fix(1)!.Value, world.StateOf(1));

        Assert.Null(world.Fix(0));
        Assert.Equal(7, RtnFrame.Of(truth).FromInertial(fix.Absolute.Position - truth.Position).Z, 1e-6);
        Assert.Equal(7, (fix.Carrier.Position - Pair.World().Fix(1)!.Value.Carrier.Position).Norm, 1e-6);
    }

    [Fact]
    public void Another_spacecraft_leaves_the_noise_alone()
    {
        var bus = new Bus { Thruster = new() { MagnitudeError = 0.1 }, Navigation = new() { Position = 1 } };
        var two = Pair.With(bus);
        var three = two with { Spacecraft = [new("new", bus, Ring(90, 0)), .. two.Spacecraft] };
        var (small, large, burn) = (two.World(), three.World(), new Burn(0, new(0.1, 0, 0)));

        large.Fire(0, burn, 1);

        Assert.Equal((small.Fix(1), small.Fire(1, burn, 1)), (large.Fix(2), large.Fire(2, burn, 1)));
    }

    [Fact]
    public void Link_geometry_is_close_and_neighbours_share_its_error()
    {
        var world = (Pair with { Forces = ForceSettings.J2 }).World();

        world.AdvanceTo(659);

        Vec3 Error(int i) => world.PositionOf(i, 659) - world.StateOf(i).Position;
        Assert.InRange(Error(1).Norm, 0, 50);
        Assert.InRange((Error(1) - Error(0)).Norm, 0, 0.01);
    }

    [Fact]
    public void Re_entry_names_the_spacecraft()
    {
        var world = Pair.World();
        world.Fire(1, new(0, new(0, -300, 0)), 1);

        Assert.Contains("spacecraft s1", Assert.Throws<ReentryException>(() => world.AdvanceTo(6000)).Message);
    }

    /// <summary>The root mean square, to four sigma of its estimate.</summary>
    private static void AssertSigma(double sigma, IEnumerable<double> errors)
    {
        var squares = errors.Select(error => error * error).ToList();
        Assert.Equal(sigma, Math.Sqrt(squares.Average()), 4 * sigma / Math.Sqrt(2 * squares.Count));
    }
}
