using Swarm.Agents.Central;
using Swarm.Dynamics;
using Swarm.Kernel;
using Swarm.Planner;
using static Swarm.Runtime.Tests.Bench;

namespace Swarm.Runtime.Tests;

/// <summary>What a planner decides, given what spacecraft report.</summary>
public class GuidanceRuleTests
{
    private static readonly Intent Broken = Planless with { CanBurn = false };

    [Fact]
    public void Its_first_plan_is_certified_and_its_grants_are_in_the_ledger()
    {
        var round = new SecondRound();

        Assert.Equal(Basis.NewPlan, BasisOf(round.First));
        Assert.True(round.First is { Plan.Version: 1, TookThought: true });
        Assert.Equal("plan", Logged(round.First.Record)[0]);
        Assert.Equal([new ClaimNoPlan(null)], round.First.Record.OfType<ClaimNoPlan>());
        Assert.Equal(
            round.First.Grants,
            round.First.Ledger.Entries.Select(entry => entry.KnownState.Unconfirmed.Cast<Burn?>().SingleOrDefault()));
    }

    [Fact]
    public void Burns_that_pass_the_sanity_check_go_ahead_without_a_new_plan()
    {
        var round = new SecondRound();

        var decision = round.Decide();

        Assert.Equal((Basis.SanityCheck, 1, false), (BasisOf(decision), decision.Plan!.Version, decision.TookThought));
        Assert.True(decision.Record.OfType<ClaimMargin>().Single() is { Margin: > 0, Required: >= 10 });
    }

