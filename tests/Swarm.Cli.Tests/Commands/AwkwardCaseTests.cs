namespace Swarm.Cli.Tests;

/// <summary>Scenarios at the edge of what is valid, through plan, check and run.</summary>
public class AwkwardCaseTests : CommandTest
{
    [Theory]
    [InlineData("transfer.duration = 1.87 orbits")]
    [InlineData("transfer.duration = 2.0004 orbits")]
    [InlineData("transfer.burn-spacing = 47 deg")]
    [InlineData("safety.horizon = 0")]
    [InlineData("spacecraft.osc { initial = [0, -100, 0, 200, 0, 200], target = ${spacecraft.osc.initial} }")]
    [InlineData("reference.chief = null, spacecraft.dsc = null")]
    [InlineData("spacecraft.osc = null")]
    [InlineData("spacecraft.osc.target = null")]
    [InlineData("bus.thruster.max-thrust = 1e8 N")]
    [InlineData("bus.thruster { max-thrust = 1e8 N, mode = continuous }")]
    [InlineData("reference { inclination = 180 deg, eccentricity = 0 }")]
    [InlineData("reference { inclination = 0 deg, eccentricity = 0 }")]
    [InlineData("bus.navigation = null, bus.thruster = null, planner.process-noise = 0")]
    [InlineData("epoch = 2016-12-31T23:00:00 UTC, truth.gravity-degree = 4, truth.gravity-order = 4")]
    [InlineData("epoch = 2016-12-31T23:59:60.5 UTC")]
    [InlineData("epoch = 1972-01-01T00:00:00 UTC")]
    public async Task The_case_is_planned_checked_and_flown_to_its_target(string change)
    {
        var scenario = Pair + change;

        (await OnAsync("plan", scenario)).Expect(0);
        (await OnAsync("check", scenario, Folder["plan/burns.csv"])).Expect(0);
        var run = (await OnAsync("run", scenario)).Expect(0);

        var (plan, summary) = (Read("plan/plan.json"), Read("run/summary.json"));
        Assert.True((bool)plan["safe"]! && (bool)Read("check/check.json")["safe"]! && (bool)summary["safe"]!);
        Assert.All(summary["spacecraft"]!.AsArray(), one => Assert.True((bool)one!["reached"]!, run.Output));
        Assert.Equal((double)plan["delta_v_m_s"]!, (double)summary["delta_v_m_s"]!, 0.06);
    }

    [Fact]
    public async Task One_instant_gives_one_run_in_whichever_time_scale_it_is_named()
    {
        (await OnAsync("run", Pair + "epoch = 2016-12-31T23:00:00 UTC")).Expect(0);
        var inUtc = Read("run/summary.json")["digest"]!.ToString();

        (await OnAsync("run", Pair + "epoch = 2016-12-31T23:00:17 GPS", "--force")).Expect(0);

        Assert.Equal(inUtc, Read("run/summary.json")["digest"]!.ToString());
    }

    [Fact]
    public async Task Adding_a_spacecraft_leaves_the_noise_of_the_others_unchanged()
    {
        // The newcomer is first in the file, and too far away to bend anyone's plan.
        const string Newcomer = "spacecraft.far.initial = [0, 0, 0, 1500, 0, 1500]\n";

        var (alone, joined) = (await BurnsAsync(Pair), await BurnsAsync(Newcomer + Pair));
        var reseeded = await BurnsAsync(Pair + "seed = 2");

        Assert.Equal(alone.Length, joined.Length);
        Assert.All(alone.Zip(joined), pair => Assert.Equal(pair.First, pair.Second, 1e-7));
        Assert.Contains(alone.Zip(reseeded), pair => Math.Abs(pair.First - pair.Second) > 1e-4);
    }

    [Theory]
    [InlineData("plan", "6510 km", "")]
    [InlineData("run", "6510 km", "")]
    [InlineData("run", "6540 km", "")]
    [InlineData("run", "6600 km", "spacecraft.osc { bus.area = 5 m2, target = null }")]
    [InlineData("run", "6600 km", "spacecraft.osc.bus.area = 5 m2")]
    public async Task Re_entry_ends_the_work_with_that_message(string command, string size, string change)
    {
        var low = $"{Pair}reference.semi-major-axis = {size}, truth.drag = on, planner.dynamics = full\n{change}";

        var printed = (await OnAsync(command, low)).Expect(3);

        Assert.True(printed.Errors.StartsWith("error: Re-entry: ", StringComparison.Ordinal), printed.Errors);
    }

    private async Task<double[]> BurnsAsync(string scenario)
    {
        (await OnAsync("run", scenario, "--force")).Expect(0);
        var flown = Read("run/summary.json")["spacecraft"]!.AsArray().Single(one => (string?)one!["name"] == "osc")!;
        return [.. flown["burns"]!.AsArray().SelectMany(burn => Numbers(burn!["rtn_m_s"]))];
    }
}
