using Swarm.Dynamics;

namespace Swarm.Planner;

/// <summary>Counts the work of one plan, from any thread.</summary>
internal sealed class Effort
{
    private long _subproblems, _rows, _candidates, _intervals;

    /// <summary>The intervals of pairs of arcs that convex steps have searched for worst instants.</summary>
    public long Intervals => Interlocked.Read(ref _intervals);

    public void CountIntervals(long count) => Interlocked.Add(ref _intervals, count);

    public void Count(Subproblem subproblem, int solves = 1)
    {
        Interlocked.Add(ref _subproblems, solves);
        Interlocked.Add(ref _rows, subproblem.CutCount);
    }

    public void CountCandidates(int count) => Interlocked.Add(ref _candidates, count);

    /// <summary>The work so far, and the constraint counts of the paper's Table 1.</summary>
    public PlanStatistics Statistics(PlanningModel model)
    {
        var (problem, track) = (model.Problem, model.Track);
        double n = track.End - track.Start, m = track.Last - track.End;
        var active = problem.Vehicles.Where(vehicle => vehicle.IsSteered).ToList();

        // Continuous control can be lost at every sample, and the table's two rows agree when n_M = n.
        var isContinuous = active.Any(vehicle => vehicle.Bus.Thruster.Mode == ThrustMode.Continuous);
        var failures = isContinuous ? n : problem.BurnTimes.Count;
        var activePairs = active.Count * (active.Count - 1.0) / 2;
        var mixedPairs = active.Count * (double)(problem.Vehicles.Count - active.Count);
        var betweenActive = n * (failures + 1) * (2 * failures + 1) / 6 + (failures + 1) * (failures + 1) * m;
        var againstPassive = n * (failures + 1) / 2 + (failures + 1) * m;
        return new()
        {
            BurnInstants = problem.BurnTimes.Count,
            TransferSamples = (int)n,
            HorizonSamples = (int)m,
            EverySampleConstraints = (long)Math.Round(betweenActive * activePairs + againstPassive * mixedPairs),
            WorstInstantConstraints = (long)(failures * failures * activePairs + failures * mixedPairs),
            Rows = _rows,
            Subproblems = _subproblems,
            Candidates = _candidates,
        };
    }
}
