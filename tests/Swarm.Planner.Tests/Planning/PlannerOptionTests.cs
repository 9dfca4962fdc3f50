using Swarm.Dynamics;
using Swarm.Scenarios;
using static Swarm.Planner.Tests.Problems;

namespace Swarm.Planner.Tests;

public class PlannerOptionTests
{
    // The cheapest way across goes straight through the hub.
    private static readonly PlanningProblem Crossing =
        Circular(Hub, At("a", new(0, 0, 80, 0, 80, 0), new(0, 0, -80, 0, -80, 0)));

    [Theory]
    [InlineData("safety.plane=3d")]
    [InlineData("safety.method=every-sample")]
    [InlineData("safety.method=closed-form", "safety.sigma=0")]
    [InlineData("safety.drift=bounded")]
    [InlineData("safety.first-burn=assumed")]
    [InlineData("safety.margin=2 m")]
    [InlineData("planner.dynamics=j2")]
    [InlineData("planner.cost=per-axis")]
    [InlineData("transfer.burn-spacing=70 deg")]
    [InlineData("bus.thruster.max-thrust=2 mN")]
    [InlineData("bus.thruster.mode=continuous", "bus.thruster.max-thrust=3 mN")]
    [InlineData("bus.thruster.mode=continuous", "safety.first-burn=assumed")]
    public void Every_option_gives_a_safe_plan(params string[] overrides) =>
        PlanAndJudge(Load("visors-2-orbit", overrides), mostMiss: 0.1);

