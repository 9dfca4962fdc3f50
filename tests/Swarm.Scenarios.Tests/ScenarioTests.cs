using System.Globalization;
using Swarm.Agents;
using Swarm.Comms;
using Swarm.Dynamics;
using Swarm.Planner;
using Swarm.Truth;

namespace Swarm.Scenarios.Tests;

public class ScenarioTests
{
    [Fact]
    public void Every_planning_key_reaches_its_setting()
    {
        var scenario = Sample.With("""
            transfer { duration = 3 h, burn-spacing = 0.1 rad, assignment = free, tolerance = 2 m }
            safety { horizon = 0, sigma = 2, margin = 4 m, plane = rt, first-burn = assumed }
            safety { method = every-sample, drift = bounded }
            planner { dynamics = j2, cost = per-axis, process-noise = 30 cm, host = ground, latency = 7 s }
            tracking { policy = open-loop, sanity-check = large-burns, bound = 6 m, large-burn = 2 mm/s }
            """);

        Assert.Equal(new(10800, 0.1, true), scenario.Transfer);
        Assert.Equal(
            new()
            {
                Separation = 5,
                Horizon = 0,
                Sigma = 2,
                Margin = 4,
                Plane = SafetyPlane.RadialTangential,
                FirstBurnAssumed = true,
                Method = SafetyMethod.EverySample,
                Drift = DriftModel.Bounded,
            },
            scenario.Safety);
        Assert.Equal(
            new() { Dynamics = PlannerDynamics.J2, Cost = CostKind.PerAxis, ProcessNoise = 0.3 }, scenario.Planner);
        Assert.Equal(
            new()
            {
                PlannerHost = "ground",
                PlannerLatency = 7,
                Policy = TrackingPolicyKind.OpenLoop,
                SanityCheck = SanityCheckMode.LargeBurns,
                TrackingBound = 6,
                LargeBurn = 0.002,
                Tolerance = 2,
            },
            scenario.Agents);
    }

    [Fact]
    public void A_spacecraft_inherits_the_bus_key_by_key()
    {
        var scenario = Sample.With("""
            bus { mass = 80 kg, thruster { max-thrust = 50 mN, mode = continuous }, navigation.position = 2 m }
            spacecraft.b.bus { area = 1 m2, thruster.max-thrust = unlimited }
            """);

        var shared = new Bus
        {
            Mass = 80,
            Thruster = new() { MaxThrust = 0.05, Mode = ThrustMode.Continuous },
            Navigation = new() { Position = 2 },
        };
        Assert.Equal((shared, shared), (scenario.DefaultBus, scenario.Spacecraft[0].Bus));
        Assert.Equal(
            shared with { Area = 1, Thruster = new() { Mode = ThrustMode.Continuous } }, scenario.Spacecraft[1].Bus);
    }

    [Fact]
    public void Link_overrides_are_laid_over_the_default_in_turn()
    {
        var network = Sample.With("""
            links { delay = 1 s, jitter = 2 s, loss = 3 %, burst-length = 4, duplication = 5 %, bandwidth = 6 kbps }
            links { queue = 7, range = 8 km, occultation = on, atmosphere-mask = 9 km }
            links.overrides = [{ between = [a, b], loss = 50 % }, { from = a, delay = 0 }]
            """).Network;

        var usual = new LinkSettings
        {
            Delay = 1,
            Jitter = 2,
            Loss = 0.03,
            BurstLength = 4,
            Duplication = 0.05,
            Bandwidth = 6000,
            Queue = 7,
            Range = 8000,
            Occultation = true,
            AtmosphereMask = 9000,
        };
        Assert.Equal(usual, network.Between("ground", "a"));
        Assert.Equal(usual with { Loss = 0.5 }, network.Between("b", "a"));
        Assert.Equal(usual with { Loss = 0.5, Delay = 0 }, network.Between("a", "b"));
        Assert.Equal(usual with { Delay = 0 }, network.Between("a", "ground"));
    }

    [Fact]
    public void Faults_are_scripted_or_random()
    {
        var scenario = Sample.With("""
            faults = [
              { at = 0.5 orbits, spacecraft = B, kind = thruster-degraded, efficiency = 70 %, for = 20 min }
              { at = 1 s, spacecraft = [a, ground], kind = partition }
            ]
            faults += { rate = 2 per day, kind = navigation-bias, bias = [1, 2, 3 km] }
            """);

        var (degraded, partition, bias) = (scenario.Faults[0], scenario.Faults[1], scenario.RandomFaults.Single());
        Assert.Equal(
            (FaultKind.ThrusterDegraded, scenario.Period / 2, "b", 0.7, 1200),
            (degraded.Kind, degraded.At, degraded.Spacecraft.Single(), degraded.Efficiency, degraded.Duration));
        Assert.Equal(["a", "ground"], partition.Spacecraft);
        Assert.Equal(double.PositiveInfinity, partition.Duration);
        Assert.Equal((2.0 / 86400, new Vec3(1, 2, 3000)), (bias.Rate, bias.Template.Bias));
    }

