namespace Swarm.Agents.Central;

/// <summary>A spacecraft's part in keeping planners apart: one vote a round, and a copy of the newest ledger.</summary>
/// <param name="firstRound">
/// The first round in which it may vote. After a crash it may have voted in the open one.
/// </param>
/// <param name="remembers">Whether it has kept every ledger that it accepted.</param>
internal sealed class Voter(int firstRound, bool remembers)
{
    private (int Round, int Planner) _vote = (-1, -1);
    private PackedLedger? _ledger;
    private bool _remembers = remembers;

    /// <summary>The round of its ledger; without one, the round before its first.</summary>
    public int LedgerRound => _ledger?.Round ?? firstRound - 1;

    public bool HasVoted(int round) => round < firstRound || round <= _vote.Round;

    public Report Answer(Call call, int planner, Status? status)
    {
        if (!HasVoted(call.Round))
            _vote = (call.Round, planner);
        var newer = _ledger?.Round > call.LedgerRound ? _ledger : null;
        return new Report(call.Round, _vote == (call.Round, planner), _remembers, newer, status);
    }

    /// <summary>A ledger holds all that earlier ones granted, so storing it makes up for what a crash erased.</summary>
    public void Store(PackedLedger ledger) => (_ledger, _remembers) = (ledger, true);
}
