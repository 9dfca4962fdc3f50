using Swarm.Agents.Central;
using Swarm.Dynamics;
using Swarm.Kernel;
using Swarm.Planner;
using static Swarm.Runtime.Tests.Bench;

namespace Swarm.Runtime.Tests;

/// <summary>One test for each rule that a spacecraft keeps.</summary>
public class SpacecraftRuleTests
{
    private static readonly AgentId Leader = new(0, 1), Rival = new(2, 1);

    private readonly Bench _bench = new();

    private Timetable Times => _bench.Timetable;

    [Fact]
    public void It_votes_once_a_round_and_tells_every_caller_the_same()
    {
        var agent = _bench.Spacecraft(1, Times.Opens(1));

        Report[] answers = [Ask(agent, 1, Leader), Ask(agent, 1, Rival), Ask(agent, 1, Leader), Ask(agent, 2, Rival)];

        Assert.Equal([true, false, true, true], answers.Select(report => report.Vote));
        Assert.Single(answers[..3].Select(report => report.Status!.KnownState.Estimate.Constants).Distinct());
        Assert.Equal(Times.Instants[2], answers[3].Status!.KnownState.Estimate.Time);
        Assert.True(answers[0] is { Remembers: true, Status: { HasDifferentialFixes: true, Intent.CanBurn: true } });
    }

    [Fact]
    public void After_a_restart_it_does_not_vote_in_the_open_round_and_says_that_it_has_forgotten()
    {
        var agent = new SpacecraftAgent(_bench.Mission, 1);
        var booted = Tell(agent, Times.Opens(1) + 0.5, new Boot(AfterCrash: true, []));

        var (open, next) = (Ask(agent, 1, Rival), Ask(agent, 2, Rival));
        Tell(agent, During(2), Rival, new Proposal(2, Ledger(2), 0, null));

        Assert.Equal((false, false, null), (open.Vote, open.Remembers, open.Status));
        Assert.Equal((true, false), (next.Vote, next.Remembers));
        Assert.True(Ask(agent, 3, Rival).Remembers);
        Assert.Equal(["restart"], Logged(booted));
        Assert.Equal(Times.Instants[2], Timer(booted, AlarmKind.Burn)!.Time);
    }

    [Fact]
    public void It_hears_a_round_s_messages_only_while_that_round_is_open()
    {
        var agent = _bench.Spacecraft(1, Times.Opens(1));
        Message[] messages = [new Call(1, -1), new Proposal(1, Ledger(1), 0, null), new GoAhead(1, BurnAt(1))];

        foreach (var time in new[] { Times.Opens(1) - 1e-3, Times.Instants[1], During(2) })
            Assert.All(messages, message => Assert.Empty(Tell(agent, time, Leader, message)));
        Assert.Empty(Act(agent, 1).OfType<Fire>());
        Assert.Single(Sent<Report>(Tell(agent, Times.Opens(2), Leader, new Call(2, -1))));
    }

    [Fact]
    public void It_passes_on_a_ledger_only_if_it_is_newer_than_the_caller_s()
    {
        var agent = _bench.Spacecraft(1, Times.Opens(1));

        var accepted = Tell(agent, During(1), Leader, new Proposal(1, Ledger(1), 0, null));

        Assert.Equal([(0, new Acceptance(1))], Sent<Acceptance>(accepted));
        Assert.Equal(1, Ask(agent, 2, Rival, ledgerRound: 0).NewerLedger?.Round);
        Assert.Null(Ask(agent, 2, Rival, ledgerRound: 1).NewerLedger);
    }

    [Fact]
    public void A_go_ahead_is_good_for_one_burn_at_its_own_instant()
    {
        var agent = WithPlan(out var plan);

        var answers = Enumerable.Repeat(new GoAhead(1, plan.Burns[0]), 2)
            .SelectMany(goAhead => Tell(agent, During(1), Leader, goAhead)).ToList();
        var (first, second) = (Act(agent, 1), Act(agent, 2));

        Assert.Equal((1, 2), (answers.OfType<Trace>().Count(), Sent<Acknowledgement>(answers).Count));
        Assert.Equal([new Fire(plan.Burns[0], 2)], first.OfType<Fire>());
        Assert.Empty(second.OfType<Fire>());
        Assert.Equal(["missed-burn"], Logged(second));
        Assert.Empty(Logged(Act(agent, 3)));
        Assert.True(Ask(agent, 4, Leader).Status!.Intent is { ReplanCause: ReplanCause.BurnMissed, Burns: [] });
    }

    [Fact]
    public void It_takes_each_plan_once_and_never_an_older_one()
    {
        var agent = WithPlan(out var plan);

        int[] claims = [.. Enumerable.Range(1, 3)
            .SelectMany(version => Tell(agent, During(1), Leader, new Proposal(1, Ledger(1), version, plan)))
            .OfType<ClaimPlan>().Select(claim => claim.PlanVersion)];

        Assert.Equal([3], claims);
    }