    [Fact]
    public void A_fault_from_outside_is_read_by_the_same_rules()
    {
        var scenario = Sample.With();

        var fault = scenario.ReadFault("inject", """{ "kind": "safe-mode", "spacecraft": "a", "for": "0.5 orbits" }""");

        Assert.Equal((FaultKind.SafeMode, scenario.Period / 2), (fault.Kind, fault.Duration));
        Assert.Equal("inject: spacecraft: there is no spacecraft 'nobody'", Refusal("nobody"));
        Assert.Contains("names no key", Refusal("${PATH}"));

        string Refusal(string name) => Assert.Throws<InputException>(
            () => scenario.ReadFault("inject", $"kind = crash, spacecraft = {name}")).Message;
    }

    [Theory]
    [InlineData("<script>alert(1)</script>")]
    [InlineData("=1+1")]
    [InlineData("../x")]
    [InlineData("a.b \"c\" \\ ${d} #e")]
    [InlineData("include")]
    [InlineData("null")]
    [InlineData("007")]
    [InlineData(" 衛星 🛰")]
    public void A_name_is_any_text_and_survives_the_bundle(string name)
    {
        var quoted = HoconWriter.Quoted(name);
        var scenario = Sample.With($"spacecraft.{quoted} {{}}, reference.chief = {quoted}");

        var again = Scenario.From(scenario.Bundle);

        Assert.Equal(["a", "b", name], again.Spacecraft.Select(spacecraft => spacecraft.Name));
        Assert.Equal((name, name), (again.Chief, again.Agents.PlannerHost));
    }

    [Fact]
    public void Overrides_come_before_substitutions_and_a_users_own_keys_may_feed_them()
    {
        var text = Sample.Text + "gap = 10 m, safety { separation = ${gap}, margin = ${safety.separation} }";

        var scenario = Scenario.Parse(text, ["gap=20m", "spacecraft.a=null", "epoch=2024-060T12:00:00 UTC"]);

        Assert.Equal((20, 20), (scenario.Safety.Separation, scenario.Safety.Margin));
        Assert.Equal("b", scenario.Spacecraft.Single().Name);
        Assert.Equal("2024-02-29T12:00:00 UTC", scenario.Epoch.ToString());
        Assert.Equal(scenario.Settings(), Scenario.From(scenario.Bundle).Settings());
    }

    [Fact]
    public void A_later_file_may_give_the_orbit_in_another_form()
    {
        var scenario = Scenario.Load("swarm-6", ["reference { position = [7000 km, 0, 0], velocity = [0, 7550, 0] }"]);

        Assert.Equal(new(new(7e6, 0, 0), new(0, 7550, 0)), scenario.Reference);
        Assert.Equal(scenario.Settings(), Scenario.From(scenario.Bundle).Settings());
    }

    [Theory]
    [InlineData("spacecraft.a.initial = [0, 20 km, 0, 0, 0, 0]", "s.conf:7: spacecraft.a.initial: constants in a")]
    [InlineData("faults = [{ at = 9 orbits, kind = link-outage }]", "s.conf:7: faults[1].at: this is after")]
    public void What_is_doubtful_loads_with_a_warning(string change, string warning) =>
        Assert.StartsWith(warning, Assert.Single(Sample.With(change).Warnings));

    [Theory]
    [InlineData("[0,100,0,0,0,0]")]
    [InlineData("[0,100, 0,0, 0,0]")]
    [InlineData("[0,100,0, 0,0,0]")]
    [InlineData("[−0, 0.1 km, 0, 0, \"0\", 0,]")]
    public void A_list_may_be_spaced_in_any_steady_way(string list) =>
        Assert.Equal(Sample.With().Settings(), Sample.With($"spacecraft.a.initial = {list}").Settings());

    [Theory]
    [InlineData("de-DE")]
    [InlineData("tr-TR")]
    [InlineData("sv-SE")]
    public void Neither_culture_nor_capitals_change_the_result(string culture)
    {
        var text = Examples.Text("visors-5-orbit") + "seed = -5";
        var expected = Scenario.Parse(text);
        var refusal = Sample.Problems("reference.semi-major-axis = 600.5 km, seed = x");

        // The culture flows with this test alone.
        CultureInfo.CurrentCulture = new(culture);
        var shouted = text.ToUpperInvariant().Replace("OSC {", "osc {").Replace("DSC {", "dsc {");

        Assert.Equal(expected.Settings(), Scenario.Parse(shouted).Settings());
        Assert.Equal(expected.Bundle.Text, Scenario.Parse(text).Bundle.Text);
        Assert.Equal(refusal, Sample.Problems("reference.semi-major-axis = 600.5 km, seed = x"));
    }
}
