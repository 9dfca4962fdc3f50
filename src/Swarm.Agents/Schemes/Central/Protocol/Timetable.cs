using Swarm.Dynamics;

namespace Swarm.Agents.Central;

/// <summary>
/// When each round happens, which every agent works out alike. A round fills a window that ends at its burn instant:
/// one phase in which a successor may step up, one for reports, the planner's thinking time, and one each for
/// acceptances and go-aheads. Windows never overlap.
/// </summary>
internal sealed class Timetable
{
    private const int Phases = 4;
    private const int FewestTries = 2;
    private const int MostTries = 16;

    /// <summary>The share of the time between two burn instants that a window may take.</summary>
    private const double Room = 0.9;

    /// <summary>The seconds of fixes that the filters get before the first round: about one low orbit.</summary>
    private const double Convergence = 5400;

    private readonly double _phase;
    private readonly double _window;

    /// <param name="candidates">The candidate burn instants, ascending. The last is the transfer's end.</param>
    /// <param name="roundTrip">The seconds within which the ordinary link answers.</param>
    /// <param name="slowestRoundTrip">The same for the slowest link, which is waited for only if there is room.</param>
    /// <param name="latency">The planner's thinking time.</param>
    public Timetable(IReadOnlyList<double> candidates, double roundTrip, double slowestRoundTrip, double latency)
    {
        // The last interval is left out: it is whatever the duration leaves over.
        var spacing = Enumerable.Range(1, Math.Max(0, candidates.Count - 2))
            .Select(i => candidates[i] - candidates[i - 1]).DefaultIfEmpty(candidates[^1] - candidates[0]).Min();
        var phaseRoom = (Room * spacing - latency) / Phases;
        RetryInterval = Math.Max(roundTrip, Math.Min(slowestRoundTrip, phaseRoom / FewestTries));
        _phase = RetryInterval * Math.Clamp(Math.Floor(phaseRoom / RetryInterval), FewestTries, MostTries);
        _window = Phases * _phase + latency;
        Instants = Thin(candidates, _window);
        Start = Math.Floor((Instants[0] - _window - Convergence) / GnssFix.Interval) * GnssFix.Interval;
    }

    /// <summary>The burn instants, one for each round: the candidates, less those too close for a window.</summary>
    public IReadOnlyList<double> Instants { get; }

    public double RetryInterval { get; }

    /// <summary>When the run begins, before time 0.</summary>
    public double Start { get; }

    public double Opens(int round) => Instants[round] - _window;

    /// <summary>When a spacecraft that has heard no call puts up its own planner.</summary>
    /// <param name="place">
    /// Its place in the line of succession, from 0 up to 1. The first has a head start in which its call can reach
    /// everyone, so that the vote does not split however slow the links are.
    /// </param>
    public double Challenge(int round, double place) =>
        Opens(round) + _phase / 2 + (place == 0 ? 0 : double.Lerp(RetryInterval, _phase, place) / 2);

    /// <summary>When the planner stops waiting for reports.</summary>
    public double ReportsClose(int round) => Opens(round) + 2 * _phase;

    public bool IsOpen(int round, double time) =>
        round >= 0 && round < Instants.Count && time >= Opens(round) && time < Instants[round];

    /// <summary>The first round that opens after this time; the number of rounds if there is none.</summary>
    public int FirstAfter(double time) =>
        Enumerable.Range(0, Instants.Count).FirstOrDefault(round => Opens(round) > time, Instants.Count);

    private static List<double> Thin(IReadOnlyList<double> candidates, double window)
    {
        var end = candidates[^1];
        List<double> kept = [candidates[0]];
        foreach (var time in candidates.Skip(1))
        {
            if (time - kept[^1] > window && (time == end || end - time > window))
                kept.Add(time);
        }

        return kept;
    }
}
