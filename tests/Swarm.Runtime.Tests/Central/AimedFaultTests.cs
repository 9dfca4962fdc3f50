using Swarm.Agents;
using Swarm.Agents.Central;
using Swarm.Checker;
using Swarm.Kernel;
using Swarm.Scenarios;
using Swarm.Truth;

namespace Swarm.Runtime.Tests;

/// <summary>
/// Faults aimed at the protocol's own events. A run is the same up to its first fault, so one flight finds the moment
/// and a second is struck there.
/// </summary>
public class AimedFaultTests
{
    public static TheoryData<string, int, string> Aims => new MatrixTheoryData<string, int, string>(
        [nameof(Call), nameof(Proposal), nameof(Acceptance), nameof(GoAhead)],
        [0, 3],
        [nameof(FaultKind.Partition), nameof(FaultKind.Crash), nameof(FaultKind.PlannerCrash)]);

    [Theory]
    [MemberData(nameof(Aims))]
    public async Task A_fault_just_after_a_message_leaves_every_pair_of_arcs_certified(
        string message, int burnRound, string kind)
    {
        var scenario = Scenario.Parse(Bench.Swarm, ["planner.host=a", "links.delay=10 s"]);
        var calm = await FlyAsync(scenario, new());
        var burnTimes = calm.Effects.Where(one => one.Effect is Fire).Select(one => one.Time).Distinct().ToList();
        var instant = burnTimes[Math.Min(burnRound, burnTimes.Count - 1)];
        var round = calm.Certificates.Single(one => one.Time == instant).Round;
        var sent = calm.Effects.First(one =>
            one.Effect is Send send && send.Kind == message && MessageCodec.Read(send.Payload).Round == round).Time;
        var fault = new Fault(Enum.Parse<FaultKind>(kind), sent + 1) { Spacecraft = ["a"], Duration = 1500 };

        var struck = await FlyAsync(scenario, new() { Injected = [fault] });

        Assert.Empty(struck.Breaches);
        Assert.InRange(struck.Result.MinPassiveSeparation, scenario.Safety.Separation, double.MaxValue);
        Assert.Contains(struck.Events, one => one.Kind == "takeover");
    }

    [Fact]
    public async Task The_sanity_check_stops_a_policy_that_flies_half_as_much_again_as_its_plan()
    {
        var scenario = Scenario.Load("swarm-6", CheckedRun.CheapForces);
        var unguarded = Scenario.Load("swarm-6", [.. CheckedRun.CheapForces, "tracking.sanity-check=never"]);
        RunOptions options = new() { Policy = () => new Overflying() };

        var (checkedRun, uncheckedRun) = (await FlyAsync(scenario, options), await FlyAsync(unguarded, options));

        // The check guards the arcs that can still be flown. Those that a spacecraft has left behind it cannot.
        Assert.InRange(checkedRun.Result.Audit.MinConcurrentSeparation, scenario.Safety.Separation, double.MaxValue);
        Assert.InRange(uncheckedRun.Result.Audit.MinConcurrentSeparation, 0, scenario.Safety.Separation);
    }

    [Fact]
    public async Task No_wording_crosses_a_link()
    {
        var scenario = Scenario.Parse(Bench.Swarm, ["links.bandwidth=20 kbit/s"]);

        var brief = await FlyAsync(scenario, new() { Policy = () => new Asking("no") });
        var wordy = await FlyAsync(scenario, new() { Policy = () => new Asking(new string('x', 900)) });

        Assert.Equal(brief.Result.Digest, wordy.Result.Digest);
        Assert.Equal(Sends(brief), Sends(wordy));

        static IEnumerable<(double, int)> Sends(CheckedRun run) =>
            run.Effects.Where(one => one.Effect is Send).Select(one => (one.Time, ((Send)one.Effect).Payload.Length));
    }

    private static Task<CheckedRun> FlyAsync(Scenario scenario, RunOptions options) =>
        CheckedRun.FlyAsync(scenario, options, TestContext.Current.CancellationToken);

    private sealed class Overflying : ITrackingPolicy
    {
        public TrackingDecision Decide(TrackingContext context) =>
            TrackingDecision.Fly(context.PlannedBurns.Select(burn => burn with { Rtn = 1.5 * burn.Rtn }));
    }

    private sealed class Asking(string reason) : ITrackingPolicy
    {
        public TrackingDecision Decide(TrackingContext context) => TrackingDecision.Replan(reason);
    }
}
