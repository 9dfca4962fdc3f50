using Swarm.Checker;
using Swarm.Scenarios;
using Swarm.Truth;

namespace Swarm.Runtime.Tests;

/// <summary>swarm-6 over bad links and with failing spacecraft. The benchmarks fly the same under all forces.</summary>
public class RecoveryTests
{
    private static readonly Scenario Swarm6 = Scenario.Load("swarm-6", CheckedRun.CheapForces);

    [Fact]
    public async Task Heavy_loss_and_delay_cost_at_most_a_tenth_more_fuel()
    {
        var perfect = await FlySafelyAsync("links.loss=0 %", "links.delay=0 s", "links.jitter=0 s");
        var lossy = await FlySafelyAsync("links.loss=30 %", "links.delay=2 s");

        Assert.Empty(perfect.Missed.Concat(lossy.Missed));
        Assert.InRange(lossy.Result.DeltaV / perfect.Result.DeltaV, 0.9, 1.1);
        Assert.InRange((double)lossy.Result.Messages.Lost / lossy.Result.Messages.Sent, 0.27, 0.33);
    }

    [Fact]
    public async Task With_no_link_at_all_nobody_burns_and_the_run_ends()
    {
        var run = await FlySafelyAsync("links.loss=100 %");

        Assert.Equal((0, 0), (run.Result.DeltaV, run.Result.Messages.Delivered));
    }

    [Theory]
    [InlineData(0, "s1")]
    [InlineData(13, "s2")]
    [InlineData(27, "s4")]
    public async Task The_others_arrive_around_a_spacecraft_that_has_lost_its_thruster(int instant, string victim)
    {
        var at = Swarm6.ToPlanningProblem().BurnTimes[instant];

        var run = await FlySafelyAsync(
            FormattableString.Invariant($"faults=[{{ kind = thruster-loss, spacecraft = {victim}, at = {at:R} s }}]"));

        Assert.Empty(run.Missed.Except([victim]));
        Assert.DoesNotContain(run.Result.Spacecraft.Single(one => one.Name == victim).Burns, burn => burn.Time >= at);
    }

    [Fact]
    public async Task A_successor_finishes_the_transfer_of_a_crashed_planner()
    {
        var run = await FlySafelyAsync("faults=[{ kind = planner-crash, at = 1.3 orbits }]");

        AssertSuccessorGrantsBurns(run);
        Assert.Empty(run.Missed);
    }

    [Fact]
    public async Task A_successor_takes_over_from_a_crashed_host()
    {
        var run = await FlySafelyAsync(
            "planner.host=s3", "faults=[{ kind = crash, spacecraft = s3, at = 1.3 orbits }]");

        AssertSuccessorGrantsBurns(run);
        Assert.Empty(run.Missed.Except(["s3"]));
    }

    [Fact]
    public async Task A_spacecraft_back_from_a_crash_is_taken_along_again()
    {
        var run = await FlySafelyAsync("faults=[{ kind = crash, spacecraft = s2, at = 0.4 orbits, for = 30 min }]");

        Assert.Equal(1, run.Count("restart"));
        Assert.Empty(run.Missed);
    }

    [Fact]
    public async Task A_spacecraft_whose_continuous_burn_is_cut_short_rejoins_safely()
    {
        var visors = Scenario.Load("visors-2-orbit", [.. CheckedRun.CheapForces, "bus.thruster.mode=continuous"]);
        var cancellation = TestContext.Current.CancellationToken;
        var whole = (await CheckedRun.FlyAsync(visors, new(), cancellation)).Result.Spacecraft
            .Single(one => one.Name == "osc").Burns.First(burn => burn.Rtn.Norm > 0.02);

        // So late that the go-ahead for the next burn may already have come.
        var fault = new Fault(FaultKind.ThrusterLoss, whole.End - 10) { Spacecraft = ["osc"], Duration = 1 };
        var run = await CheckedRun.FlyAsync(visors with { Faults = [fault] }, new(), cancellation);

        var burns = run.Result.Spacecraft.SelectMany(one => one.Burns);
        Assert.Contains(burns, burn => Math.Abs(burn.End - fault.At) < 1e-6);
        Assert.True(run is { Breaches: [], Result: { Safe: true, Reached: true } }, $"{run}");
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(4)]
    [InlineData(5)]
    [InlineData(6)]
    public async Task A_random_schedule_of_faults_breaks_nothing(int seed)
    {
        var run = await FlyAsync(new FaultLottery(Swarm6, seed).Draw(), new());

        Assert.True(run.Breaches is [] && run.Result.MinSeparation >= Swarm6.Safety.Separation, $"Seed {seed}: {run}");
    }

    [Fact]
    public async Task The_checker_catches_a_protocol_whose_authority_never_lapses()
    {
        string[] cutOff = ["faults=[{ kind = link-outage, spacecraft = [s2, s5], at = 1 orbit }]"];

        await FlySafelyAsync(cutOff);
        var broken = await FlyAsync(cutOff, new() { Scheme = TamperedScheme.WithoutLapse(Swarm6) });

        Assert.Contains(broken.Breaches, breach => breach.Kind == BreachKind.UncertifiedPair);
    }

    private static void AssertSuccessorGrantsBurns(CheckedRun run)
    {
        var takeover = run.Events.First(one => one.Kind == "takeover");
        Assert.InRange(takeover.Time / Swarm6.Period, 1.3, 1.5);
        Assert.Contains(run.Events, one => one.Kind == "burn" && one.Time > takeover.Time);
    }

    private static Task<CheckedRun> FlyAsync(IReadOnlyList<string> overrides, RunOptions options) =>
        CheckedRun.FlyAsync(Scenario.From(Swarm6.Bundle, overrides), options, TestContext.Current.CancellationToken);

    private static async Task<CheckedRun> FlySafelyAsync(params string[] overrides)
    {
        var run = await FlyAsync(overrides, new());
        Assert.Empty(run.Breaches);
        Assert.True(run.Result.Safe, $"{run.Result.Audit.Worst}");
        return run;
    }
}
