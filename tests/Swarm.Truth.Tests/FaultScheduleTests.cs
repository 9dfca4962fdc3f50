using Swarm.Dynamics;

namespace Swarm.Truth.Tests;

public class FaultScheduleTests
{
    [Theory]
    [InlineData("ThrusterLoss", false, true, true, false)]
    [InlineData("ThrusterDegraded", true, true, true, false)]
    [InlineData("SafeMode", false, false, true, false)]
    [InlineData("Crash", false, false, true, true)]
    [InlineData("LinkOutage", true, false, true, false)]
    [InlineData("Partition", true, true, true, false)]
    [InlineData("NavigationOutage", true, true, false, false)]
    [InlineData("NavigationBias", true, true, true, false)]
    [InlineData("PlannerCrash", true, true, true, false)]
    public void A_fault_takes_what_its_kind_says_from_its_victim_while_it_lasts(
        string kind, bool burns, bool radio, bool fix, bool crashed)
    {
        var faults = new FaultSchedule(new Fault(Enum.Parse<FaultKind>(kind), 10) { Spacecraft = ["a"], Duration = 5 });
        var healthy = (true, true, true, false);

        Assert.Equal((burns, radio, fix, crashed), Health("a", 10));
        Assert.Equal([healthy, healthy, healthy], [Health("a", 9.99), Health("a", 15), Health("b", 12)]);

        (bool, bool, bool, bool) Health(string name, double t) =>
            (faults.CanBurn(name, t), faults.RadioWorks(name, t), faults.HasFix(name, t), faults.IsCrashed(name, t));
    }

    [Fact]
    public void A_partition_cuts_only_the_links_that_cross_it()
    {
        var faults = new FaultSchedule(new Fault(FaultKind.Partition, 0) { Spacecraft = ["a", "b"], Duration = 5 });

        Assert.True(faults.LinkOpen("a", "b", 1) && faults.LinkOpen("c", "ground", 1) && faults.LinkOpen("a", "c", 5));
        Assert.False(faults.LinkOpen("a", "c", 1) || faults.LinkOpen("ground", "b", 1));
    }

    [Fact]
    public void An_outage_that_names_nobody_cuts_every_link() =>
        Assert.False(new FaultSchedule(new Fault(FaultKind.LinkOutage, 0)).LinkOpen("a", "ground", 1e9));

    [Fact]
    public void Overlapping_faults_combine_and_added_ones_keep_the_order()
    {
        var degraded = new Fault(FaultKind.ThrusterDegraded, 5) { Spacecraft = ["a"], Efficiency = 0.5 };
        var biased = new Fault(FaultKind.NavigationBias, 7) { Spacecraft = ["a"], Bias = new(1, 2, 3), Duration = 9 };
        var faults = new FaultSchedule(degraded, biased);

        faults.Add(degraded with { At = 6 });
        faults.Add(biased with { At = 1 });

        Assert.Equal([1, 5, 6, 7], faults.All.Select(fault => fault.At));
        Assert.Equal((0.25, new Vec3(2, 4, 6)), (faults.Efficiency("a", 8), faults.Bias("a", 8)));
        Assert.Equal((6, 10), (faults.NextChange("a", 5), faults.NextChange("a", 7)));
    }

    [Fact]
    public void Random_faults_are_a_Poisson_process_for_each_spacecraft()
    {
        var names = Enumerable.Range(0, 2000).Select(k => $"s{k}").ToList();

        var drawn = Drawn(new(FaultKind.SafeMode, 0) { Duration = 1 }, names).All;

        var byVictim = drawn.ToLookup(fault => fault.Spacecraft.Single());
        var counts = names.Select(name => byVictim[name].Count()).ToList();
        Assert.Equal(3, counts.Average(), 0.16);
        Assert.Equal(3, counts.Average(count => Math.Pow(count - 3, 2)), 0.42);
        Assert.Equal(1500, drawn.Average(fault => fault.At), 45.0);
    }

    [Fact]
    public void Another_spacecraft_leaves_the_draws_alone_and_another_seed_does_not()
    {
        var template = new Fault(FaultKind.SafeMode, 0) { Duration = 1 };

        Assert.Equal(TimesOfB(Drawn(template, ["b"])), TimesOfB(Drawn(template, ["a", "b"])));
        Assert.NotEqual(TimesOfB(Drawn(template, ["b"])), TimesOfB(Drawn(template, ["b"], seed: 2)));

        static List<double> TimesOfB(FaultSchedule faults) =>
            [.. faults.All.Where(fault => fault.Spacecraft[0] == "b").Select(fault => fault.At)];
    }

    [Fact]
    public void A_random_partition_has_spacecraft_on_both_sides()
    {
        var template = new Fault(FaultKind.Partition, 0) { Duration = 1 };

        var sides = Enumerable.Range(0, 40).SelectMany(seed => Drawn(template, ["a", "b", "c"], seed).All)
            .Select(fault => string.Concat(fault.Spacecraft));

        Assert.Equal(["a", "ab", "ac", "b", "bc", "c"], sides.Distinct().Order());
    }

    private static FaultSchedule Drawn(Fault template, List<string> names, long seed = 1) =>
        new([], [new(template, 1e-3)], names, 3000, seed);
}
