namespace Swarm.Planner.Tests;

/// <summary>A small part of the benchmarks' study of generated swarms.</summary>
public class GeneratedSwarmTests
{
    public static TheoryData<int> Seeds => [.. Enumerable.Range(1000, 9)];

    [Theory, MemberData(nameof(Seeds))]
    public void A_generated_swarm_gets_a_plan_that_the_judge_passes(int seed)
    {
        var (_, _, problem, forces) = GeneratedSwarm.Draw(seed, mostSpacecraft: 8);

        var plan = TransferPlanner.Plan(problem);
        var judgement = PlanJudge.Judge(problem, plan, forces);

        Assert.True(plan.Safe, plan.Reason);
        Assert.InRange(judgement.Passive.Separation, problem.Safety.Separation, double.MaxValue);
        Assert.InRange(judgement.TargetMiss, 0, 0.01 * problem.Safety.Separation);
        Assert.InRange(plan.Objective / plan.LowerBound, 0.999, 1.1);
    }

    [Theory]
    [InlineData(2000, 1, true)]
    [InlineData(2001, 1.5, true)]
    [InlineData(2002, 1, true)]
    [InlineData(2003, 20, false)]
    public void The_order_of_the_spacecraft_does_not_change_the_verdict(int seed, double tighter, bool safe)
    {
        var problem = GeneratedSwarm.Draw(seed, mostSpacecraft: 6).Problem;
        problem = problem with { Safety = problem.Safety with { Separation = tighter * problem.Safety.Separation } };

        var forwards = TransferPlanner.Plan(problem);
        var backwards = TransferPlanner.Plan(problem with { Vehicles = [.. problem.Vehicles.Reverse()] });

        Assert.Equal((safe, forwards.Status), (forwards.Safe, backwards.Status));
        Assert.Equal(forwards.LowerBound, backwards.LowerBound, 1e-3 * forwards.LowerBound);
    }
}
