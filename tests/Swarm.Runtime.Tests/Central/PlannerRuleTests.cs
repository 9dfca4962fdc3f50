using Swarm.Agents.Central;
using Swarm.Kernel;
using static Swarm.Runtime.Tests.Bench;

namespace Swarm.Runtime.Tests;

/// <summary>One test for each rule that a planner keeps. The voters are a, b and c, at nodes 1 to 3.</summary>
public class PlannerRuleTests
{
    private readonly Bench _bench = new("planner.latency=7 s");

    private Timetable Times => _bench.Timetable;

    [Fact]
    public void Any_two_quorums_share_a_voter_and_of_two_sides_one_has_a_quorum()
    {
        foreach (var pattern in Enumerable.Range(1, 31))
        {
            var electorate = new Electorate([.. Enumerable.Range(0, 5).Select(node => Has(pattern, node))]);
            var quorums = Enumerable.Range(0, 32).Where(set => electorate.IsQuorum(node => Has(set, node))).ToList();

            Assert.All(quorums, first => Assert.DoesNotContain(quorums, second => (first & second) == 0));
            Assert.Equal(16, quorums.Count);
            Assert.Contains(pattern, quorums);
        }

        static bool Has(int set, int node) => (set >> node & 1) == 1;
    }

    [Fact]
    public void It_decides_only_with_a_quorum_of_votes()
    {
        Assert.Contains("no quorum", Objection(Voter(0), Voter(1), Voter(2, vote: false), Voter(3, vote: false)));
        Assert.Null(Objection(Voter(1), Voter(3)));
        Assert.Contains("no quorum", Objection(Voter(1), Voter(1)));
    }

    [Fact]
    public void It_stands_down_if_a_grant_to_a_silent_spacecraft_may_have_been_forgotten()
    {
        Assert.Contains("remember", Objection(Voter(1), Voter(2, remembers: false)));
        Assert.Null(Objection(Voter(1, remembers: false), Voter(2, remembers: false), Voter(3, remembers: false)));
    }

    [Fact]
    public void It_needs_an_estimate_from_someone() => Assert.Contains(
        "no spacecraft has", Objection((1, new(0, true, true, null, null)), (2, new(0, true, true, null, null))));

    [Fact]
    public void It_works_from_the_newest_ledger_that_it_hears_of()
    {
        var poll = new Poll(_bench.Mission, _bench.Mission.FirstLedger);

        foreach (var (node, round) in new[] { (1, 2), (2, 4), (3, 3) })
            poll.Add(node, new(5, true, true, (_bench.Mission.FirstLedger with { Round = round }).Packed(), null));

        Assert.Equal((4, 3), (poll.Ledger.Round, poll.Count));
        Assert.Equal(_bench.Scenario.Spacecraft[2].Target, poll.Ledger.Entries[2].Target);
    }

    [Fact]
    public void No_go_ahead_leaves_before_a_quorum_has_stored_the_ledger_nor_for_one_who_has_not()
    {
        var poll = PollOf(Voter(0), Voter(1), Voter(2), Voter(3));
        Dynamics.Burn burn = new(0, new(0, 1e-3, 0));
        var decision = new Decision(poll.Ledger, null, [null, burn, burn, burn], [new Log("go-ahead", "")], false);
        var rollout = new Rollout(_bench.Mission, 0, poll, decision);
        List<Effect> early = [], committed = [], late = [], reminded = [];

        rollout.Accepted(0, early);
        rollout.Accepted(1, early);
        rollout.Accepted(1, early);
        rollout.Remind(early);
        rollout.Accepted(2, committed);
        rollout.Acknowledged(1);
        var wasDue = rollout.Remind(reminded);
        rollout.Accepted(3, late);
        rollout.Acknowledged(2);
        rollout.Acknowledged(3);

        Assert.Equal([2, 3], Sent<Proposal>(early).Select(sent => sent.Node));
        Assert.Equal((0, 0), (Sent<GoAhead>(early).Count, Logged(early).Length));
        Assert.Equal([1, 2], Sent<GoAhead>(committed).Select(sent => sent.Node));
        Assert.Equal(["go-ahead"], Logged([.. committed, .. late]));
        Assert.Equal((2, 3), (Sent<GoAhead>(reminded).Single().Node, Sent<Proposal>(reminded).Single().Node));
        Assert.Equal(3, Sent<GoAhead>(late).Single().Node);
        Assert.Equal((true, false), (wasDue, rollout.Remind([])));
    }

