using Swarm.Dynamics;
using static Swarm.Planner.Tests.Problems;

namespace Swarm.Planner.Tests;

public class InFlightTests
{
    private static readonly PlanningProblem Ring = Load("swarm-6") with { InFlight = true };
    private static readonly Lazy<PlanResult> RingPlan = new(() => TransferPlanner.Plan(Ring));

    [Theory]
    [InlineData(1, 3)]
    [InlineData(2, 10)]
    [InlineData(3, 16)]
    [InlineData(4, 22)]
    [InlineData(5, 28)]
    [InlineData(6, 35)]
    public void When_one_loses_its_thruster_the_rest_still_arrive_on_about_the_fuel_they_had_left(int lost, int instant)
    {
        var problem = Resumed(Ring, RingPlan.Value, instant, error: 0.1);
        var vehicles = problem.Vehicles.Select((vehicle, i) => i == lost ? vehicle with { Target = null } : vehicle);
        problem = problem with { Vehicles = [.. vehicles] };
        var left = RingPlan.Value.Vehicles.Where((_, i) => i != lost)
            .SelectMany(own => own.Burns).Where(burn => burn.Time >= problem.Start).Sum(burn => burn.Rtn.Norm);

        var plan = PlanAndJudge(problem, mostMiss: instant > 30 ? 5 : 0.4);

        Assert.Empty(plan.Vehicles[lost].Burns);
        Assert.InRange(plan.DeltaV, 0, 1.05 * left + 0.02);
    }

    [Fact]
    public void A_plan_passes_the_check_again_at_every_later_instant()
    {
        foreach (var instant in Enumerable.Range(0, Ring.BurnTimes.Count))
        {
            var problem = Resumed(Ring, RingPlan.Value, instant) with { TrackingBound = 0 };
            var certifier = new Certifier(problem);

            Assert.True(certifier.Check([.. problem.Vehicles.Select(vehicle => vehicle.WarmStart!)]).Safe);
            Assert.Empty(certifier.Check([.. problem.Vehicles.Select(_ => Array.Empty<Burn>())]).Unavoidable);
        }
    }

    [Fact]
    public void Allowances_hold_the_tracking_bound_and_no_pair_is_given_more_than_its_margin()
    {
        var (plan, certificate) = (RingPlan.Value, Certificate.Check(Ring, RingPlan.Value.Burns()));
        double Allowance(Contingency failure) => plan.Vehicles.Single(own => own.Name == failure.Vehicle)
            .Waypoints.Single(waypoint => waypoint.Time == failure.FailureTime).Allowance;
        var ground = Certificate.Check(Ring with { InFlight = false, TrackingBound = 0 }, plan.Burns());

        Assert.True(certificate.Safe);
        Assert.All(plan.Vehicles.Skip(1).SelectMany(own => own.Waypoints), at => Assert.InRange(at.Allowance, 1, 300));
        Assert.All(
            ground.Arcs.Select(arc => arc.Tightest).Where(pair => pair.First.BurnsMade * pair.Second.BurnsMade > 0),
            pair => Assert.InRange(Allowance(pair.First) + Allowance(pair.Second), 2, pair.Margin + 0.02));
    }

    [Fact]
    public void At_the_last_instant_a_small_miss_is_accepted_and_a_large_one_is_blamed()
    {
        var problem = Resumed(Ring, RingPlan.Value, Ring.BurnTimes.Count - 1, error: 0.5);
        var astray = problem.Vehicles.Select(v => v.Name == "s2" ? v with { Target = 1.1 * v.Target } : v);

        PlanAndJudge(problem, mostMiss: 5);
        Assert.Equal(["s2"], TransferPlanner.Plan(problem with { Vehicles = [.. astray] }).Blamed);
    }

    [Fact]
    public void A_conflict_that_nobody_can_mend_is_reported_apart_and_blocks_nobody_else()
    {
        var mover = At("c", new(0, 0, 300, 0, 300, 0), new(0, 0, 400, 0, 400, 0));
        var problem = Circular(Hub, At("b", new(0, 10, 0, 0, 0, 0)), mover) with { InFlight = true };

        var plan = TransferPlanner.Plan(problem);

        Assert.True(plan.Safe, plan.Reason);
        Assert.Equal(10, Assert.Single(plan.Certificate.Unavoidable).Separation, 0.1);
        Assert.InRange(plan.Certificate.MinSeparation, 20, 1000);
    }

