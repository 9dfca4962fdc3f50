using System.Globalization;
using Swarm.Agents;
using Swarm.Dynamics;
using Swarm.Scenarios;

namespace Swarm.Runtime.Tests;

public class StudyTests
{
    private static readonly string[] Cheap =
        ["truth.gravity-degree=2", "truth.gravity-order=0", "truth.drag=off", "planner.dynamics=j2"];

    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    [Fact]
    public void A_plan_passes_its_own_check_and_fails_a_stricter_one()
    {
        var study = Study.Load("visors-2-orbit", Cheap);

        var plan = study.Plan();
        var strict = Study.Load("visors-2-orbit", [.. Cheap, "safety.separation=40m"]).Check(plan.Burns);

        Assert.True(plan.Safe && study.Check(plan.Burns).Safe);
        Assert.Equal(["osc"], plan.Targets.Keys);
        Assert.False(strict.Safe);
        Assert.Equal(plan.Certificate.Closest!.Separation, strict.Closest!.Separation, 1e-2);
    }

    [Theory]
    [InlineData("nobody", 0, 0.01)]
    [InlineData("osc", -5, 0.01)]
    [InlineData("osc", 0, double.NaN)]
    public void Burns_that_cannot_be_flown_are_refused(string name, double time, double size)
    {
        var burns = new Dictionary<string, IReadOnlyList<Burn>> { [name] = [new(time, new(size, 0, 0))] };

        Assert.Throws<InputException>(() => Study.Load("visors-2-orbit", Cheap).Check(burns));
    }

    [Fact]
    public async Task A_policy_of_ones_own_is_flown()
    {
        var policy = new Counting();

        var run = await Study.Load("visors-2-orbit", Cheap).FlyAsync(() => policy, Cancellation);

        Assert.True(run is { Safe: true, Reached: true });
        Assert.InRange(policy.Decisions, 10, 25);
    }

    [Theory]
    [InlineData("de-DE")]
    [InlineData("tr-TR")]
    [InlineData("sv-SE")]
    public async Task The_callers_culture_changes_nothing(string culture)
    {
        string[] overrides = [.. Cheap, "faults=[{at=0.5 orbits, spacecraft=osc, kind=LINK-OUTAGE, for=20.5 min}]"];
        CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
        var expected = await Simulation.RunAsync(
            Scenario.Load("visors-2-orbit", overrides), cancellation: Cancellation);

        CultureInfo.CurrentCulture = CultureInfo.GetCultureInfo(culture);
        var run = await Study.Load("visors-2-orbit", overrides).FlyAsync(cancellation: Cancellation);

        Assert.Equal(expected.Digest, run.Digest);
    }

    private sealed class Counting : ITrackingPolicy
    {
        private readonly ITrackingPolicy _inner = TrackingPolicies.Tracking();

        public int Decisions { get; private set; }

        public TrackingDecision Decide(TrackingContext context)
        {
            Decisions++;
            return _inner.Decide(context);
        }
    }
}
