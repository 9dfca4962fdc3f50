using Swarm.Dynamics;

namespace Swarm.Planner.Tests;

/// <summary>The judge, on cases whose answers the Clohessy-Wiltshire equations give.</summary>
public class PlanJudgeTests
{
    private static readonly KeplerianElements Orbit = new(7e6, 0, 1, 0, 0, 0);

    // A radial burn from rest 400 m ahead passes through the origin half an orbit later.
    private static readonly Vec3 Hop = new(100 * Orbit.MeanMotion, 0, 0);

    private static readonly PlanningProblem Problem = GeneratedSwarm.Draw(0, 2).Problem with
    {
        Reference = Orbit.ToState(),
        Period = Orbit.Period,
        BurnTimes = [0],
        End = Orbit.Period,
        Safety = new() { Separation = 10, Horizon = Orbit.Period },
        Vehicles = [GeneratedSwarm.Certain("a", default), GeneratedSwarm.Certain("b", new(0, 400, 0, 0, 0, 0))],
    };

    [Fact]
    public void It_finds_the_collision_that_a_lost_second_burn_would_cause()
    {
        var judgement = PlanJudge.Judge(
            Problem, [[], [new(0, Hop), new(100, new(0, -0.01, 0.3))]], ForceSettings.TwoBody);

        Assert.Equal(0, judgement.Passive.Separation, 0.3);
        Assert.Equal(0, Math.IEEERemainder(judgement.Passive.Time - Orbit.Period / 2, Orbit.Period), 5.0);
        Assert.Contains((1, 100.0), new[] { judgement.Passive.First, judgement.Passive.Second });
        Assert.True(judgement.Flown.Separation > 20);
    }

    [Fact]
    public void It_finds_the_collision_that_a_finite_burn_cut_halfway_would_cause()
    {
        var judgement = PlanJudge.Judge(Problem, [[], [new(0, 2 * Hop, Duration: 2)]], ForceSettings.TwoBody);

        Assert.Equal(0, judgement.Passive.Separation, 0.3);
        Assert.Contains((1, 1.0), new[] { judgement.Passive.First, judgement.Passive.Second });
    }

    [Theory]
    [InlineData(false, 0)]
    [InlineData(true, 400)]
    public void A_first_burn_taken_as_certain_leaves_no_initial_arc(bool assumed, double separation)
    {
        var start = new IntegrationConstants(0, 400, 0, 0, 0, 0)
            + RelativeFrame.About(Orbit.ToState()).BurnEffect * Hop;
        var problem = Problem with
        {
            Safety = Problem.Safety with { FirstBurnAssumed = assumed },
            Vehicles = [Problem.Vehicles[0], GeneratedSwarm.Certain("b", start, new(0, 400, 0, 0, 3, 0))],
        };

        var judgement = PlanJudge.Judge(problem, [[], [new(0, -Hop)]], ForceSettings.TwoBody);

        Assert.Equal(separation, judgement.Passive.Separation, 0.3);
        Assert.Equal(3, judgement.TargetMiss, 0.05);
    }

    [Fact]
    public void Its_own_J2_agrees_with_the_propagator()
    {
        var problem = GeneratedSwarm.Draw(3, 4).Problem;
        IReadOnlyList<Burn>[] burns =
            [.. problem.Vehicles.Select(_ => new Burn[] { new(50, new(0.01, 0.002, 0.03), 200) })];

        var own = PlanJudge.Judge(problem, burns, ForceSettings.J2);
        var other = PlanJudge.Judge(problem, burns, ForceSettings.J2 with { Order = 1 });

        Assert.Equal(other.Passive.Separation, own.Passive.Separation, 0.1);
        Assert.Equal(other.TargetMiss, own.TargetMiss, 0.1);
    }
}