    [Fact]
    public void A_plan_without_a_target_is_flown_but_another_is_asked_for()
    {
        var intent = Ask(WithPlan(out var plan), 2, Leader).Status!.Intent;

        Assert.True(intent is { PlanVersion: 2, ReplanCause: ReplanCause.PlanLeavesItOut, WithinBound: false });
        Assert.Equal([plan.Burns[1]], intent.Burns);
    }

    [Fact]
    public void Without_a_thruster_it_neither_fires_nor_offers_to()
    {
        var agent = WithPlan(out var plan);
        Tell(agent, During(1), Leader, new GoAhead(1, plan.Burns[0]));

        Tell(agent, During(1), new ThrusterStatus(Works: false));

        Assert.Empty(Act(agent, 1).OfType<Fire>());
        Assert.False(Ask(agent, 2, Leader).Status!.Intent.CanBurn);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_burn_that_is_cut_short_voids_the_go_ahead_that_was_certified_on_top_of_it(bool grantedBeforeTheCut)
    {
        var agent = WithPlan(out var plan);
        var lasting = BurnAt(1) with { Duration = Times.Instants[2] - Times.Instants[1] };
        Tell(agent, During(1), Leader, new GoAhead(1, lasting));
        Act(agent, 1);

        var rest = Assert.Single(Ask(agent, 2, Leader).Status!.KnownState.Unconfirmed);
        if (grantedBeforeTheCut)
            Tell(agent, During(2), Leader, new GoAhead(2, plan.Burns[1]));
        Tell(agent, During(2), new ThrusterStatus(Works: false));
        Tell(agent, During(2), new ThrusterStatus(Works: true));
        Tell(agent, During(2), Leader, new GoAhead(2, plan.Burns[1]));

        Assert.Equal(During(2), rest.Time);
        Assert.Equal(lasting.End, rest.End, 1e-6);
        Assert.Equal(lasting.Rtn.Norm * rest.Duration / lasting.Duration, rest.Rtn.Norm, 1e-12);
        Assert.Empty(Act(agent, 2).OfType<Fire>());
    }

    [Fact]
    public void It_puts_up_its_own_planner_only_if_nobody_has_called()
    {
        var (agent, called) = (new SpacecraftAgent(_bench.Mission, 2), new SpacecraftAgent(_bench.Mission, 2));
        var turn = Timer(Tell(agent, Times.Start, new Boot(false, [])), AlarmKind.Challenge)!;
        Tell(called, Times.Opens(0), Leader, new Call(0, -1));

        Assert.Equal(new(2, 1), Assert.Single(Wake(agent, turn).OfType<Send>()).To);
        Assert.Empty(Wake(called, turn));
        Assert.InRange(turn.Time, Times.Opens(0) + Times.RetryInterval, Times.ReportsClose(0) - Times.RetryInterval);
        Assert.Empty(Act(agent, Times.Instants.Count - 1).OfType<SetTimer>());
    }

    [Fact]
    public void With_no_plan_it_claims_no_bound_and_with_no_ledger_the_host_is_first_in_line()
    {
        var intent = Ask(_bench.Spacecraft(1, Times.Opens(1)), 1, Leader).Status!.Intent;
        var booted = Tell(new SpacecraftAgent(_bench.Mission, 0), Times.Start, new Boot(false, []));

        Assert.True(intent is { WithinBound: false, ReplanCause: ReplanCause.NoPlan });
        Assert.Equal(Times.Challenge(0, place: 0), Timer(booted, AlarmKind.Challenge)!.Time);
    }

    private double During(int round) => Times.Opens(round) + 1;

    private Burn BurnAt(int round) => new(Times.Instants[round], new(0, 0, 0.01));

    private PackedLedger Ledger(int round) => (_bench.Mission.FirstLedger with { Round = round }).Packed();

    private List<Effect> Act(IAgent agent, int round) =>
        Wake(agent, new Alarm(AlarmKind.Burn, round).At(Times.Instants[round]));

    private Report Ask(IAgent agent, int round, AgentId planner, int ledgerRound = -1) =>
        Assert.Single(Sent<Report>(Tell(agent, During(round), planner, new Call(round, ledgerRound)))).Message;

    private SpacecraftAgent WithPlan(out VehiclePlan plan)
    {
        var agent = _bench.Spacecraft(1, Times.Opens(1));
        plan = new("a", null, [BurnAt(1), BurnAt(2)], [], default, 0);
        Tell(agent, During(1), Leader, new Proposal(1, Ledger(1), 2, plan));
        return agent;
    }
}
