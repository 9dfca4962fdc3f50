using Swarm.Dynamics;

namespace Swarm.Agents.Tests;

public class TrackingContextTests
{
    private static readonly IntegrationConstants Error = new(0.5, 3, -1, 2, 1, -2);

    [Theory]
    [InlineData("sun-synchronous", false, 0.01)]
    [InlineData("sun-synchronous", true, 0.01)]
    [InlineData("eccentric", false, 0)]
    [InlineData("eccentric", true, 0)]
    [InlineData("geostationary", false, 0)]
    public void The_predicted_end_agrees_with_nonlinear_propagation(string orbit, bool continuous, double drag)
    {
        var mode = continuous ? ThrustMode.Continuous : ThrustMode.Impulsive;
        var transfer = new TrackedTransfer(orbit, new() { Mode = mode });
        var context = transfer.Context(Error, drag);
        var rate = Math.Tau / context.Period;
        Burn[] burns = [.. context.PlannedBurns.Select(
            (burn, i) => i % 11 == 1 ? burn with { Rtn = burn.Rtn + rate * new Vec3(1, -0.5, 2) } : burn)];

        var truth = transfer.Final(Error, burns, drag);

        var (miss, change) = (context.PredictFinal(burns) - truth, truth - transfer.Plan.Final);
        Assert.InRange(Math.Sqrt(miss.Dot(miss) / change.Dot(change)), 0, 0.01);
    }

    [Theory]
    [InlineData("sun-synchronous", true)]
    [InlineData("sun-synchronous", false)]
    [InlineData("eccentric", false)]
    public void The_allowance_check_refuses_any_arc_that_strays_too_far_and_few_others(string orbit, bool radialNormal)
    {
        var plane = radialNormal ? SafetyPlane.RadialNormal : SafetyPlane.ThreeD;
        var (probe, random) = (new TrackedTransfer(orbit, plane: plane), new RandomStream(1, orbit));
        for (var trial = 0; trial < 4; trial++)
        {
            var next = new Burn(probe.Times[3], probe.Plan.Burns[0].Rtn + random.Normal3(1e-3));
            var stray = probe.Stray(Error, [next], instant: 3);

            bool Passes(double allowance) => new TrackedTransfer(orbit, null, allowance, plane)
                .Context(Error, instant: 3).StaysWithinAllowance(next);
            Assert.False(Passes(0.998 * stray));
            Assert.True(Passes(1.02 * stray));
        }
    }

    [Fact]
    public void The_execution_error_of_a_correction_counts_against_the_allowance()
    {
        var (probe, thruster) = (new TrackedTransfer(), new Thruster { MagnitudeError = 0.05 });
        var next = new Burn(0, new(0, 0, 0.002));
        var stray = probe.Stray(default, [next], instant: 0);

        // Three sigma of 5 % adds 15 %.
        bool Passes(double allowance) =>
            new TrackedTransfer(thruster: thruster, allowance: allowance).Context(default).StaysWithinAllowance(next);
        Assert.False(Passes(1.14 * stray));
        Assert.True(Passes(1.17 * stray));
    }

    [Fact]
    public void So_does_navigation_that_has_got_worse()
    {
        var transfer = new TrackedTransfer(allowance: 5);
        bool Passes(int instant, double sigma)
        {
            var context = transfer.Context(default, instant: instant, sigma: sigma);
            return context.StaysWithinAllowance(context.PlannedBurns[0]);
        }

        // A metre in each constant is √3 m in the RN plane, so each metre more takes 5.2 m at three sigma.
        Assert.True(Passes(0, sigma: 1));
        Assert.True(Passes(1, sigma: 1.9));
        Assert.False(Passes(2, sigma: 2.1));
        Assert.True(Passes(3, sigma: 1));
    }

    [Fact]
    public void A_decision_that_cannot_be_flown_becomes_a_request_to_replan()
    {
        var context = new TrackedTransfer(thruster: new() { MaxThrust = 1e-3 }).Context(default);
        var small = context.BurnAt(1, new(0, 0.001, 0));
        string? Reason(params Burn[] burns) => context.Validate(TrackingDecision.Fly(burns)).ReplanReason;

        Assert.Null(Reason(small));
        Assert.EndsWith("is not at an open burn instant", Reason(small with { Time = 17 }));
        Assert.EndsWith("is the second at that instant", Reason(small, small));
        Assert.EndsWith("is not finite", Reason(small with { Rtn = new(double.NaN, 0, 0) }));
        Assert.EndsWith("exceeds the thrust limit", Reason(small with { Rtn = new(0, 0.05, 0) }));
        Assert.NotNull(context.Validate(null).ReplanReason);
    }
}