    [Theory]
    [InlineData("planner.cost=stacked")]
    [InlineData("transfer.assignment=free")]
    public void Options_that_tie_spacecraft_together_give_a_safe_plan(string option) =>
        PlanAndJudge(Load("swarm-6", option, "planner.dynamics=j2"));

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(2)]
    public void A_transfer_goes_round_a_hub_in_its_way_in_each_plane(int plane)
    {
        var problem = Crossing with { Safety = Crossing.Safety with { Plane = (SafetyPlane)plane } };
        var careless = TransferPlanner.Plan(problem with { Vehicles = [problem.Vehicles[1]] });

        Assert.Equal(careless.LowerBound, PlanAndJudge(problem).LowerBound, 1e-6);
    }

    [Fact]
    public void Closed_form_plans_meet_the_closed_form_bound_on_every_arc()
    {
        var problem = Crossing with
        {
            Safety = Crossing.Safety with { Method = SafetyMethod.ClosedForm, Plane = SafetyPlane.RadialNormal },
        };

        var plan = PlanAndJudge(problem).Vehicles[1];

        Assert.All(plan.Waypoints, waypoint => Assert.InRange(
            OffsetEllipseBound.Within(1, waypoint.Constants, 0, SafetyPlane.RadialNormal).Value, 19.9, 1e3));
    }

    [Fact]
    public void Each_cost_is_least_under_its_own_measure()
    {
        var problem = Load("swarm-6", "safety.sigma=0", "safety.separation=1 m", "planner.dynamics=two-body");
        var plans = Enum.GetValues<CostKind>()
            .Select(cost => TransferPlanner.Plan(problem with { Planner = problem.Planner with { Cost = cost } }))
            .Select(plan => (plan.Objective, Burns: plan.Vehicles.SelectMany(own => own.Burns).ToList())).ToList();
        Func<List<Burn>, double>[] measures =
        [
            burns => burns.Sum(burn => burn.Rtn.Norm),
            burns => burns.Sum(burn => Math.Abs(burn.Rtn.X) + Math.Abs(burn.Rtn.Y) + Math.Abs(burn.Rtn.Z)),
            burns => burns.GroupBy(burn => burn.Time).Sum(at => Math.Sqrt(at.Sum(burn => burn.Rtn.Dot(burn.Rtn)))),
        ];

        Assert.All(measures.Index(), measure =>
        {
            Assert.Equal(plans[measure.Index].Objective, measure.Item(plans[measure.Index].Burns), 1e-9);
            Assert.Equal(measure.Index, plans.Index().MinBy(plan => measure.Item(plan.Item.Burns)).Index);
        });
    }

    [Theory]
    [InlineData("impulsive")]
    [InlineData("continuous")]
    public void Burns_keep_within_what_the_thruster_can_give(string mode)
    {
        string[] thruster = [$"mode={mode}", "max-thrust=1.2 mN", "min-impulse=0.02 Ns"];
        var problem = Load("swarm-6", ["planner.dynamics=j2", .. thruster.Select(key => $"bus.thruster.{key}")]);
        problem = problem with { Vehicles = [.. problem.Vehicles.Take(3)] };
        var times = problem.BurnTimes.ToList();

        var burns = PlanAndJudge(problem, mostMiss: 0.1).Vehicles.SelectMany(own => own.Burns).ToList();

        Assert.All(burns, burn =>
        {
            var instant = Math.Min(times.IndexOf(burn.Time), times.Count - 2);
            var interval = times[instant + 1] - times[instant];
            Assert.InRange(12 * burn.Rtn.Norm, 0.02, 1.2e-3 * interval);
            Assert.Equal(mode == "continuous" ? interval : 0, burn.Duration);
        });
        Assert.Contains(burns, burn => 12 * burn.Rtn.Norm > 0.55);
    }

    [Fact]
    public void A_thruster_with_a_coarse_step_is_given_only_burns_that_it_can_fly()
    {
        var problem = Load("lattice-12", "bus.thruster.impulse-step=0.05 Ns", "transfer.tolerance=8 m");
        var thruster = problem.Vehicles[1].Bus.Thruster;

        var plan = PlanAndJudge(problem, mostMiss: 8);

        Assert.All(
            plan.Vehicles.SelectMany(own => own.Burns),
            burn => Assert.InRange((thruster.Quantise(burn.Rtn, 12) - burn.Rtn).Norm, 0, 1e-12));
    }

    [Fact]
    public void A_target_that_the_smallest_burn_overshoots_is_not_called_reached()
    {
        var bus = new Bus { Thruster = new() { MinImpulse = 5 } };
        var vehicle = At("a", new(0, 0, 0, 200, 0, 200), new(0, 0, 0, 215, 0, 215)) with { Bus = bus };

        var plan = TransferPlanner.Plan(Circular(Hub, vehicle) with { TargetTolerance = 0.01 });

        Assert.True(plan.Safe
            ? Trimming.Size(plan.Vehicles[1].Final - vehicle.Target!.Value) <= 0.01
            : plan.Reason!.Contains("min-impulse", StringComparison.Ordinal));
    }

    [Fact]
    public void A_thrust_limit_leaves_the_last_instant_open_to_an_impulse()
    {
        var bus = new Bus { Thruster = new() { MaxThrust = 100 } };
        var problem = Circular(At("a", default, new(0, 50, 50, 0, 50, 0)) with { Bus = bus });
        var end = 0.75 * problem.Period;

        var plan = PlanAndJudge(problem with { End = end, BurnTimes = [0, end] });

        Assert.Equal([0, end], plan.Vehicles[0].Burns.Select(burn => burn.Time));
    }

    [Fact]
    public void Thrust_that_cannot_reach_is_proved_impossible()
    {
        var plan = TransferPlanner.Plan(Load("swarm-6", "spacecraft.s4.bus.thruster.max-thrust=0.1 mN"));

        Assert.Equal(PlanStatus.Impossible, plan.Status);
        Assert.Equal(["s4"], plan.Blamed);
        Assert.Matches("^s4 cannot reach its target and ends [0-9.]+ m from it: its 0.1 mN .* More thr", plan.Reason);
    }

    [Fact]
    public void A_search_that_fails_does_not_claim_a_proof()
    {
        // With two instants there is one transfer, and it is not safe.
        var problem = Circular(Hub, At("a", new(0, 100, 0, 0, 0, 0), new(0, -100, 0, 0, 0, 0)));
        var end = 0.9 * problem.Period;
        problem = problem with { End = end, BurnTimes = [0, end], Safety = problem.Safety with { Separation = 60 } };

        var plan = TransferPlanner.Plan(problem);

        Assert.Equal(PlanStatus.NotFound, plan.Status);
        Assert.Equal(["a"], plan.Blamed);
        Assert.False(plan.Certificate.Safe);
    }

    [Fact]
    public void Free_targets_that_no_deal_reaches_safely_are_not_called_impossible()
    {
        // As above, and both deals send both spacecraft past the hub.
        var problem = Circular(
            Hub,
            At("a", new(0, 100, 0, 0, 0, 0), new(0, -100, 0, 0, 0, 0)),
            At("b", new(0, 170, 0, 0, 0, 0), new(0, -170, 0, 0, 0, 0)));
        var (end, safety) = (0.9 * problem.Period, problem.Safety with { Separation = 60 });
        problem = problem with { End = end, BurnTimes = [0, end], Safety = safety, FreeAssignment = true };

        var plan = TransferPlanner.Plan(problem);

        Assert.Equal(PlanStatus.NotFound, plan.Status);
        Assert.Contains("none was proved impossible", plan.Reason, StringComparison.Ordinal);
        Assert.False(plan.Certificate.Safe);
    }

    [Fact]
    public void Initial_orbits_in_conflict_are_impossible_even_without_targets()
    {
        var plan = TransferPlanner.Plan(Circular(Hub, At("a", new(0, 15, 0, 0, 0, 0))));

        Assert.Equal(PlanStatus.Impossible, plan.Status);
        Assert.Contains("passes 15.0 m", plan.Reason, StringComparison.Ordinal);
    }

    [Fact]
    public void A_lone_spacecraft_and_a_swarm_without_targets_are_planned()
    {
        var lone = TransferPlanner.Plan(Circular(At("a", default, new(0, 0, 0, 0, 100, 0))));
        var coast = TransferPlanner.Plan(Circular(Hub, At("a", new(0, 50, 0, 0, 0, 0))));

        Assert.True(lone.Safe && coast.Safe);
        Assert.Equal(100 * Math.Tau / Crossing.Period, lone.DeltaV, 2e-5);
        Assert.Equal(0, coast.DeltaV);
        Assert.Equal(50, coast.Certificate.MinSeparation, 0.01);
    }

    [Fact]
    public void End_arcs_that_barely_clear_each_other_do_not_stop_the_search() =>
        PlanAndJudge(Circular(Hub, At("a", new(0, 0, 100, 0, 0, 0), new(0, 20.02, 0, 0, 0, 0))));

    [Fact]
    public void A_miss_that_only_nonlinearity_leaves_proves_no_target_out_of_reach()
    {
        const string Text = """
            epoch = "2024-03-20T03:00:00 UTC"
            reference { chief = c, semi-major-axis = 70000 km, eccentricity = 0.9, inclination = 1 deg }
            reference.true-anomaly = 170 deg
            transfer.duration = 4 orbits
            safety { separation = 1 m, sigma = 0, horizon = 0 s }
            truth { gravity-degree = 2, gravity-order = 0, eclipses = on }
            spacecraft.c {}
            spacecraft.s { initial = [0, 0, 100, 0, 100, 0], target = [0, 0, 100, 0, 100, 0], bus.area = 0.25 m2 }
            """;

        var plan = TransferPlanner.Plan(Scenario.Parse(Text, []).ToPlanningProblem());

        Assert.True(plan.Safe, plan.Reason);
    }

    [Fact]
    public void The_same_swarm_gives_the_same_burns_in_any_order()
    {
        var problem = Load("swarm-6", "planner.dynamics=two-body");

        var forward = TransferPlanner.Plan(problem);
        var backward = TransferPlanner.Plan(problem with { Vehicles = [.. problem.Vehicles.Reverse()] });

        Assert.Equal(forward.Burns(), backward.Burns().Reverse());
        Assert.Equal(problem.Vehicles.Select(vehicle => vehicle.Name), forward.Vehicles.Select(own => own.Name));
    }
}
