using Swarm.Dynamics;
using static Swarm.Planner.Tests.Problems;

namespace Swarm.Planner.Tests;

public class ClosedFormMethodTests
{
    private const SafetyPlane Rn = SafetyPlane.RadialNormal;

    [Theory]
    [InlineData("visors-2-orbit")]
    [InlineData("visors-2-orbit", "safety.separation=7 m")]
    [InlineData("visors-5-orbit")]
    [InlineData("swarm-6")]
    [InlineData("swarm-6", "transfer.duration=2 orbits", "safety.plane=3d")]
    public void A_scenario_with_its_margins_is_planned_safely_and_cheaply(string name, params string[] overrides)
    {
        var plan = PlanAndJudge(Load(name, ["safety.method=closed-form", .. overrides]), mostMiss: 0.1);

        Assert.InRange(plan.Objective, 0, 1.02 * plan.LowerBound);
    }

    // Burns across the velocity cost about twice what along-track ones do for the same change in the orbit plane.
    [Theory]
    [InlineData("lattice-12")]
    [InlineData("swarm-6", "safety.plane=rt")]
    [InlineData("eccentric-paper", "safety.margin=0 m", "safety.separation=40 m", "planner.cost=fuel")]
    public void Where_drift_would_use_up_the_bound_a_transfer_without_it_is_found(
        string name, params string[] overrides)
    {
        var plan = PlanAndJudge(Load(name, ["safety.method=closed-form", .. overrides]), mostMiss: 0.1);

        Assert.InRange(plan.Objective, plan.LowerBound, 2 * plan.LowerBound);
    }

    [Fact]
    public void A_refusal_names_end_arcs_that_fail_the_bound()
    {
        var plan = TransferPlanner.Plan(Load("eccentric-swarm", "safety.method=closed-form"));

        Assert.Equal(PlanStatus.NotFound, plan.Status);
        Assert.Contains("closed-form bound between the initial orbit of", plan.Reason, StringComparison.Ordinal);
        Assert.Contains("safety.method = worst-instant", plan.Reason, StringComparison.Ordinal);
    }

    [Fact]
    public void The_offset_bound_lies_between_the_centred_one_and_the_brute_force_minimum()
    {
        var random = new RandomStream(1, "offset");
        var gained = 0;
        for (var i = 0; i < 3000; i++)
        {
            var (c, e) = (Constants(random), i % 2 == 0 ? 0 : 0.7 * Math.Pow(random.Uniform(), 4));
            var plane = Enum.GetValues<SafetyPlane>()[i % 3];
            var least = BruteForce.LeastSeparation(c, e, random.Uniform(0, 7), plane);
            var centred = SeparationBound.Within(1, c, e, plane).Value;
            var bound = OffsetEllipseBound.Within(1, c, e, plane).Value;

            Assert.InRange(bound, centred, least + 1e-9);
            gained += centred < 0 && bound > least / 2 ? 1 : 0;
        }

        Assert.InRange(gained, 300, 3000);
    }

    [Theory]
    [InlineData(30, 100, 100, 70)]
    [InlineData(-130, 100, 100, 30)]
    [InlineData(130, 100, 0, 30)]
    [InlineData(30, 0, 100, 30)]
    [InlineData(30, 0, 0, 30)]
    [InlineData(100, 100, 50, 0)]
    public void The_offset_bound_is_exact_for_circles_and_lines(double c1, double c3, double c5, double distance) =>
        Assert.Equal(distance, OffsetEllipseBound.Within(1, new(c1, 0, c3, 0, c5, 0), 0, Rn).Value, 1e-9);

    [Fact]
    public void The_offset_bounds_gradient_matches_finite_differences()
    {
        var random = new RandomStream(2, "offset");
        for (var i = 0; i < 600; i++)
        {
            var (c, e) = (Constants(random), random.Uniform(0, 0.05));
            var step = 1e-6 * IntegrationConstants.Unit(random.Index(6));
            var bound = OffsetEllipseBound.Within(1, c, e, Rn);
            var rise = OffsetEllipseBound.Within(1, c + step, e, Rn).Value - bound.Value;

            Assert.Equal(rise, bound.Gradient.Dot(step), 1e-10);
        }
    }

    private static IntegrationConstants Constants(RandomStream random)
    {
        var (first, last) = (random.Normal3(100), random.Normal3(100));
        return new(first.X, first.Y, first.Z, last.X, last.Y, last.Z);
    }
}
