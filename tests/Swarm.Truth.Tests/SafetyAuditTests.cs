using Swarm.Dynamics;
using static Swarm.Truth.Tests.Worlds;

namespace Swarm.Truth.Tests;

public class SafetyAuditTests
{
    private static readonly double Orbit = Low.Period;

    /// <summary>Metres. The audit's cubics are good to a millimetre per kilometre in low orbit.</summary>
    private const double Precision = 3e-3;

    [Theory]
    [InlineData(1, 0, false)]
    [InlineData(2, 1, false)]
    [InlineData(3, 2, false)]
    [InlineData(4, 0, true)]
    [InlineData(5, 1, true)]
    public void Every_arc_s_closest_approach_is_real_and_no_sample_is_closer(int seed, int plane, bool eccentric)
    {
        var orbit = eccentric ? Eccentric : Low;
        var world = RandomFlight(seed, orbit, spacecraft: 4, burns: 3, continuous: false);

        var audit = SafetyAudit.Run(world, (SafetyPlane)plane, 10, orbit.Period, orbit.Period / 2);

        var brute = new BruteForce(world.Flight, (SafetyPlane)plane);
        var least = brute.Least([.. audit.Arcs.Select(approach => approach.Arc)], audit.Until, 4000);
        Assert.Equal(4 * 4, least.Count);
        Assert.All(audit.Arcs, approach =>
        {
            Assert.Equal(brute.Separation(approach), approach.Separation, Precision);
            Assert.InRange(approach.Separation, 0, least[approach.Arc] + Precision);
        });
    }

    [Theory]
    [InlineData(1, 0, false)]
    [InlineData(2, 1, false)]
    [InlineData(3, 0, true)]
    public void Control_may_be_lost_at_any_moment_of_a_continuous_burn(int seed, int plane, bool eccentric)
    {
        var orbit = eccentric ? Eccentric : Low;
        var world = RandomFlight(seed, orbit, spacecraft: 2, burns: 2, continuous: true);

        var audit = SafetyAudit.Run(world, (SafetyPlane)plane, 10, orbit.Period, orbit.Period / 2);

        var brute = new BruteForce(world.Flight, (SafetyPlane)plane);
        var failures = world.Flight.Spacecraft.SelectMany(log => log.Burns.SelectMany((burn, k) =>
            Enumerable.Range(0, 16).Select(j => new DriftArc(log.Name, k + 1, burn.Time + j * burn.Duration / 15))));
        var least = brute.Least([.. failures], audit.Until, 1000).Values.Min();
        Assert.All(audit.Arcs, arc => Assert.Equal(brute.Separation(arc), arc.Separation, 3 * Precision));
        Assert.InRange(audit.MinPassiveSeparation, 0, least + Precision);
    }

    [Fact]
    public void A_burn_that_is_safe_whole_and_undone_is_caught_where_part_of_it_collides()
    {
        // The burn takes the out-of-plane motion through zero. In the RN plane that is a line through the chief.
        var setup = Setup(default, Ring(50, 0)) with { Chief = "s0" };
        var node = (Math.PI - Low.ArgumentOfLatitude) / Low.MeanMotion;
        var size = new Vec3(0, 0, 2.3 * 50 * Low.MeanMotion);
        TruthWorld impulsive = setup.World(), continuous = setup.World();

        impulsive.Fire(1, new(node, size), 1);
        continuous.Fire(1, new(node - 200, size, 400), 1);

        Assert.True(Audit(impulsive, SafetyPlane.RadialNormal).Safe);
        var audit = Audit(continuous, SafetyPlane.RadialNormal);
        Assert.InRange(audit.MinSeparation, 45, 51);
        Assert.InRange(audit.MinPassiveSeparation, 0, Precision);
        Assert.InRange(Math.Max(audit.Worst!.Arc.Start, audit.Worst.Other.Start), node - 100, node + 100);
    }

    [Fact]
    public void A_transfer_that_flies_clear_fails_if_one_missed_burn_would_collide()
    {
        // The first burn starts a drift that meets the chief an orbit later. The second stops it, at 150 m.
        var world = (Setup(default, new(0, 300, 0, 0, 0, 0)) with { Chief = "s0" }).World();
        world.Fire(1, new(0, new(0, 300 / (3 * 2 * Orbit), 0)), 1);
        world.Fire(1, new(Orbit, new(0, -300 / (3 * 2 * Orbit), 0)), 1);

        var audit = SafetyAudit.Run(world, SafetyPlane.ThreeD, 10, Orbit, 1.5 * Orbit);

        Assert.False(audit.Safe);
        Assert.InRange(audit.MinSeparation, 140, 151);
        var worst = audit.Worst!;
        Assert.InRange(worst.Separation, 0, 1);
        Assert.Contains(new DriftArc("s1", 1, 0), new[] { worst.Arc, worst.Other });
        Assert.InRange(worst.Time / Orbit, 1.9, 2.1);
    }

    [Theory]
    [InlineData(1, 1, false)]
    [InlineData(1, 2, true)]
    [InlineData(0, 0, true)]
    public void Arcs_flown_at_different_times_pair_only_under_one_plan_version(long first, long second, bool safe)
    {
        var world = Succession(0.1 * Orbit, first, second);

        Assert.Equal(safe, Audit(world).Safe);
    }