    [Theory]
    [InlineData("always", true)]
    [InlineData("large-burns", true)]
    [InlineData("large-burns", false)]
    public void A_burn_that_fails_the_sanity_check_is_never_granted(string mode, bool claimsToBeWithinBound)
    {
        var round = new SecondRound($"tracking.sanity-check={mode}");
        var reckless = round.TowardsTheHub();

        var decision = round.Decide(a => a with { Burns = [reckless], WithinBound = claimsToBeWithinBound });

        Assert.NotEqual(reckless, decision.Grants[1]);
        Assert.Equal(Basis.NewPlan, BasisOf(decision));
        Assert.Contains("the sanity check fails", Text(decision, "replan"), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("never", true, (int)Basis.TrackingBound)]
    [InlineData("never", false, (int)Basis.Unchecked)]
    [InlineData("large-burns", true, (int)Basis.TrackingBound)]
    [InlineData("large-burns", false, (int)Basis.SanityCheck)]
    public void The_check_is_waived_only_as_the_scenario_allows(string mode, bool withinBound, int basis)
    {
        var round = new SecondRound($"tracking.sanity-check={mode}", "tracking.large-burn=1 m/s");

        Assert.Equal((Basis)basis, BasisOf(round.Decide(a => a with { WithinBound = withinBound })));
    }

    [Fact]
    public void Each_change_in_the_swarm_brings_a_new_plan_and_is_named()
    {
        Assert.Contains("a has sent no estimate", Reason(_ => null));
        Assert.Contains("a reports that it cannot burn", Reason(_ => Broken));
        Assert.Contains("never reached a", Reason(a => a with { PlanVersion = 0 }));
        Assert.Contains("a asks for one: it missed", Reason(a => a with { ReplanCause = ReplanCause.BurnMissed }));

        static string Reason(Func<Intent, Intent?> change) => Text(new SecondRound().Decide(change), "replan");
    }

    [Fact]
    public void A_silent_spacecraft_keeps_its_ledger_entry_and_gets_neither_plan_nor_grant()
    {
        var round = new SecondRound();

        var decision = round.Decide(_ => null);

        var (before, after) = (round.First.Ledger.Entries[1], decision.Ledger.Entries[1]);
        Assert.Equal(before.KnownState.Unconfirmed, after.KnownState.Unconfirmed);
        Assert.Equal((before.KnownState.Estimate, before.Target), (after.KnownState.Estimate, after.Target));
        Assert.Equal((null, null), (decision.Plan!.Parts[1], decision.Grants[1]));
    }

    [Fact]
    public void One_whose_target_is_taken_is_left_out_and_the_rest_go_on()
    {
        var bench = new Bench("spacecraft.a.target=[0, 0, 0, 0, 0, 0]");

        var decision = new Guidance(bench.Mission).Decide(bench.Situation(0, node => bench.Status(node, 0)));

        Assert.Contains("no plan takes a along", Text(decision, "plan"), StringComparison.Ordinal);
        Assert.Contains("target orbit of a", decision.Record.OfType<ClaimNoPlan>().Single().Reason);
        Assert.Equal([false, true, true], decision.Plan!.Parts.Skip(1).Select(part => part!.Target is not null));
    }

    [Fact]
    public void With_no_plan_it_holds_and_searches_again_at_growing_intervals_or_when_the_swarm_changes()
    {
        var bench = new Bench("bus.thruster.max-thrust=0.001 mN", "transfer.duration=5 orbits");
        var guidance = new Guidance(bench.Mission);

        var decisions = Enumerable.Range(0, 27).Select(round => guidance.Decide(
            bench.Situation(round, node => bench.Status(node, round, node == 3 && round > 24 ? Broken : null))))
            .ToList();

        Assert.Equal([0, 1, 3, 7, 15, 23, 25, 26], Enumerable.Range(0, 27).Where(i => decisions[i].TookThought));
        Assert.All(decisions, decision => Assert.Equal(Basis.Hold, BasisOf(decision)));
        Assert.All(decisions.SelectMany(decision => decision.Grants), grant => Assert.Null(grant));
        Assert.Single(decisions.SelectMany(decision => decision.Record).OfType<ClaimNoPlan>());
    }

    [Fact]
    public void One_that_drifts_towards_another_escapes_even_if_no_target_can_be_reached()
    {
        var bench = new Bench("bus.thruster.max-thrust=1 mN", "spacecraft.a.target=[0, 0, 9000, 0, 9000, 0]");
        var doomed = new IntegrationConstants(5, 60, 5, 0, 0, 0);

        var decision = new Guidance(bench.Mission).Decide(
            bench.Situation(0, node => bench.Status(node, 0, node > 1 ? Broken : null, node == 1 ? doomed : null)));

        Assert.Contains("holding is not safe for a", Text(decision, "escape"), StringComparison.Ordinal);
        Assert.NotNull(decision.Grants[1]);
        Assert.True(decision.Record.OfType<ClaimMargin>().Single().Margin < 0);
    }

    private static Basis BasisOf(Decision decision) =>
        ((Certified)EvidenceCodec.Read(decision.Record.OfType<Trace>().Single())).Basis;

    private static string Text(Decision decision, string kind) =>
        decision.Record.OfType<Log>().Single(log => log.Kind == kind).Text;

    // A first plan, and then the round after it, with everyone where that plan has them.
    private sealed class SecondRound
    {
        private readonly Bench _bench;
        private readonly Guidance _guidance;

        public SecondRound(params string[] settings)
        {
            _bench = new(settings);
            _guidance = new(_bench.Mission);
            First = _guidance.Decide(_bench.Situation(0, node => _bench.Status(node, 0)));
        }

        public Decision First { get; }

        private double Time => _bench.Timetable.Instants[1];

        /// <summary>A burn that takes a straight to the hub in 20 s.</summary>
        public Burn TowardsTheHub()
        {
            var (position, velocity) = _bench.Scenario.Frame.After(Time).Linear(Part(1).Waypoints[1].Constants);
            return new(Time, -1 * velocity - position / 20);
        }

        /// <param name="change">What a reports in place of its honest intent; null for silence.</param>
        public Decision Decide(Func<Intent, Intent?>? change = null) => _guidance.Decide(_bench.Situation(
            1,
            node =>
            {
                if (node == 0)
                    return _bench.Status(0, 1);
                var honest = new Intent(true, 1, [.. Part(node).Burns.Where(burn => burn.Time >= Time)], true, default);
                var intent = node == 1 && change is not null ? change(honest) : honest;
                return intent is null ? null : _bench.Status(node, 1, intent, Part(node).Waypoints[1].Constants);
            },
            First.Ledger));

        private VehiclePlan Part(int node) => First.Plan!.Parts[node]!;
    }
}