    [Fact]
    public void It_calls_the_silent_again_until_reports_close_then_thinks_and_proposes_to_those_it_heard()
    {
        var planner = new PlannerAgent(_bench.Mission, 0);
        var opened = Wake(planner, Timer(Tell(planner, Times.Start, new Boot(false, [])), AlarmKind.Open)!);
        Tell(planner, Times.Opens(0), new(1), _bench.Report(1, 0));
        Tell(planner, Times.Opens(0), new(2), _bench.Report(2, 0));
        Tell(planner, Times.Opens(0), new(3), _bench.Report(3, 1));

        var again = Wake(planner, Timer(opened, AlarmKind.Retry)!);
        var thinking = Timer(Until(planner, again), AlarmKind.Rollout)!;
        var proposed = Wake(planner, thinking);

        Assert.Equal([0, 1, 2, 3], Sent<Call>(opened).Select(sent => sent.Node));
        Assert.Equal([0, 3], Sent<Call>(again).Select(sent => sent.Node));
        Assert.Equal(Times.ReportsClose(0) + 7, thinking.Time, 1e-9);
        Assert.Equal([(1, "a"), (2, "b")], Sent<Proposal>(proposed).Select(to => (to.Node, to.Message.Plan!.Name)));
        Assert.Equal(thinking.Time + Times.RetryInterval, Timer(proposed, AlarmKind.Rollout)!.Time, 1e-9);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_nominee_stays_in_charge_only_if_its_decision_was_stored(bool stored)
    {
        var (planner, now) = (new PlannerAgent(_bench.Mission, 2), Times.Opens(0) + 1);
        Assert.Empty(Tell(planner, Times.Start, new Boot(false, [])));
        var opened = Tell(planner, now, new(2), new Nomination(0));
        Assert.Empty(Tell(planner, now, new(2), new Nomination(0)));

        var decided = _bench.Mission.Nodes.SelectMany(n => Tell(planner, now, new(n), _bench.Report(n, 0))).ToList();
        Wake(planner, Timer(decided, AlarmKind.Rollout)!);
        for (var node = 1; node <= (stored ? 2 : 1); node++)
            Tell(planner, now + 8, new(node), new Acceptance(0));
        var closed = Wake(planner, Timer(opened, AlarmKind.Burn)!);

        Assert.Equal(["takeover"], Logged(decided));
        Assert.Equal(stored ? [] : ["no-quorum"], Logged(closed));
        Assert.Equal(stored ? Times.Opens(1) : null, Timer(closed, AlarmKind.Open)?.Time);
    }

    [Fact]
    public void After_a_restart_it_leads_neither_by_right_nor_in_the_round_that_it_may_have_led()
    {
        var planner = new PlannerAgent(_bench.Mission, 0);

        Assert.Empty(Tell(planner, Times.Opens(1) + 1, new Boot(AfterCrash: true, [])));
        Assert.Empty(Tell(planner, Times.Opens(1) + 2, new(0), new Nomination(1)));
        Assert.NotEmpty(Tell(planner, Times.Opens(2) + 2, new(0), new Nomination(2)));
    }

    [Fact]
    public void The_ground_stands_again_by_itself_after_it_has_lost_a_round()
    {
        var bench = new Bench("planner.host=ground");
        var planner = new PlannerAgent(bench.Mission, 4);
        var opened = Wake(planner, Timer(Tell(planner, bench.Timetable.Start, new Boot(false, [])), AlarmKind.Open)!);

        var (unheard, closed) = (Until(planner, opened), Wake(planner, Timer(opened, AlarmKind.Burn)!));

        Assert.Equal(["no-quorum"], Logged(unheard));
        Assert.InRange(
            Timer(closed, AlarmKind.Open)!.Time, bench.Timetable.Opens(1) + 1, bench.Timetable.ReportsClose(1));
    }

    [Fact]
    public void The_ground_has_a_planner_only_as_the_host()
    {
        string[] Roles(Bench bench) => [.. new CentralScheme(bench.Mission).Roles(bench.Mission.Briefing, 4)];

        Assert.Empty(Roles(_bench));
        Assert.Equal(["planner"], Roles(new("planner.host=ground")));
    }

    [Fact]
    public void The_line_of_succession_begins_with_the_host_and_moves_up_while_nobody_leads()
    {
        var mission = new Bench("planner.host=b").Mission;

        Assert.Equal([0.25, 0.5, 0, 0.75], mission.Nodes.Select(node => mission.Succession(node, 3, 2)));
        Assert.Equal([0, 0.25, 0.75, 0.5], mission.Nodes.Select(node => mission.Succession(node, 3, 1)));
    }

    // What it does when it stops calling.
    private static List<Effect> Until(PlannerAgent planner, List<Effect> effects) =>
        Timer(effects, AlarmKind.Retry) is { } retry ? Until(planner, Wake(planner, retry)) : effects;

    private (int, Report) Voter(int node, bool vote = true, bool remembers = true) =>
        (node, _bench.Report(node, 0, vote, remembers));

    private string? Objection(params (int Node, Report Report)[] reports) => PollOf(reports).Objection();

    private Poll PollOf(params (int Node, Report Report)[] reports)
    {
        var poll = new Poll(_bench.Mission, _bench.Mission.FirstLedger);
        foreach (var (node, report) in reports)
            poll.Add(node, report);
        return poll;
    }
}
