using System.Text.Json.Nodes;
using Swarm.Dynamics;

namespace Swarm.Cli.Tests;

public sealed class PlanAndCheckTests : CommandTest
{
    private const string Header = "spacecraft,time_s,radial_m_s,tangential_m_s,normal_m_s";

    [Fact]
    public async Task An_outside_propagator_reaches_the_targets_from_plan_json_alone()
    {
        var printed = (await OnAsync("plan", Trio, "--set", "planner.dynamics=two-body", "--json")).Expect(0);

        var plan = Read("plan/plan.json");
        Assert.Equal(File.ReadAllText(Folder["plan/plan.json"]), printed.Output);
        Assert.Equal((1, true), ((int)plan["format"]!, (bool)plan["safe"]!));
        Assert.InRange((double)plan["objective_m_s"]!, (double)plan["lower_bound_m_s"]! - 1e-4, 2);
        Assert.InRange((double)plan["min_passive_separation_m"]!, 10, 150);
        Assert.True((double)plan["solve_s"]! > 0);

        var end = (double)plan["duration_s"]!;
        var frame = RelativeFrame.About(Kepler.Propagate(StateOf(plan["reference"]!), end));
        var fuel = 0.0;
        foreach (var spacecraft in plan["spacecraft"]!.AsArray().Where(one => one!["target_m"] is not null))
        {
            var (state, now) = (StateOf(spacecraft!), 0.0);
            foreach (var burn in spacecraft!["burns"]!.AsArray())
            {
                var (time, rtn) = ((double)burn!["time_s"]!, VectorOf(burn["rtn_m_s"]));
                state = Kepler.Propagate(state, time - now);
                (state, now) = (state with { Velocity = state.Velocity + RtnFrame.Of(state).ToInertial(rtn) }, time);
                fuel += rtn.Norm;
            }

            var miss = RectilinearConstants.Of(frame, Kepler.Propagate(state, end - now))
                - IntegrationConstants.From(Numbers(spacecraft["target_m"]));
            Assert.All(miss.ToArray(), metres => Assert.InRange(metres, -1, 1));
            Assert.Equal(miss.ToArray(), Numbers(spacecraft["terminal_error_m"]), (a, b) => Math.Abs(a - b) < 1e-3);
        }

        Assert.Equal((double)plan["delta_v_m_s"]!, fuel, 1e-12);
    }

    [Theory]
    [InlineData("plan.json", "impulsive")]
    [InlineData("burns.csv", "impulsive")]
    [InlineData("burns.csv", "continuous")]
    public async Task Check_agrees_with_the_plan_that_it_is_given(string table, string thrust)
    {
        var scenario = $"{Pair}bus.thruster.mode = {thrust}";
        (await OnAsync("plan", scenario)).Expect(0);

        Assert.StartsWith("Safe", (await OnAsync("check", scenario, Folder[$"plan/{table}"])).Expect(0).Output);

        var (plan, check) = (Read("plan/plan.json"), Read("check/check.json"));
        Assert.Equal(Header, File.ReadLines(Folder["plan/burns.csv"]).First());
        Assert.Equal((double)plan["min_passive_separation_m"]!, (double)check["min_passive_separation_m"]!, 1e-3);
        Assert.All(Numbers(check["spacecraft"]![1]!["terminal_error_m"]), metres => Assert.InRange(metres, -1, 1));
    }

    [Fact]
    public async Task Check_names_the_failure_that_leads_to_a_collision()
    {
        // At the node, after one orbit, the burn takes away the whole of b's motion across the plane.
        const string scenario = """
            epoch = "2024-01-01T00:00:00 UTC"
            reference { chief = a, semi-major-axis = 7000 km, eccentricity = 0, inclination = 50 deg }
            transfer.duration = 2 orbits
            safety { separation = 10 m, plane = rn, sigma = 0, horizon = 1 orbit }
            planner.dynamics = two-body
            spacecraft {
              a.initial = [0, 0, 0, 0, 0, 0]
              b { initial = [0, 0, 100, 0, 100, 0], target = [0, 0, 100, 0, 0, 0] }
            }
            """;
        var motion = Kepler.MeanMotion(7000e3);
        var table = Folder.Write("burns.csv", $"{Header}\nb,{Math.Tau / motion},0,0,{-100 * motion}\n");

        Assert.StartsWith("Not safe", (await OnAsync("check", scenario, table)).Expect(1).Output);

        var check = Read("check/check.json");
        var b = check["pair"]!.AsArray().GetValues<string>().ToList().IndexOf("b");
        Assert.False((bool)check["safe"]!);
        Assert.InRange((double)check["min_passive_separation_m"]!, 0, 0.1);
        Assert.Equal(Math.Tau / motion, Numbers(check["failure_times_s"])[b], 1e-6);
        Assert.Equal(0, Math.Cos(motion * (double)check["time_s"]!), 0.01);
    }

