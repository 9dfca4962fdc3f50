using Swarm.Dynamics;

namespace Swarm.Agents.Tests;

public class TrackingPolicyTests
{
    private static readonly IntegrationConstants Error = new(0.5, 3, -1, 1, 1, -1);

    [Theory]
    [InlineData("sun-synchronous", false)]
    [InlineData("sun-synchronous", true)]
    [InlineData("eccentric", false)]
    public void Tracking_reaches_the_target_with_every_arc_inside_its_allowance(string orbit, bool continuous)
    {
        var mode = continuous ? ThrustMode.Continuous : ThrustMode.Impulsive;
        var transfer = new TrackedTransfer(orbit, new() { Mode = mode, MaxThrust = 1e-3 }, allowance: 40);
        var context = transfer.Context(Error);

        var decision = context.Validate(TrackingPolicies.Tracking().Decide(context));

        Assert.Null(decision.ReplanReason);
        AssertNear(context.Target, transfer.Final(Error, decision.Burns), 0.3);
        for (var instant = 0; instant < transfer.Times.Length; instant += 2)
            Assert.InRange(transfer.Stray(Error, decision.Burns, instant), 0, 40);
    }

    [Fact]
    public void A_tight_allowance_makes_it_correct_sooner()
    {
        // With a thruster this poor, every burn would rather be made in the first orbit.
        var thruster = new Thruster { MagnitudeError = 0.05 };
        double Worst(double allowance)
        {
            var transfer = new TrackedTransfer(thruster: thruster, allowance: allowance);
            var burns = TrackingPolicies.Tracking().Decide(transfer.Context(0.3 * Error)).Burns;
            Assert.NotEmpty(burns);
            return Enumerable.Range(0, 12).Max(i => transfer.Stray(0.3 * Error, burns, 3 * i));
        }

        Assert.InRange(Worst(allowance: 1000), 4, 1000);
        Assert.InRange(Worst(allowance: 2), 0, 2);
    }

    [Fact]
    public void It_asks_for_a_new_plan_when_it_is_already_outside_the_allowance()
    {
        var context = new TrackedTransfer(allowance: 1).Context(new(0, 0, 5, 5, 0, 0));

        Assert.Contains("tracking bound", TrackingPolicies.Tracking().Decide(context).ReplanReason);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void At_the_last_instants_it_gets_as_near_as_is_worth_it_and_does_not_replan(int open)
    {
        var transfer = new TrackedTransfer();
        var context = transfer.Context(new(0, 1, 0.5, 0.5, 0.5, 0.5), instant: transfer.Times.Length - open);

        var decision = TrackingPolicies.Tracking().Decide(context);

        Assert.Null(decision.ReplanReason);
        Assert.InRange(Miss(context, decision.Burns), 0, 0.9 * Miss(context, []));
        Assert.InRange(decision.Burns.Sum(burn => burn.Rtn.Norm), 0, 0.005);
    }

    [Fact]
    public void The_burn_for_now_is_always_one_that_the_thruster_can_give()
    {
        var thruster = new Thruster { MinImpulse = 6e-3, ImpulseStep = 1e-3 };
        var (transfer, policy) = (new TrackedTransfer(thruster: thruster), TrackingPolicies.Tracking());

        var flown = FlyInClosedLoop(transfer, policy);

        Assert.All(flown, burn => Assert.Equal(0, (thruster.Quantise(burn.Rtn, 12) - burn.Rtn).Norm, 1e-12));
        AssertNear(transfer.Plan.Final, transfer.Final(Error, flown), 1);
    }

    [Fact]
    public void The_closed_form_policy_adds_three_along_track_and_two_cross_track_burns_in_the_last_period()
    {
        var transfer = new TrackedTransfer();

        var flown = FlyInClosedLoop(transfer, TrackingPolicies.ClosedForm());

        var added = flown.Except(transfer.Plan.Burns).ToArray();
        Assert.Equal((0, 3, 2), (Count(0), Count(1), Count(2)));
        Assert.All(added, burn => Assert.True(burn.Time > 0.49 * transfer.Times[^1]));
        AssertNear(transfer.Plan.Final, transfer.Final(Error, flown), 0.3);
        int Count(int axis) => added.Count(burn => burn.Rtn[axis] != 0);
    }

    [Fact]
    public void Open_loop_flies_the_plan_and_centralized_always_replans()
    {
        var transfer = new TrackedTransfer();

        Assert.Equal(transfer.Plan.Burns, TrackingPolicies.OpenLoop().Decide(transfer.Context(Error)).Burns);
        Assert.NotNull(TrackingPolicies.Centralized().Decide(transfer.Context(default)).ReplanReason);
    }

    private static List<Burn> FlyInClosedLoop(TrackedTransfer transfer, ITrackingPolicy policy)
    {
        List<Burn> flown = [];
        for (var instant = 0; instant < transfer.Times.Length; instant++)
        {
            var context = transfer.Context(Error, instant: instant, flown: flown);
            var decision = policy.Decide(context);
            Assert.Null(decision.ReplanReason);
            flown.AddRange(decision.Burns.Where(burn => burn.Time == context.Time));
        }

        return flown;
    }

    private static double Miss(TrackingContext context, IReadOnlyList<Burn> burns) =>
        (context.PredictFinal(burns) - context.Target).ToArray().Sum(Math.Abs);

    private static void AssertNear(IntegrationConstants expected, IntegrationConstants actual, double metres) =>
        Assert.All((actual - expected).ToArray(), miss => Assert.InRange(miss, -metres, metres));
}
