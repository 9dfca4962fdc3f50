namespace Swarm.Agents.Central;

/// <summary>Searches that fail cost much, so they are repeated at growing intervals until the swarm changes.</summary>
internal sealed class SearchBackoff
{
    private const int LongestWait = 8;

    private HashSet<int> _steerable = [];
    private int _wait, _nextRound;

    /// <summary>Whether it is too soon to search again.</summary>
    public bool Holds(Situation situation) => _steerable.SetEquals(situation.Steerable) && situation.Round < _nextRound;

    public void Note(Situation situation, bool succeeded)
    {
        var isRepeat = _steerable.SetEquals(situation.Steerable);
        _wait = succeeded ? 0 : isRepeat ? Math.Clamp(2 * _wait, 1, LongestWait) : 1;
        (_steerable, _nextRound) = (situation.Steerable, situation.Round + _wait);
    }
}
