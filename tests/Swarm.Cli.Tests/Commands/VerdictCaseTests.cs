using System.Text.RegularExpressions;
using Swarm.Dynamics;
using Swarm.Planner;
using Swarm.Runtime;
using Swarm.Scenarios;

namespace Swarm.Cli.Tests;

public sealed class VerdictCaseTests() : CaseTest("verdicts")
{
    private const string Plan = "plan/plan.json", Check = "check/check.json", Run = "run/summary.json";
    private const string Passive = "min_passive_separation_m";

    [Fact]
    public async Task A_far_state_is_flown_as_given_by_every_command()
    {
        (await CaseAsync("run", "far-state")).Expect(1);
        (await CaseAsync("plan", "far-state")).Expect(1);
        (await CaseAsync("check", "far-state", Folder["plan/plan.json"])).Expect(1);

        Assert.All([Run, Plan, Check], file => Assert.Equal(1.00, Figure(file, Passive), 0.01));
    }

    [Fact]
    public async Task The_planner_feels_the_higher_harmonics_as_Orekit_does()
    {
        (await CaseAsync("plan", "harmonics")).Expect(1);

        Assert.Equal(46.69, Figure(Plan, Passive), 0.01);
    }

    [Fact]
    public async Task A_verdict_names_its_horizon_and_what_a_cut_burn_does()
    {
        var printed = (await CaseAsync("plan", "cut-burn")).Expect(0);
        (await CaseAsync("check", "cut-burn", Case("cut-burn.csv"))).Expect(1);

        Assert.InRange(Figure(Plan, "min_partial_burn_separation_m"), 0, 6);
        Assert.Contains("until 1 orbit after the transfer", printed.Output, StringComparison.Ordinal);
        Assert.Contains("Not if a burn stops part-way", printed.Output, StringComparison.Ordinal);
        Assert.DoesNotContain("whenever", printed.Output, StringComparison.Ordinal);
        Assert.Contains(Read(Plan)["assumptions"]!.AsArray(), text => ((string)text!).Contains("impulse"));
        Assert.Equal(0.32, Figure(Check, Passive), 0.02);
    }

    [Theory]
    [InlineData("bus.tumbling-area=0.21 m2", "planner.dynamics=j2", "a failure changes no area (planner.dynamics)")]
    [InlineData("spacecraft.a.bus.ballistic-error=1 %", "seed=1", "areas and masses are exact for b (")]
    [InlineData("bus.navigation.position=10 m", "seed=1", "fixes are exact (bus.navigation)")]
    public async Task An_assumption_is_listed_for_as_long_as_it_holds_for_anyone(string key, string other, string text)
    {
        var printed = await CaseAsync("plan", "equal-buses", "--set", key, "--set", other);

        Assert.Contains(Read(Plan)["assumptions"]!.AsArray(), one => ((string)one!).Contains(text));
        Assert.Equal(key.Contains("navigation"), printed.Errors.Contains("taken as perfect"));
    }

    [Fact]
    public async Task A_plan_ends_at_its_target_although_drag_at_perigee_misleads_the_fast_arcs()
    {
        const string Transfer = """
            epoch = "2024-03-01T00:00:00 UTC"
            reference { chief = a, semi-major-axis = 24400 km, eccentricity = 0.73, inclination = 7 deg }
            transfer.duration = 2 orbits
            safety.separation = 40 m
            spacecraft { a {}, b { initial.roe = [0, 200 km, 0, 900, 0, 0], target.roe = [0, 199 km, 700, 0, 0, 500] } }
            """;

        (await OnAsync("plan", Transfer)).Expect(0);

        Assert.InRange(Numbers(Read(Plan)["spacecraft"]![1]!["terminal_error_m"]).Max(Math.Abs), 0, 1);
    }