    [Theory]
    [InlineData(false, false)]
    [InlineData(true, false)]
    [InlineData(false, true)]
    public void A_spacecraft_that_drifts_towards_another_escapes_cheaply(bool hasTarget, bool isContinuous)
    {
        var drifter = At("a", new(10, 150, 0, 0, 0, 0), hasTarget ? new(0, 100, 0, 0, 0, 0) : null) with
        {
            Escapes = true,
            Bus = new() { Thruster = new() { Mode = isContinuous ? ThrustMode.Continuous : ThrustMode.Impulsive } },
        };
        var problem = Circular(Hub, drifter) with { InFlight = true };

        var plan = TransferPlanner.Plan(problem);

        Assert.True(plan.Safe, plan.Reason);
        Assert.InRange(PlanJudge.Judge(problem, [[], []], ForceSettings.TwoBody).Flown.Separation, 0, 11);
        Assert.InRange(PlanJudge.Judge(problem, plan, ForceSettings.TwoBody).Flown.Separation, 20, 150);
        Assert.InRange(plan.DeltaV, 1e-4, hasTarget ? 0.02 : 0.004);
    }

    [Fact]
    public void A_silent_spacecraft_is_kept_clear_of_whether_or_not_it_made_its_burn()
    {
        // Its burn, half an orbit ago, would have set it drifting through the place 300 m behind the hub.
        var start = Circular().BurnTimes[6];
        var silent = At("silent", new(0, -100, 0, 0, 0, 0)) with { Committed = [new(0, new(0, 0.005, 0))] };
        var mover = At("mover", new(0, 200, 0, 0, 0, 0), new(0, -300, 0, 0, 0, 0));
        var problem = Circular(silent, mover with { Estimate = mover.Estimate with { Time = start } }) with
        {
            InFlight = true,
            ReferenceTime = start,
            Reference = Kepler.Propagate(Circular().Reference, start),
            BurnTimes = [.. Circular().BurnTimes.Skip(6)],
        };

        var plan = TransferPlanner.Plan(problem);
        var unburdened = TransferPlanner.Plan(
            problem with { Vehicles = [silent with { Committed = [] }, problem.Vehicles[1]] });

        Assert.True(plan.EndArcsMeet);
        Assert.Equal(["mover"], plan.Blamed);
        Assert.True(unburdened.Safe, unburdened.Reason);
    }

    [Fact]
    public void An_old_estimate_drifts_to_the_same_arc_and_is_less_certain()
    {
        var fresh = Resumed(Ring, RingPlan.Value, 20);
        var stale = fresh with
        {
            Vehicles = [.. Ring.Vehicles.Zip(RingPlan.Value.Vehicles, (vehicle, own) => vehicle with
            {
                Target = null,
                Committed = [.. own.Burns.Where(burn => burn.Time < fresh.Start)],
            })],
        };
        IReadOnlyList<Burn>[] none = [.. Ring.Vehicles.Select(_ => Array.Empty<Burn>())];

        var now = ArcSampler.Sample(fresh, none)[3][^1].Samples[^1];
        var then = ArcSampler.Sample(stale, none)[3][^1].Samples[^1];

        Assert.InRange((now.State.Position - then.State.Position).Norm, 0, 0.05);
        Assert.InRange(then.Covariance.NN, 1.5 * now.Covariance.NN, double.MaxValue);
    }

    // The problem at a later instant, with the swarm on its plan to within about this many metres.
    private static PlanningProblem Resumed(PlanningProblem problem, PlanResult plan, int instant, double error = 0)
    {
        var (time, random) = (problem.BurnTimes[instant], new RandomStream(instant, "estimates"));
        var propagator = new Propagator(new(problem.Epoch, problem.Modelled()));
        IntegrationConstants Noise(Vehicle vehicle) => IntegrationConstants.From(
            [.. Enumerable.Range(0, 6).Select(_ => vehicle.IsChief ? 0 : error * random.Normal())]);
        return problem with
        {
            ReferenceTime = time,
            Reference = propagator.Advance(problem.Reference, problem.ReferenceBallistics, 0, time),
            BurnTimes = [.. problem.BurnTimes.Skip(instant)],
            Vehicles = [.. problem.Vehicles.Zip(plan.Vehicles, (vehicle, own) => vehicle with
            {
                Estimate = Estimate.Expected(
                    time, own.Waypoints[instant].Constants + Noise(vehicle), own.DifferentialDrag),
                WarmStart = [.. own.Burns.Where(burn => burn.Time >= time)],
            })],
        };
    }
}
