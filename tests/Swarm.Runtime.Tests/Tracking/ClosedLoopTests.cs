using Swarm.Dynamics;
using Swarm.Scenarios;

namespace Swarm.Runtime.Tests;

/// <summary>Filter, tracker and planner together, under all forces.</summary>
public class ClosedLoopTests
{
    [Theory]
    [InlineData("visors-5-orbit", 0.27)]
    [InlineData("visors-2-orbit", 0.28)]
    public async Task VISORS_reaches_its_target_safely_on_five_seeds(string name, double mostFuel)
    {
        var scenario = Scenario.Load(name, []);

        var runs = await Fly(scenario, seeds: 5);

        Assert.All(runs, run =>
        {
            Assert.True(run.Reached);
            Assert.InRange(run.MinPassiveSeparation, scenario.Safety.Separation, 25);
            Assert.InRange(run.DeltaV, 0.23, mostFuel);
        });

        // The means of the paper's Table 4.
        double[] paper = [0.07, 1.84, 0.13, 0.21, 0.16, 0.16];
        Assert.All(paper, (limit, i) => Assert.InRange(runs.Average(run => Math.Abs(Miss(run)[i])), 0, limit));
        Assert.InRange(runs.Average(run => run.Replans), 0, 4);
    }

    [Theory]
    [InlineData("eccentric-swarm")]
    [InlineData("visors-2-orbit", "bus.thruster { mode = continuous, max-thrust = 2 mN }")]
    [InlineData("visors-2-orbit", "bus.navigation { relative-position = 1 m, relative-velocity = 1 cm/s }")]
    [InlineData("visors-2-orbit", "tracking.policy = centralized")]
    [InlineData("visors-5-orbit", "tracking.policy = closed-form")]
    public async Task Other_orbits_hardware_and_policies_arrive_too(string name, params string[] settings)
    {
        var run = Assert.Single(await Fly(Scenario.Load(name, settings), seeds: 1));

        Assert.True(run.Safe);
        Assert.True(run.Reached);
    }

    [Fact]
    public async Task Without_tracking_the_execution_errors_carry_VISORS_far_from_its_target()
    {
        var runs = await Fly(Scenario.Load("visors-5-orbit", ["tracking.policy = open-loop"]), seeds: 2);

        Assert.InRange(runs.Average(run => Math.Abs(Miss(run).C2)), 10, 1000);
    }

    private static IntegrationConstants Miss(RunResult run) =>
        run.Spacecraft.Single(spacecraft => spacecraft.Target is not null).TerminalError;

    private static async Task<List<RunResult>> Fly(Scenario scenario, int seeds)
    {
        using var system = Simulation.CreateActorSystem();
        List<RunResult> runs = [];
        for (var seed = 1; seed <= seeds; seed++)
        {
            runs.Add(await Simulation.RunAsync(
                scenario.WithSeed(seed), new() { System = system }, TestContext.Current.CancellationToken));
        }

        return runs;
    }
}
