using Swarm.Dynamics;
using static Swarm.Planner.Tests.Problems;

namespace Swarm.Planner.Tests;

public class ShippedScenarioTests
{
    [Theory]
    [InlineData("visors-2-orbit", 0.2526)]
    [InlineData("visors-5-orbit", 0.2482)]
    [InlineData("lattice-12", 1.8302)]
    public void The_two_body_optimum_without_safety_is_the_known_one(string name, double optimum) => Assert.Equal(
        optimum,
        TransferPlanner.Plan(Load(name, "planner.dynamics=two-body", "safety.separation=0.01 m")).LowerBound,
        1.5e-4);

    [Theory]
    [InlineData("visors-2-orbit", 0.255)]
    [InlineData("visors-5-orbit", 0.250)]
    [InlineData("eccentric-paper", 0.275)]
    [InlineData("eccentric-paper", 0.46, "planner.cost=fuel")]
    [InlineData("eccentric-swarm", 0.38)]
    [InlineData("lattice-12", 1.865)]
    [InlineData("swarm-6", 2.25)]
    public void A_scenario_is_planned_safely_within_its_cost(string name, double most, params string[] overrides) =>
        Assert.InRange(PlanAndJudge(Load(name, overrides), mostMiss: 0.1).Objective, 0, most);

    [Theory]
    [InlineData("lattice-100", "two-body", 24.65)]
    [InlineData("swarm-100", "j2", 11.1)]
    public void A_hundred_spacecraft_are_planned_safely_within_their_cost(
        string name, string dynamics, double most) =>
        Assert.InRange(PlanAndJudge(Load(name, "planner.dynamics=" + dynamics)).Objective, 0, most);

    [Fact]
    public void The_papers_margin_covers_the_perturbations_that_its_planner_leaves_out()
    {
        var problem = Load("eccentric-paper");
        var plan = TransferPlanner.Plan(problem);

        var perturbed = PlanJudge.Judge(problem, plan, ForceSettings.J2 with { SolarPressure = true });

        Assert.InRange(perturbed.Passive.Separation, 100, double.MaxValue);
        Assert.InRange(plan.DeltaV, 0.433, 0.5);
    }

    [Fact]
    public void Collision_avoidance_alone_is_reported_as_not_passively_safe()
    {
        var problem = Load("eccentric-paper", "safety.method=collision-only");
        var plan = TransferPlanner.Plan(problem);
        var judgement = PlanJudge.Judge(problem, plan, ForceSettings.TwoBody);

        Assert.Equal(PlanStatus.CollisionFreeOnly, plan.Status);
        Assert.InRange(plan.Objective, 0.270, 0.271);
        Assert.InRange(judgement.Flown.Separation, 150, double.MaxValue);
        Assert.InRange(judgement.Passive.Separation, 0, 150);
        Assert.Equal(judgement.Passive.Separation, plan.Certificate.MinSeparation, 0.05);
    }

    [Fact]
    public void The_papers_case_is_impossible_if_the_first_burn_may_fail()
    {
        var plan = TransferPlanner.Plan(Load("eccentric-paper", "safety.first-burn=may-fail"));

        Assert.Equal(PlanStatus.Impossible, plan.Status);
        Assert.Contains("target orbit of s3 passes 60.", plan.Reason, StringComparison.Ordinal);
        Assert.Contains("initial orbit of s1", plan.Reason, StringComparison.Ordinal);
        Assert.Contains("transfer.assignment = free", plan.Reason, StringComparison.Ordinal);
        Assert.Equal("s3", plan.Blamed[0]);
    }

    [Fact]
    public void Free_assignment_gives_a_target_to_the_spacecraft_whose_orbit_it_meets()
    {
        var problem = Load("eccentric-swarm");
        var plan = TransferPlanner.Plan(problem);

        Assert.Equal(problem.Vehicles[2].Target, plan.Vehicles[0].Target);
        Assert.Equal(problem.Vehicles[0].Target, plan.Vehicles[2].Target);
    }

    [Fact]
    public void Three_metres_of_process_noise_as_one_sigma_leave_no_room_for_the_two_orbit_target()
    {
        var plan = TransferPlanner.Plan(Load("visors-2-orbit", "planner.process-noise=3 m"));

        Assert.True(plan.EndArcsMeet);
        Assert.Contains("m for unmodelled forces (planner.process-noise)", plan.Reason, StringComparison.Ordinal);
        Assert.Contains("target orbit of osc", plan.Reason, StringComparison.Ordinal);
    }

    [Fact]
    public void The_statistics_count_constraints_as_the_papers_first_table()
    {
        var statistics = TransferPlanner.Plan(Load("swarm-6", "safety.sigma=0")).Statistics;

        // Six active spacecraft and a passive one; 37 instants, 108 samples in the transfer and 36 after it.
        Assert.Equal((37, 108), (statistics.BurnInstants, statistics.TransferSamples));
        Assert.Equal(37 * 37 * 15 + 37 * 6, statistics.WorstInstantConstraints);
        var m = statistics.HorizonSamples;
        Assert.Equal(
            (108 * 38 * 75 / 6 + 38 * 38 * m) * 15 + (108 * 38 / 2 + 38 * m) * 6, statistics.EverySampleConstraints);
    }
}