    [Fact]
    public async Task A_verdict_says_when_the_burns_are_not_safe_in_open_loop()
    {
        var printed = (await CaseAsync("check", "open-loop", Case("open-loop.csv"))).Expect(0);

        Assert.InRange(Figure(Check, "margin_m"), 10, 12);
        Assert.InRange(Figure(Check, "open_loop_margin_m"), -100, 0);
        Assert.Contains("Not in open loop", printed.Output, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("curvature-passes", 1, 0)]
    [InlineData("curvature-refuses", 0, 300)]
    public async Task The_RN_plane_follows_the_orbit_s_curve(string name, int exit, double separation)
    {
        (await CaseAsync("plan", name)).Expect(exit);
        (await CaseAsync("run", name, "--set", "truth.gravity-degree=0")).Expect(exit);

        Assert.Equal(separation, Figure(Plan, Passive), 0.1);
        Assert.Equal(separation, Figure(Run, Passive), 1.0);
    }

    [Fact]
    public async Task Relative_elements_far_along_the_orbit_keep_a_steady_range()
    {
        (await CaseAsync("run", "roe-initial", "--set", "safety.plane=3d")).Expect(0);

        Assert.All(Trajectory("b"), row => Assert.Equal(64e3, double.Hypot(row["radial_m"], row["tangential_m"]), 1.0));
    }

    [Fact]
    public void A_target_in_relative_elements_is_reached_in_those_elements()
    {
        var scenario = Scenario.Load(Case("roe-target.conf"));
        var plan = TransferPlanner.Plan(scenario.ToPlanningProblem());
        var end = scenario.Transfer.Duration;

        var states = CertifiedTransfer.Of(scenario, plan).Flight.Retrace([end, end]).Last().States;

        var (a, b) = (KeplerianElements.From(states[0]), KeplerianElements.From(states[1]));
        var (ex, ey) = (Vector(b).X - Vector(a).X, Vector(b).Y - Vector(a).Y);
        Assert.InRange(double.Hypot(a.SemiMajorAxis * ex, a.SemiMajorAxis * ey - 200), 0, 0.05);

        static (double X, double Y) Vector(KeplerianElements orbit) => (
            orbit.Eccentricity * Math.Cos(orbit.ArgumentOfPerigee),
            orbit.Eccentricity * Math.Sin(orbit.ArgumentOfPerigee));
    }

    [Fact]
    public async Task Two_valid_orbits_far_apart_are_planned() => (await CaseAsync("plan", "drift-recovery")).Expect(0);

    [Fact]
    public async Task What_two_spacecraft_share_cancels_whoever_is_chief()
    {
        string[] others = ["--set", "reference.chief=b", "--set", "spacecraft.b.initial=null"];
        string[] moved = ["--set", "spacecraft.a.initial.roe=[0,-3000,0,0,0,0]"];

        (await CaseAsync("plan", "common-drag")).Expect(0);
        var needed = Figure(Plan, Passive) - Figure(Plan, "margin_m");
        (await CaseAsync("plan", "common-drag", [.. others, .. moved, "--set", "spacecraft.c.initial=[0,300,0,0,0,0]"]))
            .Expect(0);

        Assert.InRange(needed, 10, 12);
        Assert.Equal(needed, Figure(Plan, Passive) - Figure(Plan, "margin_m"), 0.1);
    }

    [Theory]
    [InlineData(310)]
    [InlineData(270)]
    public async Task The_last_interval_s_thrust_is_spent_once(int metres)
    {
        string[] target = ["--set", $"spacecraft.b.target=[0,500,0,0,{metres},0]"];

        var planned = await CaseAsync("plan", "last-interval", target);
        var checkedAgain = await CaseAsync("check", "last-interval", [Folder["plan/plan.json"], .. target]);

        planned.Expect(metres < 280 ? 0 : 1);
        checkedAgain.Expect(0);
    }

    [Fact]
    public async Task A_conflict_that_the_tolerance_may_mend_is_not_called_impossible()
    {
        await CaseAsync("plan", "within-tolerance");
        (await CaseAsync("check", "within-tolerance", Case("within-tolerance.csv"))).Expect(0);
        var loose = (string)Read(Plan)["status"]!;
        await CaseAsync("plan", "within-tolerance", "--set", "transfer.tolerance=5 cm");

        Assert.Equal(("not-found", "impossible"), (loose, (string)Read(Plan)["status"]!));
    }

    [Fact]
    public async Task Samples_are_refined_near_a_verdict()
    {
        (await CaseAsync("plan", "numerical-allowance", "--set", "safety.separation=99 m")).Expect(0);
        (await CaseAsync("plan", "numerical-allowance")).Expect(0);

        Assert.InRange(Figure(Plan, Passive), 99, 100.1);
    }

    [Fact]
    public async Task Targets_do_not_turn_with_a_swinging_node_unless_asked_to()
    {
        (await CaseAsync("plan", "geo-node")).Expect(0);
        var held = Figure(Plan, "delta_v_m_s");
        await CaseAsync("plan", "geo-node", "--set", "reference.latitude-origin=node");

        Assert.InRange(held, 0.09, 0.11);
        Assert.InRange(Figure(Plan, "delta_v_m_s"), 1.4, 1.7);
    }

    [Fact]
    public async Task A_virtual_reference_that_is_like_nobody_is_warned_of()
    {
        var unlike = await CaseAsync("plan", "virtual-reference");
        var alike = await CaseAsync(
            "plan", "virtual-reference", "--set", "bus.mass=1340 kg", "--set", "bus.area=3.2 m2");

        Assert.Contains("bus.mass", unlike.Errors, StringComparison.Ordinal);
        Assert.DoesNotContain("warning", alike.Errors, StringComparison.Ordinal);
        Assert.Equal(0.011, Figure(Plan, "delta_v_m_s"), 0.002);
    }

    [Fact]
    public async Task A_bad_orbit_is_blamed_on_the_key_that_was_set_last()
    {
        var set = await SwarmAsync("plan", "visors-5-orbit", "--set", "reference.eccentricity=0.4");
        var later = await OnAsync("plan", "include \"visors-5-orbit\"\nspacecraft.osc.initial = [0, 0, 9e6, 0, 0, 0]");

        Assert.Contains("reference.eccentricity: the perigee", set.Expect(2).Errors, StringComparison.Ordinal);
        Assert.Contains("given.conf:2", later.Expect(2).Errors, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("harmonics", "planner.process-noise=0.1 m")]
    [InlineData("within-tolerance", "safety.margin=1 m")]
    [InlineData("common-drag", "spacecraft.b.bus.area=0.219 m2")]
    public async Task A_refusal_breaks_beta_into_parts_and_its_advice_works(string name, string setting)
    {
        (await CaseAsync("plan", name, "--set", setting)).Expect(1);
        var reason = (string)Read(Plan)["reason"]!;

        var advice = Regex.Matches(reason, @"with (\S+ = .+?)(?:,|\.$)").Select(match => match.Groups[1].Value);

        Assert.Matches(@"β is [\d.]+ m there: [\d.]+ m for", reason);
        Assert.NotEmpty(advice);
        foreach (var change in advice)
            (await CaseAsync("plan", name, "--set", setting, "--set", change.Replace(" = ", "="))).Expect(0);
    }

    [Theory]
    [InlineData(64, "rn")]
    [InlineData(300, "3d")]
    public async Task A_swarm_hundreds_of_kilometres_long_flies_to_its_targets(int km, string plane)
    {
        var scenario = $$"""
            epoch = "2024-01-01T00:00:00 UTC"
            reference { chief = a, semi-major-axis = 6950 km, eccentricity = 0.001, inclination = 99.4 deg }
            transfer.duration = 4 orbits
            safety { separation = 100 m, plane = {{plane}} }
            spacecraft {
              a {}
              b { initial.roe = [0, {{km}} km, 0, 400, 0, 400], target.roe = [0, {{km - 2}} km, 0, 700, 0, 700] }
              c { initial.roe = [0, {{km + 1}} km, 0, -400, 0, -400], target.roe = [0, {{km}} km, 0, -700, 0, -700] }
              d { initial.roe = [0, -{{km}} km, 500, 0, 500, 0], target.roe = [0, -{{km}} km, 900, 0, 900, 0] }
            }
            """;

        (await OnAsync("run", scenario)).Expect(0);

        Assert.True((bool)Read(Run)["reached"]!);
    }
}
