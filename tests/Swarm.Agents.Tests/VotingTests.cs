using Swarm.Agents.Central;

namespace Swarm.Agents.Tests;

public class VotingTests
{
    [Fact]
    public void Any_two_quorums_share_a_voter()
    {
        const int nodes = 6;
        var subsets = Enumerable.Range(0, 1 << nodes).ToList();
        foreach (var active in subsets.Skip(1))
        {
            var electorate = new Electorate([.. Enumerable.Range(0, nodes).Select(node => Has(active, node))]);
            var quorums = subsets.Where(set => electorate.IsQuorum(node => Has(set, node))).ToList();

            Assert.Contains(active, quorums);
            Assert.DoesNotContain(quorums, one => quorums.Exists(other => (one & other) == 0));
        }
    }

    [Theory]
    [InlineData(new[] { false, true, true })]
    [InlineData(new[] { true, true, true })]
    [InlineData(new[] { true, true, true, true })]
    public void One_silent_spacecraft_leaves_a_quorum(bool[] active) => Assert.All(
        Enumerable.Range(0, active.Length),
        silent => Assert.True(new Electorate(active).IsQuorum(node => node != silent)));

    [Fact]
    public void A_voter_backs_only_the_first_caller_of_a_round()
    {
        var voter = new Voter(firstRound: 0, remembers: true);

        Assert.True(voter.Answer(new Call(0, -1), planner: 2, status: null).Vote);
        Assert.False(voter.Answer(new Call(0, -1), planner: 1, status: null).Vote);
        Assert.True(voter.Answer(new Call(0, -1), planner: 2, status: null).Vote);
        Assert.True(voter.Answer(new Call(1, -1), planner: 1, status: null).Vote);
    }

    [Fact]
    public void After_a_crash_a_voter_sits_out_the_open_round_and_owns_up_to_its_lost_memory()
    {
        var voter = new Voter(firstRound: 5, remembers: false);
        var ledger = new Ledger(5, TargetsAssigned: true, []).Packed();

        Assert.Equal(new Report(4, Vote: false, Remembers: false, null, null), voter.Answer(new Call(4, 3), 0, null));
        voter.Store(ledger);
        Assert.Equal(new Report(6, Vote: true, Remembers: true, ledger, null), voter.Answer(new Call(6, 3), 0, null));
    }

    private static bool Has(int set, int node) => (set >> node & 1) == 1;
}