    [Theory]
    [InlineData("osc,0,0,0,0.003\nosc,600,0,0,0.003", 0)]
    [InlineData("osc,0,0,0,0.005", 1)]
    [InlineData("osc,0,0,0,0.003\nosc,100,0,0,0.003", 1)]
    public async Task Check_does_not_pass_more_than_the_thruster_gives(string rows, int exit)
    {
        // 0.1 mN on 12 kg gives 3.9 mm/s in an interval of 473 s.
        var table = Folder.Write("burns.csv", $"{Header}\n{rows}");

        (await OnAsync("check", Pair + "bus.thruster.max-thrust = 0.1 mN", table)).Expect(exit);

        var check = Read("check/check.json");
        Assert.Equal((exit == 0, exit == 0), ((bool)check["safe"]!, check["unflyable_reason"] is null));
    }

    [Theory]
    [InlineData(-0.1078, "0 Ns", 1, false)]
    [InlineData(-0.1078, "3 Ns", 1, false)]
    [InlineData(-0.06, "0 Ns", 0, false)]
    [InlineData(-0.06, "0.8 Ns", 0, false)]
    [InlineData(-0.06, "1.29 Ns", 1, true)]
    public async Task Check_needs_a_table_safe_both_as_written_and_as_rounded(
        double normal, string minImpulse, int exit, bool isRounding)
    {
        // 0.1078 m/s at the node, which is 1.29 N s on 12 kg, takes away all 100 m of cross-track motion.
        var scenario = $$"""
            epoch = "2024-01-01T00:00:00 UTC"
            reference { chief = a, semi-major-axis = 7000 km, eccentricity = 0, inclination = 50 deg }
            transfer.duration = 2 orbits
            safety { separation = 10 m, plane = rn, sigma = 0, horizon = 1 orbit }
            planner.dynamics = two-body
            bus.thruster.min-impulse = {{minImpulse}}
            spacecraft.a.initial = [0, 0, 0, 0, 0, 0]
            spacecraft.b { initial = [0, 0, 100, 0, 100, 0], target = [0, 0, 100, 0, 44, 0] }
            """;
        var table = Folder.Write("burns.csv", FormattableString.Invariant($"{Header}\nb,5828.5166,0,0,{normal}"));

        var printed = (await OnAsync("check", scenario, table)).Expect(exit);

        Assert.Equal(exit == 0, printed.Output.Contains("assumes two-body motion"));
        Assert.Equal(isRounding, Read("check/check.json")["unflyable_reason"] is not null);
    }

    [Fact]
    public async Task An_impossible_plan_gives_its_reason_and_no_manoeuvre_files()
    {
        var printed = await OnAsync("plan", "include \"eccentric-paper\"\nsafety.first-burn = may-fail", "--oem");

        Assert.Matches("(?s)No safe plan exists.*s1.*s3", printed.Expect(1).Output);
        Assert.Equal("impossible", (string?)Read("plan/plan.json")["status"]);
        Assert.Equal(["given.conf", "plan/burns.csv", "plan/plan.json", "plan/report.html"], Folder.Files());
    }

    [Fact]
    public async Task Hostile_names_stay_text_and_stay_in_the_folder()
    {
        (await OnAsync("plan", Hostile, "--oem")).Expect(0);
        (await OnAsync("check", Hostile, Folder["plan/burns.csv"])).Expect(0);
        (await OnAsync("run", Hostile, "--oem")).Expect(0);

        Assert.All(Folder.Files(), file =>
            Assert.Matches(@"^(given\.conf|(plan|check|run)/(\w+/)?[\w-]+\.\w+)$", file));
        Assert.Equal(12, Folder.Files().Count(file => Path.GetExtension(file) is ".oem" or ".opm"));
        Assert.Contains("\n'=1+1,", File.ReadAllText(Folder["plan/burns.csv"]));
        Assert.Contains("\n0,'=1+1,", File.ReadAllText(Folder["run/trajectory.csv"]));
        Assert.DoesNotContain("<script>alert", File.ReadAllText(Folder["run/report.html"]));
        Assert.Equal((double)Read("plan/plan.json")["delta_v_m_s"]!, (double)Read("check/check.json")["delta_v_m_s"]!);
    }

    private static InertialState StateOf(JsonNode body) =>
        new(VectorOf(body["position_m"]), VectorOf(body["velocity_m_s"]));

    private static Vec3 VectorOf(JsonNode? list) => Numbers(list) is [var x, var y, var z] ? new(x, y, z) : default;
}