    [Fact]
    public void Adopting_a_plan_puts_the_present_arc_under_it()
    {
        var world = Succession(0.1 * Orbit, 1, 2, before: world => world.Adopt(0, 2));

        Assert.False(Audit(world).Safe);
    }

    [Theory]
    [InlineData(0, false, false)]
    [InlineData(0, true, true)]
    [InlineData(1, true, false)]
    public void Only_a_burn_made_at_time_zero_may_be_assumed(double time, bool assumed, bool safe) =>
        Assert.Equal(safe, Audit(Succession(time, 1, 1), assumed: assumed).Safe);

    [Fact]
    public void No_part_of_an_assumed_continuous_burn_can_fail()
    {
        var world = (Setup(default, Ring(50, 0)) with { Chief = "s0" }).World();
        world.Fire(1, new(0, new(0.01, 0, 0), 500), 1);

        var audit = Audit(world, assumed: true);

        Assert.Equal([new("s0", 0, 0), new DriftArc("s1", 1, 500)], audit.Arcs.Select(approach => approach.Arc));
        Assert.Equal(audit.MinSeparation, audit.MinPassiveSeparation);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Under_all_forces_it_agrees_with_the_world_as_flown(bool continuous)
    {
        var setup = Setup(Ring(900, 0), Ring(700, 0.3)) with { Forces = ForceSettings.Full };
        var burn = new Burn(1234.5, new(0.02, -0.01, 0.03), continuous ? 400 : 0);
        TruthWorld world = setup.World(), again = setup.World();
        world.Fire(1, burn, 1);
        again.Fire(1, burn, 1);

        var audit = SafetyAudit.Run(world, SafetyPlane.RadialNormal, 10, Orbit, 2 * Orbit);

        again.AdvanceTo(audit.Flown!.Time);
        var apart = BruteForce.InPlane(SafetyPlane.RadialNormal, again.Reference, again.StateOf(1))
            - BruteForce.InPlane(SafetyPlane.RadialNormal, again.Reference, again.StateOf(0));
        Assert.InRange(again.Now, burn.End, audit.Until);
        Assert.Equal(apart.Norm, audit.MinSeparation, Precision);
    }

    [Fact]
    public void The_number_of_threads_changes_no_bit()
    {
        var world = RandomFlight(1, Low, spacecraft: 30, burns: 4, continuous: false, ForceSettings.J2);

        var audits = new[] { 1, 7 }.Select(threads => SafetyAudit.Run(
            world, SafetyPlane.ThreeD, 10, Orbit, 0, parallel: new() { MaxDegreeOfParallelism = threads })).ToList();

        Assert.Equal(150, audits[0].Arcs.Count);
        Assert.Equal(audits[0].Arcs, audits[1].Arcs);
        Assert.Equal(audits[0].Flown, audits[1].Flown);
    }

    [Fact]
    public void A_lone_spacecraft_is_safe_and_no_time_at_all_still_has_a_separation()
    {
        var pair = Setup(default, new(0, 7, 0, 0, 0, 0)).World();

        Assert.True(Audit(Setup(Ring(1, 0)).World()) is { Safe: true, Worst: null, Flown: null });
        Assert.Equal(7, SafetyAudit.Run(pair, SafetyPlane.ThreeD, 10, 0, 0).MinPassiveSeparation, 0.02);
    }

    private static AuditResult Audit(TruthWorld world, SafetyPlane plane = SafetyPlane.ThreeD, bool assumed = false) =>
        SafetyAudit.Run(world, plane, 10, 1.5 * Orbit, Orbit, assumed);

    /// <summary>s0 leaves its place, and half an orbit later s1 sets off on a drift through it.</summary>
    private static TruthWorld Succession(double leaves, long first, long second, Action<TruthWorld>? before = null)
    {
        var world = Setup(default, new(0, 300, 0, 0, 0, 0)).World();
        before?.Invoke(world);
        world.Fire(0, new(leaves, new(0, 0.05, 0)), first);
        world.Fire(1, new(leaves + Orbit / 2, new(0, 300 / (3 * Orbit), 0)), second);
        return world;
    }

    /// <summary>Random burns within one orbit, all under one plan.</summary>
    private static TruthWorld RandomFlight(
        int seed, KeplerianElements orbit, int spacecraft, int burns, bool continuous, ForceSettings? forces = null)
    {
        var random = new RandomStream(seed, "flight");
        var setup = Setup([.. Enumerable.Range(0, spacecraft).Select(i => Ring(100 + 60 * i, random.Uniform(0, 6)))]);
        var world = (setup with { Reference = orbit.ToState(), Forces = forces ?? ForceSettings.TwoBody }).World();
        var slot = orbit.Period / burns;
        var plan =
            from k in Enumerable.Range(0, burns)
            from i in Enumerable.Range(0, spacecraft)
            select (i, Burn: new Burn(
                (k + random.Uniform(0, 0.7)) * slot, random.Normal3(10 * orbit.MeanMotion), continuous ? slot / 4 : 0));

        foreach (var (i, burn) in plan.OrderBy(step => step.Burn.Time))
            world.Fire(i, burn, 1);
        return world;
    }
}
